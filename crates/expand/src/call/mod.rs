//! Macro calls: finding one (`lookup`), deciding whether it is one here (`position`), choosing and running a rule
//! (`apply`, `operator`), and putting the result in its place on the input.

mod apply;
mod lookup;
mod no_rule;
mod operator;
mod position;

pub(crate) use apply::{Matched, Rules};
pub(crate) use lookup::{Callee, MOST_PIECES};
pub(crate) use position::Position;

use crate::definition::{Body, MacroId};
use crate::hygiene::CallId;
use crate::input::Cursor;
use crate::pattern::Invocation;
use crate::typed::is_within;
use crate::{Expander, Result, Stop};
use panela_syntax::{Class, Context, Flags, Kind, Run, Symbol, Token, sym};
use position::Reading;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::rc::Rc;

/// What is remembered while one statement is parsed, so that an argument is expanded once however many rules try it.
#[derive(Default)]
pub(crate) struct Calls {
    pub captures: FxHashMap<(Cursor, Class), Option<(Run, Cursor)>>,
    pub invocations: FxHashMap<(Cursor, MacroId, Option<CallId>), Option<Rc<Invocation>>>,
    /// A result, and the input after its call.
    results: FxHashMap<(Cursor, MacroId), (Run, Cursor)>,
    /// The start of the newest result.
    result_start: Option<Cursor>,
    /// The end of each result that starts there and that may be one expression, outermost first.
    whole_ends: VecDeque<Cursor>,
    /// The last place where a macro's name was passed over because no rule matched.
    unmatched: Option<(Cursor, Callee)>,
    pub latest: Option<CallId>,
    pub in_progress: u32,
}

/// Clearing takes time in proportion to the capacity, which one large statement must not leave to all later ones.
pub(crate) fn clear_table<K, V>(table: &mut FxHashMap<K, V>) {
    if table.capacity() > 256 { *table = FxHashMap::default() } else { table.clear() }
}

impl Expander<'_> {
    /// Expands calls until something else comes next, and says whether there was one.
    #[inline]
    pub(crate) fn expand_calls(&mut self, position: Position) -> Result<bool> {
        let mut found = false;
        while self.expand_call(position)?.is_some() {
            found = true;
        }
        Ok(found)
    }

    /// If a call comes next, replaces it with its result.
    #[inline]
    pub(crate) fn expand_call(&mut self, position: Position) -> Result<Option<Run>> {
        if self.world.hints(self.peek().symbol()).is_empty() { Ok(None) } else { self.expand_named_call(position) }
    }

    fn expand_named_call(&mut self, position: Position) -> Result<Option<Run>> {
        let Some(callee) = self.callable_ahead()? else { return Ok(None) };
        let reading = self.reading(callee, position)?;
        if reading == Reading::Word {
            return Ok(None);
        }
        let start = self.input;
        let Some((result, end)) = self.replace_call(callee, Rules::All)? else {
            return if reading == Reading::Call { Err(self.no_rule_matches(callee)) } else { Ok(None) };
        };
        if position == Position::Type
            && result.len() > 1
            && let Some(whole) = self.conform(result, Class::Type)?
        {
            self.input = self.stacked(whole, end);
        }
        if self.calls.result_start.replace(self.input) != Some(start) {
            self.calls.whole_ends.clear();
        }
        if position.takes_expression() && self.may_hold_operator(result) && self.calls.whole_ends.back() != Some(&end) {
            self.calls.whole_ends.push_back(end);
        }
        Ok(Some(result))
    }

    /// Returns the result, which is now on the input, and the position after it.
    fn replace_call(&mut self, callee: Callee, rules: Rules) -> Result<Option<(Run, Cursor)>> {
        let (key, name) = ((self.input, callee.id), *self.peek());
        let is_final = !self.mode.capturing && !self.mode.tentative;
        // Where tokens land, each copy of a call is a call of its own.
        let known = if is_final { self.calls.results.remove(&key) } else { self.calls.results.get(&key).copied() };
        let (result, end) = match known {
            Some(known) => known,
            None => {
                let Some((mut result, taken)) = self.apply(callee, &name, rules)? else {
                    self.calls.unmatched = Some((self.input, callee));
                    return Ok(None);
                };
                let place = taken.and_then(|taken| self.out.get(taken as usize)).copied().unwrap_or(name);
                self.place_result(&mut result, &place);
                if let Some(taken) = taken.filter(|&taken| taken < self.out_len() || rules == Rules::InfixOnUnparsed) {
                    self.push_run(result);
                    return Err(Stop::Rewind(taken));
                }
                if !is_final {
                    self.calls.results.insert(key, (result, self.input));
                }
                (result, self.input)
            }
        };
        self.input = self.stacked(result, end);
        Ok(Some((result, end)))
    }

    /// A result starts on the line of its call, and with that call's comments.
    fn place_result(&mut self, result: &mut Run, place: &Token) {
        if result.is_empty() {
            return;
        }
        // Only the arena's newest tokens are certain to belong to this result alone.
        if result.end as usize != self.trees.token_count() {
            *result = self.trees.copy(*result);
        }
        let mut first = self.trees[result.start];
        first.flags -= Flags::NEWLINE | Flags::SOFT_BREAK;
        self.place_at(&mut first, place);
        *self.trees.get_mut(result.start) = first;
    }

    fn may_hold_operator(&self, result: Run) -> bool {
        let is_operator = |token: &Token| match token.symbol() {
            sym::NONE | sym::DOT => false,
            sym::IN | sym::INSTANCEOF | sym::AS | sym::SATISFIES | sym::YIELD | sym::AWAIT => true,
            _ => token.kind == Kind::Punct || self.may_start_call(token),
        };
        matches!(&self.trees[result], tokens @ [_, .., last] if !last.is(sym::SEMI) && tokens.iter().any(is_operator))
    }

    /// If a result that may be one expression starts here, where it ends.
    #[inline]
    pub(crate) fn take_whole_result(&mut self) -> Option<Cursor> {
        if self.at_result_start() { self.calls.whole_ends.pop_front() } else { None }
    }

    #[inline]
    pub(crate) fn at_result_start(&self) -> bool {
        self.calls.result_start == Some(self.input)
    }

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

    /// To be called after a statement has landed.
    #[inline]
    pub(crate) fn finish_calls(&mut self) {
        if self.calls.in_progress == 0 && self.calls.latest.take().is_some() {
            clear_table(&mut self.calls.captures);
            clear_table(&mut self.calls.invocations);
            clear_table(&mut self.calls.results);
            self.world.contexts.finish_calls();
        }
    }
}
