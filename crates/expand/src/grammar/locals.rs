//! `$let(a, b; expression)`: variables that only one expression sees.
//!
//! JavaScript has no such thing, and a function around the expression would change `await` and `yield`. So the variables
//! get fresh names, and a `let` for them goes just before the nearest statement, where each round of a loop has its own.

use super::Operand;
use crate::hygiene::{BindingKind, ScopeKind, SlotText, Spaces};
use crate::tokens::made_like;
use crate::{Expander, Result};
use panela_syntax::{Class, Flags, Kind, Token, sym};

impl Expander<'_> {
    /// The contents of an expression node. Those of a `$let` start with a node of its names, which is not printed.
    pub(super) fn node_expression(&mut self) -> Result<Operand> {
        if !self.at_kind(Kind::Node(Class::Binding)) {
            return self.expression();
        }
        self.open_scope(ScopeKind::Block);
        let first = self.world.scopes.now();
        self.inside(|this| {
            while !this.at_end() {
                this.binding_name(BindingKind::Local, Spaces::VALUE)?;
            }
            Ok(())
        })?;
        self.locals.extend((first..self.world.scopes.now()).map(crate::hygiene::BindingId));
        self.expression()
    }

    /// Declares the locals from `first` on before the statement at `start`, unless a label must keep that statement.
    #[inline]
    pub(super) fn declare_locals_before(&mut self, start: u32, first: usize) -> bool {
        if self.locals.len() <= first || self.follows_label(start) || self.out[start as usize].is(sym::CASE) {
            return false;
        }
        let statement = self.out[start as usize];
        let mut slot = self.slot_of_locals(first, &statement).with(statement.flags & Flags::STARTS_STATEMENT);
        // The statement keeps its comments, and shares its line.
        self.place_at(&mut slot, &Token { flags: statement.flags - Flags::COMMENT, ..statement });
        self.out[start as usize].flags = (statement.flags - Flags::STARTS_STATEMENT) | Flags::SPACE | Flags::MOVED;
        self.out.insert(start as usize, slot);
        true
    }

    fn follows_label(&self, start: u32) -> bool {
        let is_label =
            |name: &Token| self.names.occurrences.get(name.note as usize).is_some_and(|it| it.spaces == Spaces::LABEL);
        matches!(&self.out[self.frame.base as usize..start as usize], [.., name, colon] if colon.is(sym::COLON) && name.kind == Kind::Word && is_label(name))
    }

    /// Where no statement is near, makes the expression at `start` one. In `shape`, `#0` is a function's body.
    #[inline]
    pub(super) fn declare_locals_around(&mut self, start: u32, first: usize, shape: &str) {
        if self.locals.len() <= first {
            return;
        }
        let mut value = self.out.split_off(start as usize);
        let lender = value[0];
        let slot = self.slot_of_locals(first, &lender).with(Flags::SPACE);
        self.place_at(&mut value[0], &slot);
        let body = self.build("{ #0 return #1 ; }", &[&[slot], &value], &lender);
        let whole = self.build(shape, &[&body], &lender);
        self.out.extend(whole);
    }

    fn slot_of_locals(&mut self, first: usize, lender: &Token) -> Token {
        let note = self.names.add_slot(SlotText::Locals(self.locals.split_off(first)));
        Token { note, ..made_like(Kind::Slot, sym::NONE.0, lender) }
    }
}
