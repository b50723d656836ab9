//! The enforester: a recogniser for JavaScript, JSX and TypeScript over token trees that expands macros as it goes.
//!
//! It builds no syntax tree. Each production moves tokens from the input to `Expander::out`, and records the scopes
//! and names that they make. Early errors are left to swc.
//!
//! The same productions serve two purposes. *Landing* is for tokens in their final place. *Capturing* finds the extent
//! of a pattern class: it records nothing and leaves nested bodies alone, since a template may yet move, copy or drop
//! what was captured.

mod binding;
mod capture;
mod checkpoint;
mod class;
mod declaration;
mod expected;
mod expression;
mod function;
mod jsx;
mod literal;
mod locals;
mod module_item;
mod operand;
mod operators;
mod statement;
mod type_member;
mod types;
mod typescript;

pub(crate) use capture::{Follow, single_token_test};
pub(crate) use checkpoint::{Checkpoint, Guess};
pub(crate) use expression::Operand;
pub(crate) use function::DeferredBody;
pub(crate) use operators::Precedence;

use crate::hygiene::ScopeId;
use crate::input::Cursor;
use crate::tokens::punctuation;
use crate::{Expander, Result};
use panela_syntax::{Class, Context, Flags, Kind, Run, Symbol, Token, sym};

/// Any token may be a name that is looked up through every scope around it.
const SCOPES_PER_STEP: usize = 64;

/// What a production inherits from those around it.
#[derive(Clone, Copy)]
pub(crate) struct Mode {
    pub scope: ScopeId,
    pub capturing: bool,
    /// A syntax error only means that something else will be tried.
    pub tentative: bool,
    pub compile_time: bool,
    pub strict: bool,
    pub in_async: bool,
    pub in_generator: bool,
    pub ambient: bool,
    /// The scope whose declarations the current `export` covers, and that keyword's occurrence.
    pub exporting: Option<ScopeId>,
    pub export_keyword: u32,
    /// The context of the keyword that began the current declaration.
    pub declarer: Context,
    pub local: LocalMode,
}

/// The part of the mode that does not reach into brackets.
#[derive(Clone, Copy, Default)]
pub(crate) struct LocalMode {
    /// In the head of a `for`, where `in` is no operator.
    pub no_in: bool,
    /// Before the `:` of a conditional or a `case`, which an arrow's return type must not take.
    pub colon_is_due: bool,
    /// After the `extends` of a conditional type.
    pub no_conditional_type: bool,
    /// An `if` further out could take an `else`.
    pub in_open_if: bool,
    /// Where the output of the current statement starts.
    pub statement_start: Option<u32>,
    /// The end of a macro's result that is being parsed as one expression.
    pub fence: Option<Cursor>,
}

impl Mode {
    pub fn new(scope: ScopeId, strict: bool) -> Self {
        Self {
            scope,
            strict,
            capturing: false,
            tentative: false,
            compile_time: false,
            in_async: false,
            in_generator: false,
            ambient: false,
            exporting: None,
            export_keyword: 0,
            declarer: Context::ROOT,
            local: LocalMode::default(),
        }
    }
}

/// The group being parsed.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub group: Token,
    /// Where its output starts.
    pub base: u32,
}

