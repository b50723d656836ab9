//! Object and template literals, and the keys that objects share with classes, patterns and types.

use crate::call::Position;
use crate::hygiene::{BindingKind, Form, ScopeKind, Spaces};
use crate::{Expander, Result};
use panela_syntax::{Class, Flags, Kind, Token, sym};

impl Expander<'_> {
    pub(super) fn properties(&mut self) -> Result<()> {
        self.comma_list(Self::property)
    }

    pub(super) fn property(&mut self) -> Result<bool> {
        if self.expand_calls(Position::Property)? && (self.at_end() || self.at(sym::COMMA)) {
            return Ok(false);
        }
        if self.at_kind(Kind::Node(Class::Prop)) {
            return self.item_node(|this| this.property().map(drop)).map(|()| true);
        }
        if self.eat(sym::ELLIPSIS) {
            return self.assignment().map(|_| true);
        }
        self.open_expression_node();
        // The literal may turn out to be the target of an assignment, so `{ a = 1 }` passes.
        if self.peek().is_name()
            && (self.nth(1).kind == Kind::End
                || matches!(self.nth(1).symbol(), sym::COMMA | sym::ASSIGN)
                || self.capture_ends_at(self.nth(1)))
        {
            self.refer(Spaces::VALUE, Form::Shorthand);
            return self.opt_initializer().map(|()| true);
        }
        let start = self.out_len();
        let kind = self.method_modifiers();
        let is_method = self.out_len() > start;
        self.key()?;
        if is_method || self.at_signature() {
            self.signature_and_body(kind, false)?;
        } else {
            self.expect(sym::COLON)?;
            self.assignment()?;
        }
        Ok(true)
    }

    /// A node that holds one item of a list.
    pub(super) fn item_node(&mut self, item: impl Fn(&mut Self) -> Result<()>) -> Result<()> {
        self.inside_when_landing(self.peek().kind, item)
    }

    pub(super) fn opt_initializer(&mut self) -> Result<()> {
        if self.eat(sym::ASSIGN) {
            let first_local = self.locals.len();
            let value = self.assignment()?;
            // A parameter's default and a field's value are evaluated anew each time, far from any statement.
            if self.world.scopes[self.mode.scope].kind == ScopeKind::Parameters {
                self.declare_locals_around(value.start, first_local, "( ( ) => #0 ) ( )");
            }
        }
        Ok(())
    }

    pub(super) fn key(&mut self) -> Result<()> {
        self.open_expression_node();
        match self.peek().kind {
            Kind::Word | Kind::String | Kind::Number => self.bump(),
            Kind::Bracket => self.inside_when_landing(Kind::Bracket, |this| this.assignment().map(drop))?,
            _ => return Err(self.expected("a property name")),
        }
        Ok(())
    }

    pub(super) fn private_name(&mut self, declares: bool) -> Result<()> {
        self.bump();
        self.open_expression_node();
        if !self.at_kind(Kind::Word) {
            return Err(self.expected("a private name"));
        }
        if declares {
            self.declare(BindingKind::Other, Spaces::PRIVATE, Form::Plain)?;
        } else {
            self.refer(Spaces::PRIVATE, Form::Plain);
        }
        let name = self.last_out();
        name.strip_lead();
        name.flags |= Flags::GLUED;
        Ok(())
    }

    pub(super) fn template_literal(&mut self) -> Result<()> {
        self.inside_when_landing(Kind::Template, |this| this.template_parts(|this| this.expression().map(drop)))
    }

    pub(super) fn template_parts(&mut self, hole: impl Fn(&mut Self) -> Result<()>) -> Result<()> {
        loop {
            match self.peek().kind {
                Kind::Text => self.bump(),
                Kind::Hole => self.inside(&hole)?,
                _ => return Ok(()),
            }
        }
    }
}

pub(super) fn starts_key(token: &Token) -> bool {
    matches!(
        token.kind,
        Kind::Word | Kind::String | Kind::Number | Kind::Bracket | Kind::Node(Class::Expr | Class::Member)
    ) || token.is(sym::HASH)
}
