//! Where TypeScript joins JavaScript: annotations, type lists and declarations.
//!
//! Whether a token may be type syntax depends on the file it was written in, so one expression can mix a TypeScript
//! template with JavaScript arguments. Types are erased from output that must be JavaScript.

use super::{Checkpoint, Guess};
use crate::hygiene::{BindingKind, ScopeKind, Spaces};
use crate::{Expander, Result, Stop};
use panela_syntax::{Class, Diagnostic, Flags, Kind, Symbol, Token, sym};

impl Expander<'_> {
    #[inline]
    pub(crate) fn is_type_syntax(&self, token: &Token) -> bool {
        self.file.source.dialect.typescript || token.has(Flags::TYPESCRIPT)
    }

    #[inline]
    pub(super) fn at_type_syntax(&self) -> bool {
        self.is_type_syntax(self.peek())
    }

    pub(super) fn erases_types(&self) -> bool {
        !self.mode.capturing && (self.mode.compile_time || !self.file.source.dialect.typescript)
    }

    /// Drops the output since `checkpoint` if types are being erased, and says whether it did.
    pub(super) fn erase_since(&mut self, checkpoint: &Checkpoint) -> bool {
        let erases = self.erases_types();
        if erases {
            let mode = self.mode;
            self.restore(checkpoint);
            self.mode = mode;
        }
        erases
    }

    pub(super) fn type_syntax(&mut self, parse: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let checkpoint = self.checkpoint();
        parse(self)?;
        self.erase_since(&checkpoint);
        Ok(())
    }

    /// For the parts of TypeScript that are not types, and so cannot be erased.
    pub(super) fn require_typescript(&mut self, what: &str) -> Result<()> {
        if !self.erases_types() || self.mode.ambient {
            return Ok(());
        }
        let place = if self.mode.compile_time { "compile-time code" } else { "a JavaScript file" };
        let error = Diagnostic::error(self.peek().span, format!("{what} cannot stand in {place}"));
        Err(self.fail(self.peek(), error.note("types are dropped there, but this is more than a type")))
    }

    /// A single token of type syntax, such as `?`, `!` or `readonly`.
    #[inline]
    pub(super) fn opt_type_marker(&mut self, symbol: Symbol) -> bool {
        let found = self.at(symbol) && self.at_type_syntax();
        if found && self.erases_types() {
            self.skip(1);
        } else if found {
            self.bump();
        }
        found
    }

    #[inline]
    pub(super) fn opt_type_annotation(&mut self) -> Result<()> {
        self.opt_after_colon(Self::any_type)
    }

    #[inline]
    pub(super) fn opt_return_type(&mut self) -> Result<()> {
        self.opt_after_colon(Self::return_type)
    }

    #[inline]
    fn opt_after_colon(&mut self, parse: fn(&mut Self) -> Result<()>) -> Result<()> {
        if !self.at(sym::COLON) || !self.at_type_syntax() {
            return Ok(());
        }
        self.type_syntax(|this| {
            this.bump();
            this.mode.local.no_conditional_type = false;
            parse(this)
        })
    }

    /// `as T` or `satisfies T`.
    pub(super) fn type_assertion(&mut self) -> Result<()> {
        self.type_syntax(|this| {
            this.bump();
            if this.eat(sym::CONST) { Ok(()) } else { this.any_type() }
        })
    }

    /// The `<T>` of `<T>x`.
    pub(super) fn opt_angle_bracket_assertion(&mut self) -> Result<bool> {
        let token = self.peek();
        let is_assertion = self.at_type_syntax() && !self.world.sources.containing(token.span.start).dialect.jsx;
        if is_assertion {
            self.type_syntax(|this| {
                this.angle_list(|this| if this.eat(sym::CONST) { Ok(()) } else { this.any_type() })
            })?;
        }
        Ok(is_assertion)
    }

    #[inline]
    pub(super) fn opt_type_parameters(&mut self) -> Result<()> {
        if !self.at(sym::LT) || !self.at_type_syntax() {
            return Ok(());
        }
        self.type_syntax(|this| this.angle_list(Self::type_parameter))
    }

    fn type_parameter(&mut self) -> Result<()> {
        while matches!(self.peek().symbol(), sym::CONST | sym::IN | sym::OUT)
            && (self.nth(1).is_name() || self.nth(1).is(sym::IN))
        {
            self.bump();
        }
        self.binding_name(BindingKind::Type, Spaces::TYPE)?;
        for keyword in [sym::EXTENDS, sym::ASSIGN] {
            if self.eat(keyword) {
                self.any_type()?;
            }
        }
        Ok(())
    }

    pub(super) fn opt_type_arguments(&mut self) -> Result<()> {
        if !(self.at(sym::LT) || self.at(sym::SHL)) || !self.at_type_syntax() {
            return Ok(());
        }
        let guess = (self.input, Guess::TypeArguments);
        if self.mode.tentative && self.recorder.is_none() && self.guesses.contains_key(&guess) {
            return Err(Stop::Mismatch);
        }
        let parsed = self.type_syntax(|this| this.angle_list(Self::any_type));
        self.guesses.extend(matches!(parsed, Err(Stop::Mismatch)).then_some((guess, false)));
        parsed
    }

    /// `!`, or type arguments as opposed to a comparison, in a chain of calls and members.
    pub(super) fn opt_typescript_link(&mut self) -> Result<bool> {
        if !self.at(sym::LT) && !self.at(sym::SHL) {
            return Ok(!self.peek().starts_line() && self.opt_type_marker(sym::BANG));
        }
        let arguments = self.attempt(|this| {
            this.opt_type_arguments()?;
            let is_operator = this.macro_ahead(Spaces::BINARY_OPERATOR)?.is_some_and(|operator| operator.pieces > 1);
            let next = this.peek();
            let may_follow = match next.symbol() {
                _ if matches!(next.kind, Kind::Paren | Kind::Template) => true,
                sym::PLUS | sym::MINUS | sym::LT | sym::GT | sym::SHR | sym::GE | sym::SHR_ASSIGN => false,
                sym::ASSIGN if next.touches() => false,
                _ => {
                    is_operator
                        || next.starts_line()
                        || !this.starts_expression(next)
                        || next.is(sym::AS)
                        || next.is(sym::SATISFIES)
                }
            };
            if may_follow { Ok(()) } else { Err(Stop::Mismatch) }
        })?;
        Ok(arguments.is_some())
    }

    /// What follows `implements`, or an interface's `extends`.
    pub(super) fn heritage_types(&mut self) -> Result<()> {
        loop {
            self.bump();
            if self.at_kind(Kind::Node(Class::Type)) {
                self.any_type()?;
            } else {
                self.entity_name(Spaces::TYPE, Spaces::NAMESPACE)?;
                self.opt_type_arguments()?;
            }
            if !self.at(sym::COMMA) {
                return Ok(());
            }
        }
    }

    pub(super) fn opt_typescript_declaration(&mut self) -> Result<bool> {
        let is_named = self.followed_by(|next| next.is_name() || next.kind == Kind::Node(Class::Expr));
        let is_operator = matches!(self.nth(1).symbol(), sym::AS | sym::SATISFIES)
            && !matches!(self.nth(2).symbol(), sym::ASSIGN | sym::LT);
        match self.peek().symbol() {
            sym::ENUM => self.enumeration()?,
            sym::CONST if self.nth(1).is(sym::ENUM) => self.enumeration()?,
            sym::ABSTRACT if self.followed_by(|next| next.is(sym::CLASS)) => self.class(false)?,
            sym::INTERFACE if is_named => self.type_syntax(Self::interface)?,
            sym::TYPE if is_named && !is_operator => self.type_syntax(Self::type_alias)?,
            sym::NAMESPACE | sym::MODULE if is_named && !is_operator => self.namespace()?,
            sym::MODULE if self.followed_by(|next| next.kind == Kind::String) => self.namespace()?,
            sym::GLOBAL if self.mode.ambient && self.nth(1).kind == Kind::Brace => self.namespace()?,
            sym::DECLARE
                if self.followed_by(|next| {
                    next.kind == Kind::Word && !matches!(next.symbol(), sym::IN | sym::INSTANCEOF)
                }) && !is_operator =>
            {
                self.type_syntax(Self::ambient_declaration)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn ambient_declaration(&mut self) -> Result<()> {
        self.bump();
        let was_ambient = std::mem::replace(&mut self.mode.ambient, true);
        let found = self.descend(Self::opt_declaration)?;
        self.mode.ambient = was_ambient;
        if found { Ok(()) } else { Err(self.expected("a declaration")) }
    }

    fn interface(&mut self) -> Result<()> {
        self.named_type(|this| {
            if this.at(sym::EXTENDS) {
                this.heritage_types()?;
            }
            this.inside_when_landing(Kind::Brace, Self::type_members)
        })
    }

    fn type_alias(&mut self) -> Result<()> {
        self.named_type(|this| {
            this.expect(sym::ASSIGN)?;
            this.any_type()?;
            this.semicolon()
        })
    }

    fn named_type(&mut self, rest: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.bump();
        self.binding_name(BindingKind::Type, Spaces::TYPE)?;
        self.scoped(ScopeKind::Block, |this| {
            this.opt_type_parameters()?;
            rest(this)
        })
    }

    fn enumeration(&mut self) -> Result<()> {
        self.require_typescript("an enum")?;
        self.eat(sym::CONST);
        self.bump();
        let name = *self.peek();
        self.binding_name(BindingKind::Other, Spaces::IMPORTABLE)?;
        let member = |this: &mut Self| {
            if this.peek().is_name() { this.binding_name(BindingKind::Property, Spaces::VALUE) } else { this.key() }?;
            this.opt_initializer().map(|()| true)
        };
        self.among_members_of(&name, |this| this.inside_when_landing(Kind::Brace, |this| this.comma_list(member)))
    }

    /// The declarations of one enum or namespace merge, so each sees the members of the others.
    fn among_members_of(&mut self, name: &Token, parse: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let outer = self.mode;
        let open = || self.world.scopes.open(outer.scope, ScopeKind::Members, self.module_id);
        self.mode.scope = *self.member_scopes.entry((outer.scope, name.symbol(), name.context)).or_insert_with(open);
        let result = parse(self);
        self.mode = outer;
        result
    }

    fn namespace(&mut self) -> Result<()> {
        self.require_typescript("a namespace")?;
        let name = *self.nth(1);
        if !self.eat(sym::GLOBAL) {
            self.bump();
            if self.at_kind(Kind::String) {
                self.bump();
                if !self.at_kind(Kind::Brace) {
                    return self.semicolon();
                }
            } else {
                self.binding_name(BindingKind::Other, Spaces::VALUE | Spaces::NAMESPACE)?;
            }
        }
        self.among_members_of(&name, |this| {
            while this.eat(sym::DOT) {
                this.binding_name(BindingKind::Property, Spaces::VALUE | Spaces::NAMESPACE)?;
            }
            this.open_scope(ScopeKind::FunctionBody);
            this.inside_when_landing(Kind::Brace, |this| this.statements().map(drop))
        })
    }
}
