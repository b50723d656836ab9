//! The members of interfaces, object types and mapped types.

use super::literal::starts_key;
use crate::call::Position;
use crate::hygiene::{BindingKind, ScopeKind, Spaces};
use crate::{Expander, Result};
use panela_syntax::{Class, Kind, Symbol, sym};

impl Expander<'_> {
    pub(super) fn type_members(&mut self) -> Result<()> {
        while !self.at_end() {
            if self.expand_calls(Position::Member)? && self.at_end() || self.eat(sym::SEMI) {
                continue;
            }
            if matches!(self.peek().kind, Kind::Node(Class::Member | Class::Members)) && self.checking.is_none() {
                self.item_node(Self::type_members)?;
            } else {
                self.type_member()?;
                self.end_of_member()?;
            }
        }
        Ok(())
    }

    pub(super) fn end_of_member(&mut self) -> Result<()> {
        if self.eat(sym::COMMA) { Ok(()) } else { self.semicolon() }
    }

    fn type_member(&mut self) -> Result<()> {
        self.opt_sign();
        if self.at(sym::READONLY) && starts_key(self.nth(1)) {
            self.bump();
        }
        if self.at_bracket_with(sym::IN) {
            return self.scoped(ScopeKind::Block, Self::mapped_type);
        }
        if self.at_index_signature() {
            return self.index_signature();
        }
        if !self.at(sym::LT) && !self.at_kind(Kind::Paren) {
            self.method_modifiers();
            self.key()?;
            self.eat(sym::QUESTION);
        }
        if !self.at_signature() {
            return self.opt_type_annotation();
        }
        self.scoped(ScopeKind::Parameters, |this| {
            this.opt_type_parameters()?;
            this.parameters()?;
            this.opt_return_type()
        })
    }

    fn mapped_type(&mut self) -> Result<()> {
        self.inside(|this| {
            this.binding_name(BindingKind::Type, Spaces::TYPE)?;
            this.bump();
            this.any_type()?;
            if this.eat(sym::AS) { this.any_type() } else { Ok(()) }
        })?;
        self.opt_sign();
        self.eat(sym::QUESTION);
        self.opt_type_annotation()
    }

    fn opt_sign(&mut self) {
        let _ = self.eat(sym::PLUS) || self.eat(sym::MINUS);
    }

    pub(super) fn at_index_signature(&self) -> bool {
        self.at_bracket_with(sym::COLON) && self.at_type_syntax()
    }

    pub(super) fn index_signature(&mut self) -> Result<()> {
        self.scoped(ScopeKind::Parameters, |this| {
            this.inside(|this| this.comma_list(Self::parameter))?;
            this.opt_type_annotation()
        })
    }

    /// Whether `[name` and then `symbol` come next.
    fn at_bracket_with(&self, symbol: Symbol) -> bool {
        self.at_kind(Kind::Bracket)
            && matches!(self.trees.inside(self.peek()), [name, next, ..] if name.kind == Kind::Word && next.is(symbol))
    }
}
