//! Tells declarations from expression statements, and parses those of variables.

use super::binding::starts_binding;
use crate::hygiene::BindingKind;
use crate::{Expander, Result};
use panela_syntax::{Context, Kind, sym};

impl Expander<'_> {
    pub(super) fn opt_declaration(&mut self) -> Result<bool> {
        match self.peek().symbol() {
            sym::NONE => return Ok(false),
            sym::FUNCTION if !self.at_produced_anonymous_function() => self.function_declaration(false)?,
            sym::ASYNC if self.followed_by(|next| next.is(sym::FUNCTION)) => self.function_declaration(false)?,
            sym::CLASS => self.class(false)?,
            sym::AT => {
                self.decorators()?;
                if self.at(sym::EXPORT) { self.export_declaration() } else { self.class(false) }?;
            }
            sym::IMPORT if !self.nth(1).is(sym::DOT) && self.nth(1).kind != Kind::Paren => self.import_declaration()?,
            sym::EXPORT => self.export_declaration()?,
            _ if self.at_type_syntax() && self.opt_typescript_declaration()? => {}
            _ if self.opt_variables(false)? => self.semicolon()?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// A macro that makes a function expression can be called as a statement.
    fn at_produced_anonymous_function(&self) -> bool {
        self.peek().context != Context::ROOT && self.nth(1 + usize::from(self.nth(1).is(sym::STAR))).kind == Kind::Paren
    }

    /// `var`, `let`, `const` or `using`, without the semicolon.
    pub(super) fn opt_variables(&mut self, in_for_head: bool) -> Result<bool> {
        let keyword = *self.peek();
        let kind = match keyword.symbol() {
            sym::VAR => BindingKind::Var,
            sym::CONST => BindingKind::Const,
            sym::LET if starts_binding(self.nth(1)) => BindingKind::Let,
            // `for (using of x)` loops with a variable named `using`.
            sym::USING if self.followed_by(|next| next.is_name()) => {
                if in_for_head
                    && self.nth(1).is(sym::OF)
                    && !matches!(self.nth(2).symbol(), sym::ASSIGN | sym::SEMI | sym::COLON)
                {
                    return Ok(false);
                }
                BindingKind::Const
            }
            sym::AWAIT
                if self.followed_by(|next| next.is(sym::USING))
                    && self.nth(2).is_name()
                    && !self.nth(2).starts_line() =>
            {
                self.bump();
                BindingKind::Const
            }
            _ => return Ok(false),
        };
        self.bump();
        loop {
            self.begin_declaration(&keyword);
            self.binding(kind)?;
            self.expand_after_binding()?;
            if !self.peek().starts_line() {
                self.opt_type_marker(sym::BANG);
            }
            self.opt_type_annotation()?;
            self.opt_initializer()?;
            if !self.eat(sym::COMMA) {
                return Ok(true);
            }
        }
    }
}
