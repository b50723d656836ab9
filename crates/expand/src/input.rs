//! The grammar's input: a stack of token runs. A macro's result is pushed on top of what follows its call.
//!
//! The stack is persistent, so a [`Cursor`] is a complete, copyable position to return to.

use crate::Expander;
use panela_syntax::{Flags, Kind, Run, Symbol, Token};

/// Never rests at the end of a run: it moves on to the run below, or becomes [`Cursor::END`].
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Cursor {
    pub index: u32,
    /// The end of the current run, which also tells that run from all others.
    pub end: u32,
    /// The cursor to resume afterwards, in `Expander::suspended`.
    below: u32,
}

impl Cursor {
    /// The arena's first token is a `Kind::End`, and the first suspended cursor is this one.
    pub const END: Self = Self { index: 0, end: 1, below: 0 };

    #[inline]
    pub fn over(run: Run) -> Self {
        if run.is_empty() { Self::END } else { Self { index: run.start, end: run.end, below: 0 } }
    }

    /// What is left of the current run.
    pub fn run(self) -> Run {
        Run::new(self.index, self.end)
    }

    pub fn is_in_run_of(self, other: Cursor) -> bool {
        (self.end, self.below) == (other.end, other.below)
    }
}

impl Expander<'_> {
    #[inline]
    pub(crate) fn peek(&self) -> &Token {
        &self.trees[self.input.index]
    }

    #[inline]
    pub(crate) fn nth(&self, ahead: usize) -> &Token {
        &self.trees[self.ahead(self.input, ahead).index]
    }

    #[inline]
    pub(crate) fn at(&self, symbol: Symbol) -> bool {
        self.peek().is(symbol)
    }

    #[inline]
    pub(crate) fn at_kind(&self, kind: Kind) -> bool {
        self.peek().kind == kind
    }

    #[inline]
    pub(crate) fn at_end(&self) -> bool {
        self.input.index == Cursor::END.index
    }

    #[inline]
    pub(crate) fn ahead(&self, mut cursor: Cursor, count: usize) -> Cursor {
        for _ in 0..count {
            cursor.index += 1;
            if cursor.index == cursor.end {
                cursor = self.after_run(cursor);
            }
        }
        cursor
    }

    #[inline]
    pub(crate) fn after_run(&self, cursor: Cursor) -> Cursor {
        self.suspended[cursor.below as usize]
    }

    #[inline]
    pub(crate) fn skip(&mut self, count: usize) {
        self.input = self.ahead(self.input, count);
    }

    /// Consumes a token without writing it to the output.
    #[inline]
    pub(crate) fn take(&mut self) -> Token {
        let token = *self.peek();
        self.skip(1);
        token
    }

    #[inline]
    pub(crate) fn stacked(&mut self, run: Run, rest: Cursor) -> Cursor {
        if run.is_empty() {
            return rest;
        }
        if rest == Cursor::END {
            return Cursor::over(run);
        }
        self.suspended.push(rest);
        Cursor { below: self.suspended.len() as u32 - 1, ..Cursor::over(run) }
    }

    pub(crate) fn push_run(&mut self, run: Run) {
        self.input = self.stacked(run, self.input);
    }

    pub(crate) fn push_tokens(&mut self, tokens: &[Token]) {
        let run = self.trees.store(tokens);
        self.push_run(run);
    }

    /// Replaces the node that comes next with its contents.
    pub(crate) fn open_node(&mut self) {
        let node = self.take();
        let contents = self.node_contents(&node);
        self.push_tokens(&contents);
    }

    pub(crate) fn node_contents(&mut self, node: &Token) -> Vec<Token> {
        let mut contents = self.trees.inside(node).to_vec();
        if let Some(first) = contents.first_mut() {
            self.place_at(first, node);
        }
        contents
    }

    /// The tokens from `start` up to `end`, which are copied only if they span runs.
    pub(crate) fn between(&mut self, start: Cursor, end: Cursor) -> Run {
        self.slice_between(start, end).unwrap_or_else(|| {
            let tokens = self.tokens_between(start, end);
            self.trees.store(&tokens)
        })
    }

    /// The tokens from `start` up to `end`, if they lie in one run.
    pub(crate) fn slice_between(&self, start: Cursor, end: Cursor) -> Option<Run> {
        if start.is_in_run_of(end) && start.index <= end.index {
            Some(Run::new(start.index, end.index))
        } else {
            (self.after_run(start) == end).then(|| start.run())
        }
    }

    /// If `end` lies in a macro's result, the call that made it counts as consumed.
    pub(crate) fn tokens_between(&self, mut start: Cursor, end: Cursor) -> Vec<Token> {
        let resumptions: Vec<_> = self.runs_from(end).chain([Cursor::END]).collect();
        let mut tokens = Vec::new();
        loop {
            if let Some(stop) = resumptions.iter().find(|cursor| cursor.is_in_run_of(start)) {
                tokens.extend(&self.trees[Run::new(start.index, stop.index.max(start.index))]);
                return tokens;
            }
            tokens.extend(&self.trees[start.run()]);
            start = self.after_run(start);
        }
    }

    pub(crate) fn runs_from(&self, cursor: Cursor) -> impl Iterator<Item = Cursor> {
        std::iter::successors(Some(cursor), |&cursor| Some(self.after_run(cursor)))
            .take_while(|&cursor| cursor != Cursor::END)
    }

    /// The next tokens, padded with `Kind::End`.
    pub(crate) fn lookahead<const COUNT: usize>(&self) -> [Token; COUNT] {
        let mut cursor = self.input;
        std::array::from_fn(|_| {
            let token = self.trees[cursor.index];
            cursor = self.ahead(cursor, 1);
            token
        })
    }

    /// The next token or, at the end of a group, a token that stands for its closer.
    pub(crate) fn peek_or_closer(&self) -> Token {
        if self.at_end() { closer_of(&self.frame.group) } else { *self.peek() }
    }
}

/// A `Kind::End` token whose value is the closer's character, or 0 where there is none.
pub(crate) fn closer_of(group: &Token) -> Token {
    let closer = group.kind.delimiters().1;
    let mut span = group.span;
    if !group.has(Flags::MADE) || closer.is_empty() {
        span.start = span.end - closer.len() as u32;
    }
    Token::made(Kind::End, closer.bytes().next().map_or(0, u32::from), group.context, span)
}
