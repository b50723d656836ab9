//! Classes, their members, and decorators.

use super::literal::starts_key;
use super::operand::Chain;
use super::operators::{CALL, PRIMARY};
use crate::call::Position;
use crate::hygiene::{BindingKind, ScopeKind, Spaces};
use crate::{Expander, Result};
use panela_syntax::{Class, Flags, Kind, sym};

impl Expander<'_> {
    pub(super) fn class_expression(&mut self) -> Result<()> {
        self.scoped(ScopeKind::Block, |this| this.class(true))
    }

    /// From the decorators, `abstract` or `class` on. The name is bound in the current scope.
    pub(super) fn class(&mut self, may_be_anonymous: bool) -> Result<()> {
        self.decorators()?;
        self.opt_type_marker(sym::ABSTRACT);
        self.expand_keyword(sym::CLASS)?;
        self.begin_declaration(&self.peek().clone());
        self.expect(sym::CLASS)?;
        let is_heritage = self.at(sym::IMPLEMENTS) && self.nth(1).is_name();
        if !may_be_anonymous || self.peek().is_name() && !is_heritage || self.at_kind(Kind::Node(Class::Expr)) {
            self.binding_name(BindingKind::Const, Spaces::CLASS)?;
        }
        self.scoped(ScopeKind::Block, |this| {
            this.mode.strict = true;
            this.opt_type_parameters()?;
            if this.eat(sym::EXTENDS) {
                let parent = this.descend(|this| this.left_hand_side(Chain::Full))?;
                this.enclose_below(parent, CALL);
                this.opt_type_arguments()?;
            }
            if this.at(sym::IMPLEMENTS) && this.at_type_syntax() {
                this.type_syntax(Self::heritage_types)?;
            }
            this.inside_when_landing(Kind::Brace, Self::members)
        })
    }

    pub(super) fn decorators(&mut self) -> Result<()> {
        while self.eat(sym::AT) {
            let decorator = self.descend(|this| this.left_hand_side(Chain::Decorator))?;
            if decorator.is_node && !self.trees.first_leaf(&self.out[decorator.start as usize]).is_name() {
                self.out[decorator.start as usize].flags |= Flags::ENCLOSED;
            }
            self.enclose_below(decorator, PRIMARY);
        }
        Ok(())
    }

    pub(super) fn members(&mut self) -> Result<()> {
        while !self.at_end() {
            self.member()?;
        }
        Ok(())
    }

    pub(super) fn member(&mut self) -> Result<()> {
        if self.expand_calls(Position::Member)? && self.at_end() || self.eat(sym::SEMI) {
            return Ok(());
        }
        if matches!(self.peek().kind, Kind::Node(Class::Member | Class::Members)) {
            return self.item_node(Self::members);
        }
        let (checkpoint, start) = (self.checkpoint(), self.input);
        self.decorators()?;
        let mut is_only_type = self.member_modifiers();
        while self.input != start && self.expand_calls(Position::Member)? {
            is_only_type |= self.member_modifiers();
        }
        if self.at(sym::STATIC) && self.nth(1).kind == Kind::Brace {
            self.bump();
            return self.scoped(ScopeKind::TopLevel, |this| {
                this.inside_when_landing(Kind::Brace, |this| this.statements().map(drop))
            });
        }
        let has_run_time_part = if self.at_index_signature() {
            self.index_signature()?;
            self.end_of_member()?;
            false
        } else {
            self.method_or_field()?
        };
        if is_only_type || !has_run_time_part {
            self.erase_since(&checkpoint);
        }
        Ok(())
    }

    /// Returns whether one of them says that the member does not exist at run time.
    fn member_modifiers(&mut self) -> bool {
        let mut is_only_type = false;
        loop {
            if self.at_kind(Kind::Node(Class::Member)) && self.checking.is_none() {
                self.open_node();
            }
            let (word, next) = (self.peek().symbol(), self.nth(1));
            if !starts_key(next) && !next.is(sym::STAR) || next.starts_line() && word != sym::STATIC {
                return is_only_type;
            }
            match word {
                sym::STATIC | sym::ACCESSOR => self.bump(),
                sym::PUBLIC
                | sym::PROTECTED
                | sym::PRIVATE
                | sym::READONLY
                | sym::OVERRIDE
                | sym::ABSTRACT
                | sym::DECLARE
                    if self.opt_type_marker(word) =>
                {
                    is_only_type |= word == sym::ABSTRACT || word == sym::DECLARE;
                }
                _ => return is_only_type,
            }
        }
    }

    /// Returns false for a method with no body.
    fn method_or_field(&mut self) -> Result<bool> {
        let kind = self.method_modifiers();
        if self.at(sym::HASH) { self.private_name(true) } else { self.key() }?;
        let _ = self.opt_type_marker(sym::QUESTION) || !self.peek().starts_line() && self.opt_type_marker(sym::BANG);
        if self.at_signature() {
            let has_body = self.signature_and_body(kind, true)?;
            if !has_body {
                self.end_of_member()?;
            }
            return Ok(has_body);
        }
        self.opt_type_annotation()?;
        if self.at(sym::ASSIGN) {
            // An initialiser runs later, like a method's body.
            self.scoped(ScopeKind::Parameters, |this| {
                (this.mode.in_async, this.mode.in_generator) = (false, false);
                this.opt_initializer()
            })?;
        }
        self.semicolon().map(|()| true)
    }
}
