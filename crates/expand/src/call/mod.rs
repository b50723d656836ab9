//! Macro calls: finding one (`lookup`), deciding whether it is one here (`position`, `midway`), choosing and running a
//! rule (`apply`, `operator`), and putting the result in its place on the input.

mod apply;
mod lookup;
mod midway;
mod no_rule;
mod operator;
mod position;

pub(crate) use apply::{Matched, Rules};
pub(crate) use lookup::{Callee, MOST_PIECES};
pub(crate) use position::Position;

use crate::definition::MacroId;
use crate::hygiene::CallId;
use crate::input::Cursor;
use crate::pattern::Invocation;
use crate::{Expander, Result, Stop};
use panela_syntax::{Class, Flags, Kind, Run, Token, sym};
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
    /// Room to spell a name of several pieces.
    joined_text: String,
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
