//! Binding patterns and parameters.

use crate::call::Position;
use crate::hygiene::{BindingKind, Form, Spaces};
use crate::{Expander, Result};
use panela_syntax::{Class, Kind, Token, sym};

impl Expander<'_> {
    pub(super) fn binding(&mut self, kind: BindingKind) -> Result<()> {
        self.expand_calls(Position::Binding)?;
        self.open_expression_node();
        match self.peek().kind {
            Kind::Bracket => self.inside(|this| this.comma_list(|this| this.array_binding(kind).map(|()| true))),
            Kind::Brace => self.inside(|this| this.comma_list(|this| this.property_binding(kind).map(|()| true))),
            _ => self.binding_name(kind, Spaces::VALUE),
        }
    }

    pub(super) fn binding_name(&mut self, kind: BindingKind, spaces: Spaces) -> Result<()> {
        self.open_expression_node();
        if !self.peek().is_name() {
            return Err(self.expected("a name"));
        }
        self.declare(kind, spaces, Form::Plain)
    }

    fn array_binding(&mut self, kind: BindingKind) -> Result<()> {
        if self.at(sym::COMMA) {
            return Ok(());
        }
        self.eat(sym::ELLIPSIS);
        self.binding(kind)?;
        self.opt_initializer()
    }

    fn property_binding(&mut self, kind: BindingKind) -> Result<()> {
        if self.at_kind(Kind::Node(Class::Prop)) && self.checking.is_none() {
            self.open_node();
        }
        self.open_expression_node();
        if self.eat(sym::ELLIPSIS) {
            self.binding(kind)?;
        } else if self.peek().is_name() && !self.nth(1).is(sym::COLON) {
            self.declare(kind, Spaces::VALUE, Form::Shorthand)?;
        } else {
            self.key()?;
            self.expect(sym::COLON)?;
            self.binding(kind)?;
        }
        self.opt_initializer()
    }

    pub(super) fn parameters(&mut self) -> Result<()> {
        self.inside_required(Kind::Paren, |this| this.comma_list(Self::parameter))
    }

    /// Returns false if it left no parameter in the output.
    pub(super) fn parameter(&mut self) -> Result<bool> {
        if self.expand_calls(Position::Parameter)? && (self.at_end() || self.at(sym::COMMA)) {
            return Ok(false);
        }
        if self.at_kind(Kind::Node(Class::Params)) {
            self.open_node();
        }
        if self.at(sym::THIS) && self.at_type_syntax() {
            self.type_syntax(|this| {
                this.bump();
                this.opt_type_annotation()
            })?;
            return Ok(!self.erases_types());
        }
        self.decorators()?;
        let mut kind = BindingKind::Parameter;
        while self.at_parameter_modifier() {
            self.require_typescript("a parameter property")?;
            self.bump();
            kind = BindingKind::Property;
        }
        self.eat(sym::ELLIPSIS);
        self.binding(kind)?;
        self.opt_type_marker(sym::QUESTION);
        self.opt_type_annotation()?;
        self.opt_initializer().map(|()| true)
    }

    fn at_parameter_modifier(&self) -> bool {
        matches!(self.peek().symbol(), sym::PUBLIC | sym::PROTECTED | sym::PRIVATE | sym::READONLY | sym::OVERRIDE)
            && self.at_type_syntax()
            && starts_binding(self.nth(1))
    }
}

pub(super) fn starts_binding(token: &Token) -> bool {
    token.is_name() || matches!(token.kind, Kind::Bracket | Kind::Brace | Kind::Node(Class::Expr))
}
