//! JavaScript's own `import` and `export`. Those of macros are in `modules`.

use crate::call::Position;
use crate::hygiene::{BindingKind, Form, Spaces};
use crate::{Expander, Result};
use panela_syntax::{Class, Kind, Token, sym};

impl Expander<'_> {
    pub(super) fn import_declaration(&mut self) -> Result<()> {
        let checkpoint = self.checkpoint();
        self.bump();
        let mut kind = BindingKind::Import;
        if self.at_import_modifier() {
            if self.at(sym::TYPE) {
                kind = BindingKind::Type;
            }
            self.bump();
        }
        if self.peek().is_name() && self.nth(1).is(sym::ASSIGN) {
            return self.import_alias(kind);
        }
        self.note_module_syntax();
        self.open_expression_node();
        if !self.at_kind(Kind::String) {
            self.import_clause(kind)?;
            self.expect(sym::FROM)?;
        }
        self.module_specifier()?;
        self.semicolon()?;
        if kind == BindingKind::Type {
            self.erase_since(&checkpoint);
        }
        Ok(())
    }

    /// `type`, `source` or `defer`, unless that is the name being imported.
    fn at_import_modifier(&self) -> bool {
        let next = self.nth(1);
        let names_import = next.is(sym::FROM) && self.nth(2).kind == Kind::String;
        matches!(self.peek().symbol(), sym::TYPE | sym::SOURCE | sym::DEFER)
            && (next.kind == Kind::Brace || next.is(sym::STAR) || next.is_name() && !names_import)
    }

    fn import_clause(&mut self, kind: BindingKind) -> Result<()> {
        if self.peek().is_name() {
            self.binding_name(kind, Spaces::IMPORTABLE)?;
            if !self.eat(sym::COMMA) {
                return Ok(());
            }
        }
        if self.eat(sym::STAR) {
            self.expect(sym::AS)?;
            return self.binding_name(kind, Spaces::IMPORTABLE);
        }
        self.specifiers(|this, is_type| {
            let kind = if is_type { BindingKind::Type } else { kind };
            if !this.nth(1).is(sym::AS) && this.peek().is_name() {
                return this.declare(kind, Spaces::IMPORTABLE, Form::Imported);
            }
            this.export_name()?;
            this.expect(sym::AS)?;
            this.binding_name(kind, Spaces::IMPORTABLE)
        })
    }

    /// `{ a, type b as c }`. `specifier` is told whether `type` stood before it.
    fn specifiers(&mut self, specifier: impl Fn(&mut Self, bool) -> Result<()>) -> Result<()> {
        self.inside_required(Kind::Brace, |this| {
            this.comma_list(|this| {
                let checkpoint = this.checkpoint();
                let words = (0..4).take_while(|&ahead| is_export_name(this.nth(ahead))).count();
                let is_type = words % 2 == 0 && this.eat(sym::TYPE);
                this.open_expression_node();
                specifier(this, is_type)?;
                Ok(!(is_type && this.erase_since(&checkpoint)))
            })
        })
    }

    fn export_name(&mut self) -> Result<()> {
        self.open_expression_node();
        if !is_export_name(self.peek()) {
            return Err(self.expected("a name"));
        }
        self.bump();
        Ok(())
    }

    fn module_specifier(&mut self) -> Result<()> {
        self.open_expression_node();
        if !self.at_kind(Kind::String) {
            return Err(self.expected("a module's name in quotes"));
        }
        self.bump();
        if (self.at(sym::WITH) || self.at(sym::ASSERT) && !self.peek().starts_line()) && self.nth(1).kind == Kind::Brace
        {
            self.bump();
            self.bump();
        }
        Ok(())
    }

    /// `import a = require("a")` and `import a = b.c`.
    fn import_alias(&mut self, kind: BindingKind) -> Result<()> {
        self.require_typescript("`import … =`")?;
        self.binding_name(kind, Spaces::IMPORTABLE)?;
        self.bump();
        if self.at(sym::REQUIRE) && self.nth(1).kind == Kind::Paren {
            self.bump();
            self.bump();
        } else {
            self.entity_name(Spaces::IMPORTABLE, Spaces::IMPORTABLE)?;
        }
        self.semicolon()
    }

    pub(super) fn export_declaration(&mut self) -> Result<()> {
        let (checkpoint, keyword) = (self.checkpoint(), *self.peek());
        self.note_module_syntax();
        self.bump();
        let is_type = self.at(sym::TYPE) && (self.nth(1).kind == Kind::Brace || self.nth(1).is(sym::STAR));
        if is_type {
            self.bump();
        }
        match self.peek().symbol() {
            sym::DEFAULT => self.export_default()?,
            sym::ASSIGN => {
                self.opt_initializer()?;
                self.semicolon()?;
            }
            sym::AS if self.nth(1).is(sym::NAMESPACE) => {
                self.bump();
                self.bump();
                self.export_name()?;
                self.semicolon()?;
            }
            _ if self.at(sym::STAR) || self.at_kind(Kind::Brace) => self.export_list()?,
            _ => self.exported_declaration(&keyword)?,
        }
        if is_type || self.out_len() == checkpoint.out + 1 {
            self.erase_since(&checkpoint);
        }
        Ok(())
    }

    fn export_list(&mut self) -> Result<()> {
        let is_local = self.at_kind(Kind::Brace) && !self.nth(1).is(sym::FROM);
        if self.eat(sym::STAR) {
            if self.eat(sym::AS) {
                self.export_name()?;
            }
        } else {
            self.specifiers(|this, _| {
                if is_local && this.peek().is_name() {
                    this.refuse_exporting_macro()?;
                    this.refer(Spaces::IMPORTABLE, if this.nth(1).is(sym::AS) { Form::Plain } else { Form::Exported });
                } else {
                    this.export_name()?;
                }
                if this.eat(sym::AS) { this.export_name() } else { Ok(()) }
            })?;
        }
        if !is_local {
            self.expect(sym::FROM)?;
            self.module_specifier()?;
        }
        self.semicolon()
    }

    fn exported_declaration(&mut self, keyword: &Token) -> Result<()> {
        let outer = self.mode;
        if !self.mode.capturing {
            (self.mode.exporting, self.mode.export_keyword) =
                (Some(self.mode.scope), self.names.occurrences.len() as u32);
            self.record(keyword, Spaces::empty(), Form::ExportKeyword, None);
        }
        self.expand_to_declaration(Position::Statement)?;
        let found = self.descend(Self::opt_declaration)?;
        self.mode = outer;
        if found { Ok(()) } else { Err(self.expected("a declaration")) }
    }

    fn export_default(&mut self) -> Result<()> {
        self.bump();
        self.expand_to_declaration(Position::DefaultExport)?;
        match self.peek().symbol() {
            sym::FUNCTION => self.function_declaration(true),
            sym::ASYNC if self.followed_by(|next| next.is(sym::FUNCTION)) => self.function_declaration(true),
            sym::CLASS | sym::AT => self.class(true),
            sym::ABSTRACT if self.followed_by(|next| next.is(sym::CLASS)) => self.class(true),
            sym::INTERFACE if self.at_type_syntax() && self.opt_typescript_declaration()? => Ok(()),
            _ => {
                let start = self.assignment()?.start;
                if self.trees.first_leaf(&self.out[start as usize]).kind != Kind::Brace {
                    self.guard_start(start, true);
                }
                self.semicolon()
            }
        }
    }

    fn expand_to_declaration(&mut self, position: Position) -> Result<()> {
        loop {
            self.expand_calls(position)?;
            match self.peek().kind {
                Kind::Node(Class::Decl) => self.open_node(),
                Kind::Node(Class::Stmt | Class::Stmts) if self.checking.is_none() => self.open_node(),
                _ => return Ok(()),
            }
        }
    }

    fn note_module_syntax(&mut self) {
        self.file.has_module_syntax |= !self.mode.capturing && !self.mode.compile_time && self.checking.is_none();
    }
}

fn is_export_name(token: &Token) -> bool {
    matches!(token.kind, Kind::Word | Kind::String)
}