impl Expander<'_> {
    /// Moves the next token to the output.
    #[inline]
    pub(crate) fn bump(&mut self) {
        let token = self.out.push_mut(self.trees[self.input.index]);
        token.flags = (token.flags - Flags::PARSED) | std::mem::replace(&mut self.next_flags, Flags::empty());
        if token.kind == Kind::Word {
            token.note = Token::NO_NOTE;
        }
        self.skip(1);
    }

    /// Moves the `count` touching pieces of one operator to the output.
    #[inline]
    pub(crate) fn bump_pieces(&mut self, count: usize) {
        self.bump();
        for _ in 1..count {
            self.bump();
            self.last_out().flags |= Flags::GLUED;
        }
    }

    #[inline]
    pub(crate) fn emit(&mut self, token: Token) {
        self.out.push(token.with(std::mem::replace(&mut self.next_flags, Flags::empty())));
    }

    #[inline]
    pub(crate) fn last_out(&mut self) -> &mut Token {
        let last = self.out.len() - 1;
        &mut self.out[last]
    }

    #[inline]
    pub(crate) fn out_len(&self) -> u32 {
        self.out.len() as u32
    }

    #[inline]
    fn eat(&mut self, symbol: Symbol) -> bool {
        let found = self.at(symbol);
        if found {
            self.bump();
        }
        found
    }

    #[inline]
    fn expect(&mut self, symbol: Symbol) -> Result<()> {
        while !self.eat(symbol) {
            if !self.expand_as_last_resort()? {
                return Err(self.expected_symbol(symbol));
            }
        }
        Ok(())
    }

    /// Whether the next two tokens are these, touching.
    #[inline]
    fn at_pair(&self, first: Symbol, second: Symbol) -> bool {
        self.at(first) && self.nth(1).is(second) && self.nth(1).touches()
    }

    /// Whether the token after the next one is on the same line and is wanted.
    #[inline]
    fn followed_by(&self, wanted: impl Fn(&Token) -> bool) -> bool {
        let next = self.nth(1);
        !next.starts_line() && wanted(next)
    }

    /// Parses all of the group that comes next.
    #[inline]
    pub(crate) fn inside<T>(&mut self, parse: impl Fn(&mut Self) -> Result<T>) -> Result<T> {
        self.bump();
        let group = *self.last_out();
        let (value, children) = self.parse_run(self.trees.children(&group), group, parse)?;
        self.last_out().value = self.trees.group(children);
        Ok(value)
    }

    /// As in sweet.js, a captured expression will do for parentheses. A typed template may not count on that.
    #[inline]
    fn does_for_parentheses(&self, token: &Token) -> bool {
        token.kind == Kind::Paren || token.kind == Kind::Node(Class::Expr) && self.checking.is_none()
    }

    /// Parses a group that must come next.
    fn inside_required<T>(&mut self, kind: Kind, parse: impl Fn(&mut Self) -> Result<T>) -> Result<T> {
        self.require_group(kind)?;
        self.inside(parse)
    }

    /// Parses a group that capturing leaves for later.
    #[inline]
    fn inside_when_landing(&mut self, kind: Kind, parse: impl Fn(&mut Self) -> Result<()>) -> Result<()> {
        self.require_group(kind)?;
        if self.mode.capturing {
            self.bump();
            return Ok(());
        }
        self.inside(parse)
    }

    #[inline]
    fn require_group(&mut self, kind: Kind) -> Result<()> {
        while !self.at_kind(kind) {
            if kind == Kind::Paren && self.does_for_parentheses(self.peek()) {
                let node = self.take();
                self.push_tokens(&[Token { kind, note: Token::NO_NOTE, ..node }.with(Flags::MADE)]);
            } else if !self.expand_as_last_resort()? {
                return Err(self.expected(match kind {
                    Kind::Paren => "`(`",
                    Kind::Bracket => "`[`",
                    _ => "`{`",
                }));
            }
        }
        Ok(())
    }

    /// Parses all of `run` as the contents of `group`, and returns the output apart from `out`.
    pub(crate) fn parse_run<T>(
        &mut self,
        run: Run,
        group: Token,
        parse: impl Fn(&mut Self) -> Result<T>,
    ) -> Result<(T, Run)> {
        let base = self.out_len();
        let outer = (self.input, self.mode, self.frame);
        (self.input, self.mode.local, self.frame) = (Cursor::over(run), LocalMode::default(), Frame { group, base });
        let result = self.descend(|this| {
            this.spend(run.len() * (1 + this.world.scopes[this.mode.scope].depth as usize / SCOPES_PER_STEP))?;
            this.reserve(run.len())?;
            this.restartable(|this| {
                let value = parse(this)?;
                if this.at_end() { Ok(value) } else { Err(this.expected_end()) }
            })
        });
        (self.input, self.mode, self.frame) = outer;
        self.next_flags = Flags::empty();
        let result = result.map(|value| (value, self.trees.store(&self.out[base as usize..])));
        self.out.truncate(base as usize);
        result
    }

    /// Reads inside a group, as patterns and definitions do, with nothing written to the output.
    pub(crate) fn within<T>(&mut self, group: &Token, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = (self.input, self.frame);
        (self.input, self.frame) =
            (Cursor::over(self.trees.children(group)), Frame { group: *group, base: self.out_len() });
        let result = self.descend(read);
        (self.input, self.frame) = outer;
        result
    }

    /// Does a job in the middle of a parse, which then goes on as if nothing had happened.
    pub(crate) fn aside<T>(&mut self, mode: Mode, job: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (checkpoint, input, frame) = (self.checkpoint(), self.input, self.frame);
        let outer = (
            self.checking.take(),
            self.recorder.take(),
            std::mem::replace(&mut self.capture_follow, (Follow::NONE, 0)),
        );
        (self.mode, self.next_flags, self.frame.base) = (mode, Flags::empty(), checkpoint.out);
        self.calls.in_progress += 1;
        let result = self.descend(job);
        self.calls.in_progress -= 1;
        (self.checking, self.recorder, self.capture_follow) = outer;
        (self.input, self.frame) = (input, frame);
        self.leave(&checkpoint);
        result
    }

    /// Makes the output from `start` on one tree.
    pub(crate) fn wrap_output(&mut self, start: u32, kind: Kind) {
        let mut out = std::mem::take(&mut self.out);
        let wrapped = self.wrap(kind, &out[start as usize..]);
        out.truncate(start as usize);
        out.push(wrapped);
        self.out = out;
    }

    /// Items with commas between them, up to the end of the group. `item` says whether it found anything:
    /// a macro may expand to nothing, and then its comma goes too.
    #[inline]
    fn comma_list(&mut self, item: impl Fn(&mut Self) -> Result<bool>) -> Result<()> {
        while !self.at_end() {
            let found = item(self)?;
            if !found && self.at(sym::COMMA) {
                self.skip(1);
            } else if found && !self.at_end() && !self.eat(sym::COMMA) {
                return Err(self.expected_comma_or_end());
            }
        }
        Ok(())
    }

    /// Ends a statement or a member. An inserted semicolon is a token, so that moving code cannot change its meaning.
    #[inline]
    fn semicolon(&mut self) -> Result<()> {
        while !self.eat(sym::SEMI) {
            if self.may_insert_semicolon() || !self.try_infix_call()? && self.follows_template_bracket() {
                self.insert_semicolon();
                break;
            } else if !self.at(sym::SEMI) {
                return Err(self.expected_symbol(sym::SEMI));
            }
        }
        Ok(())
    }

    /// In sweet.js a template's closing bracket stays on the template's line, so `$( f($x) ) ...` gives statements.
    fn follows_template_bracket(&self) -> bool {
        let is_written =
            |last: &Token| last.is_group() && (last.context != Context::ROOT || last.kind == Kind::Node(Class::Expr));
        self.checking.is_none() && self.at_kind(Kind::Word) && self.out.last().is_some_and(is_written)
    }

    fn may_insert_semicolon(&self) -> bool {
        let next = self.peek();
        next.has(Flags::NEWLINE | Flags::SOFT_BREAK)
            || matches!(
                next.kind,
                Kind::End
                    | Kind::Slot
                    | Kind::Node(Class::Stmt | Class::Stmts | Class::Decl | Class::Cases | Class::Member)
            )
            || self.out.last().is_some_and(|last| last.has(Flags::BREAK_AFTER))
            || self.capture_ends_at(next)
    }

    fn insert_semicolon(&mut self) {
        let previous = self.out.last().copied().unwrap_or(self.frame.group);
        self.emit(punctuation(sym::SEMI, &previous).with(Flags::INSERTED | previous.flags & Flags::BREAK_AFTER));
    }

    /// An expression that is just a name may stand where only a name can. A typed template may not count on that.
    #[inline]
    fn open_expression_node(&mut self) {
        while self.at_kind(Kind::Node(Class::Expr))
            && self.checking.is_none()
            && self.trees.inside(self.peek()).len() == 1
        {
            self.open_node();
        }
    }
}
