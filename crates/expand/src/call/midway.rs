//! Calls in the middle of a production, where the grammar offers a macro the chance to continue what it is parsing.

use super::Rules;
use crate::definition::Body;
use crate::typed::is_within;
use crate::{Expander, Result};
use panela_syntax::{Class, Context, Flags, Kind, Symbol, Token, sym};

impl Expander<'_> {
    /// After an operand, a macro may be infix, or give what continues the expression. On a new line it may only be infix:
    /// any other starts the next statement.
    pub(crate) fn try_call_after_operand(&mut self) -> Result<bool> {
        let Some(callee) = self.callable_ahead()?.filter(|_| !self.capture_ends_at(self.peek())) else {
            return Ok(false);
        };
        let definition = self.world.definition(callee.id);
        let is_statement = self.peek().has(Flags::NEWLINE | Flags::SOFT_BREAK) || definition.is_typed();
        if is_statement && !definition.has_infix_rule() {
            return Ok(false);
        }
        Ok(self.replace_call(callee, if is_statement { Rules::Infix } else { Rules::All })?.is_some())
    }

    /// After `async` or a decorator, a macro named like the keyword that is due is called if it gives that keyword.
    pub(crate) fn expand_keyword(&mut self, keyword: Symbol) -> Result<()> {
        while let Some(callee) = self.callable_ahead()?.filter(|_| self.at(keyword)) {
            let start = self.input;
            if self.replace_call(callee, Rules::Prefix)?.is_none() || !self.trees.first_leaf(self.peek()).is(keyword) {
                self.input = start;
                break;
            }
            while matches!(self.peek().kind, Kind::Node(_)) {
                self.open_node();
            }
        }
        Ok(())
    }

    /// Where no operand has just ended, as after `continue` or a type.
    pub(crate) fn try_infix_call(&mut self) -> Result<bool> {
        let callee = self.callable_ahead()?.filter(|callee| self.world.definition(callee.id).has_infix_rule());
        let Some(callee) = callee.filter(|_| !self.capture_ends_at(self.peek())) else { return Ok(false) };
        Ok(self.replace_call(callee, Rules::Infix)?.is_some())
    }

    /// A macro may continue a declaration, as in `const x <- read()`, where no part of JavaScript does.
    #[inline]
    pub(crate) fn expand_after_binding(&mut self) -> Result<()> {
        let goes_on = |token: &Token| {
            matches!(token.symbol(), sym::ASSIGN | sym::COMMA | sym::SEMI | sym::COLON | sym::BANG | sym::IN | sym::OF)
        };
        while self.may_start_call(self.peek())
            && (!goes_on(self.peek()) || self.starts_longer_name(0)?)
            && self.try_call_after_operand()?
        {}
        Ok(())
    }

    /// What stands before an infix macro need not be an expression, as in `() -> x`, so it is offered unparsed.
    #[inline]
    pub(crate) fn try_infix_on_unparsed(&mut self) -> Result<()> {
        if !self.may_start_call(self.nth(1))
            || !(self.peek().is_name() || matches!(self.peek().kind, Kind::Paren | Kind::Bracket | Kind::Brace))
        {
            return Ok(());
        }
        let (checkpoint, input) = (self.checkpoint(), self.input);
        self.bump();
        if let Some(callee) = self.callable_ahead()?.filter(|callee| self.world.definition(callee.id).has_infix_rule())
        {
            self.replace_call(callee, Rules::InfixOnUnparsed)?;
        }
        self.leave(&checkpoint);
        self.input = input;
        Ok(())
    }

    /// The grammar is stuck, unless a macro gives the token that it wants.
    pub(crate) fn expand_as_last_resort(&mut self) -> Result<bool> {
        let callee = self
            .callable_ahead()?
            .filter(|callee| matches!(self.world.definition(callee.id).class(), None | Some(Class::Block)));
        let Some(callee) = callee.filter(|_| !self.capture_ends_at(self.peek())) else { return Ok(false) };
        Ok(self.replace_call(callee, Rules::All)?.is_some())
    }

    /// A word after `.` is no call, unless a template wrote it where no property's name could stand, as sweet.js allows.
    #[inline]
    pub(crate) fn expand_member_name(&mut self) -> Result<()> {
        while self.peek().context != Context::ROOT
            && let Some(callee) = self.callable_ahead()?
            && let next = self.nth(callee.pieces)
            && (next.is_name() && !matches!(next.symbol(), sym::OF | sym::AS | sym::SATISFIES)
                || matches!(next.kind, Kind::Number | Kind::String))
            && !next.starts_line()
            && !self.capture_ends_at(next)
            && !self.may_start_call(next)
            && self.replace_call(callee, Rules::Prefix)?.is_some()
        {}
        Ok(())
    }

    /// After an `if`'s body, expands a macro that may give its `else`. Any other belongs to the next statement.
    pub(crate) fn expand_else(&mut self) -> Result<()> {
        while let Some(callee) = self.callable_ahead()? {
            let gives_else =
                |body: &Body| matches!(body, Body::Templates(templates) if templates[0].starts_with(sym::ELSE));
            let may_give_else =
                self.at(sym::ELSE) || self.world.definition(callee.id).rules.iter().any(|rule| gives_else(&rule.body));
            if !may_give_else || self.replace_call(callee, Rules::Prefix)?.is_none() {
                break;
            }
        }
        Ok(())
    }

    /// A class of one tree takes a call only of a typed macro that gives such a tree.
    #[inline]
    pub(crate) fn expand_typed_call_within(&mut self, class: Class) -> Result<()> {
        while class != Class::Token
            && let Some(callee) = self.callable_ahead()?
            && self.world.definition(callee.id).class().is_some_and(|result| is_within(result, class))
            && self.replace_call(callee, Rules::Prefix)?.is_some()
        {}
        Ok(())
    }
}
