//! Pattern classes: the grammar, asked for one thing at the current position.

use super::{Frame, LocalMode};
use crate::call::Position;
use crate::hygiene::{BindingKind, ScopeKind};
use crate::input::Cursor;
use crate::{Expander, Result, Stop};
use panela_syntax::{Class, Flags, Kind, Run, Symbol, Token, sym};

/// The literal words that a pattern may want after a class. Any beyond the first few do not end it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Follow([Symbol; 12]);

impl Follow {
    pub const NONE: Self = Self([sym::NONE; 12]);
}

impl FromIterator<Symbol> for Follow {
    fn from_iter<I: IntoIterator<Item = Symbol>>(words: I) -> Self {
        let mut follow = Self::NONE;
        follow.0.iter_mut().zip(words).for_each(|(slot, word)| *slot = word);
        follow
    }
}

impl Expander<'_> {
    /// Takes one `class` from the input, and returns its tokens with the macro calls among them expanded.
    /// A list, or a statement without its semicolon, ends before a word of `follow`.
    pub(crate) fn capture(&mut self, class: Class, follow: Follow) -> Result<Option<Run>> {
        let start = self.input;
        if let Some(accepts) = single_token_test(class) {
            self.expand_typed_call_within(class)?;
            if class == Class::Binding {
                self.open_expression_node();
            }
            let token = self.input.index;
            let may_be_pattern = class == Class::Binding && self.peek().is_group();
            if accepts(self.peek()) && (!may_be_pattern || self.would_parse(|this| this.binding(BindingKind::Let))?) {
                self.skip(1);
                return Ok(Some(Run::new(token, token + 1)));
            }
            self.input = start;
            return Ok(None);
        }
        if class == Class::Expr
            && let Some(run) = self.opt_simple_expression()
        {
            return Ok(Some(run));
        }
        let is_remembered = follow == Follow::NONE || class == Class::Expr;
        // Without this, an argument that several rules try would be exponential in its depth.
        if let Some(&known) =
            self.calls.captures.get(&(start, class)).filter(|_| is_remembered && self.recorder.is_none())
        {
            return Ok(known.map(|(run, end)| {
                self.input = end;
                run
            }));
        }
        let captured = self.capture_with(follow, |this| this.class_tokens(class))?;
        if is_remembered {
            self.calls.captures.insert((start, class), captured.map(|run| (run, self.input)));
        }
        Ok(captured)
    }

    /// A lone name or literal, which is what most arguments are.
    fn opt_simple_expression(&mut self) -> Option<Run> {
        let (token, next) = (*self.peek(), self.nth(1));
        let is_simple = matches!(token.kind, Kind::Number | Kind::String)
            || token.is_name() && !self.may_start_call(&token) && !self.mode.compile_time && !token.is(sym::YIELD);
        if !is_simple || next.kind != Kind::End && (!next.is(sym::COMMA) || self.may_start_call(next)) {
            return None;
        }
        self.skip(1);
        let node = self.wrap(Kind::Node(Class::Expr), &[Token { flags: token.flags - Flags::PARSED, ..token }]);
        Some(self.trees.store(&[node]))
    }

    /// Runs a production in capturing mode. On a mismatch the input is as it was.
    pub(crate) fn capture_with(
        &mut self,
        follow: Follow,
        parse: impl Fn(&mut Self) -> Result<()>,
    ) -> Result<Option<Run>> {
        let (checkpoint, start) = (self.checkpoint(), self.input);
        let outer = (self.frame, std::mem::replace(&mut self.capture_follow, (follow, checkpoint.out)));
        self.frame = Frame { base: checkpoint.out, ..self.frame };
        self.mode.local = LocalMode { in_open_if: true, fence: self.mode.local.fence, ..LocalMode::default() };
        (self.mode.capturing, self.mode.tentative, self.next_flags) = (true, true, Flags::empty());
        let result = self.descend(|this| this.restartable(&parse));
        (self.frame, self.capture_follow) = outer;
        let captured = result.map(|()| self.trees.store(&self.out[checkpoint.out as usize..]));
        self.leave(&checkpoint);
        match captured {
            Err(Stop::Mismatch) => {
                self.input = start;
                Ok(None)
            }
            captured => captured.map(Some),
        }
    }

    /// Whether `token` is the word that the pattern wants after the class being captured.
    #[inline]
    pub(crate) fn capture_ends_at(&self, token: &Token) -> bool {
        let (follow, base) = &self.capture_follow;
        self.mode.capturing
            && self.frame.base == *base
            && token.kind == Kind::Word
            && follow.0.contains(&token.symbol())
    }

    /// One `class`, written to the output as nodes. A typed template is checked by landing this.
    pub(crate) fn class_tokens(&mut self, class: Class) -> Result<()> {
        if !matches!(class, Class::Expr | Class::Exprs | Class::Type) {
            self.open_scope(ScopeKind::TopLevel);
        }
        match class {
            Class::Expr => self.node(class, |this| this.assignment().map(drop)),
            Class::Type => self.node(class, Self::any_type),
            Class::Stmt if self.checking.is_some() && self.at_kind(Kind::Node(Class::Stmts)) => {
                Err(self.expected(class.description()))
            }
            Class::Stmt => self.node(class, Self::one_statement),
            Class::Decl => self.node(class, Self::one_declaration),
            Class::Prop => self.node(class, |this| this.property().map(drop)),
            Class::Member => self.node(class, Self::member),
            Class::Binding => self.binding(BindingKind::Let),
            Class::Exprs => self.captured_list(true, |this| {
                if this.expand_calls(Position::Element)? && (this.at_end() || this.at(sym::COMMA)) {
                    return Ok(());
                }
                this.eat(sym::ELLIPSIS);
                this.class_tokens(Class::Expr)
            }),
            Class::Params => self.captured_list(true, |this| {
                this.listed_node(Position::Parameter, class, |this| this.parameter().map(drop))
            }),
            Class::Props => self.captured_list(true, |this| {
                this.listed_node(Position::Property, Class::Prop, |this| this.property().map(drop))
            }),
            Class::Members => self.captured_list(false, |this| this.node(Class::Member, Self::member)),
            Class::Cases => self.captured_list(false, |this| this.listed_node(Position::Case, class, Self::whole_case)),
            Class::Stmts => self.captured_statements(),
            _ => {
                self.expand_typed_call_within(class)?;
                if !single_token_test(class).is_some_and(|accepts| accepts(self.peek())) {
                    return Err(self.expected(class.description()));
                }
                match class {
                    Class::Block => self.one_statement(),
                    Class::Jsx => self.jsx_element(),
                    _ => {
                        self.bump();
                        Ok(())
                    }
                }
            }
        }
    }

    /// Makes what `parse` outputs one node, which remembers the tokens that it was made from.
    fn node(&mut self, class: Class, parse: impl Fn(&mut Self) -> Result<()>) -> Result<()> {
        let (start, input) = (self.out_len(), self.input);
        parse(self)?;
        match self.out[start as usize..] {
            [] => return Ok(()),
            [only] if only.kind == Kind::Node(class) => {}
            _ => self.wrap_output(start, Kind::Node(class)),
        }
        let is_same_node = |run: Run| matches!(self.trees[run], [only] if matches!(only.kind, Kind::Node(_)));
        if let Some(written) = self.slice_between(input, self.input).filter(|&run| !is_same_node(run)) {
            self.last_out().note = self.trees.group(written);
        }
        Ok(())
    }

    fn listed_node(&mut self, position: Position, class: Class, parse: impl Fn(&mut Self) -> Result<()>) -> Result<()> {
        if self.expand_calls(position)? && (self.at_end() || self.at(sym::COMMA)) {
            return Ok(());
        }
        self.node(class, parse)
    }

    fn one_statement(&mut self) -> Result<()> {
        let (start, first) = (self.out_len(), self.peek_or_closer());
        self.statement(Position::Statement)?;
        if self.out_len() == start {
            let nothing = self.make_group(Kind::Node(Class::Stmt), &[], &first);
            self.emit(nothing);
        }
        Ok(())
    }

    fn one_declaration(&mut self) -> Result<()> {
        self.expand_calls(Position::Statement)?;
        if self.at_kind(Kind::Node(Class::Decl)) {
            return self.one_statement();
        }
        if self.at_kind(Kind::Node(Class::Stmt)) && self.checking.is_none() {
            self.open_node();
        }
        if self.opt_declaration()? { Ok(()) } else { Err(self.expected(Class::Decl.description())) }
    }

    fn whole_case(&mut self) -> Result<()> {
        if !self.at_case() {
            return Err(self.expected("`case` or `default`"));
        }
        let is_node = self.at_kind(Kind::Node(Class::Cases));
        self.statement(Position::Case)?;
        while !(self.at_list_end() || self.at_case() || is_node && self.mode.capturing) {
            self.statement(Position::Case)?;
        }
        Ok(())
    }

    fn captured_statements(&mut self) -> Result<()> {
        let (start, first) = (self.out_len(), self.peek_or_closer());
        self.node(Class::Stmts, |this| {
            this.captured_list(false, |this| {
                if !this.at_macro_item() || !this.mode.capturing {
                    return this.node(Class::Stmt, Self::one_statement);
                }
                // What follows a definition can only be parsed where the definition lands.
                while !this.at_list_end() {
                    this.bump();
                }
                Ok(())
            })
        })?;
        if self.out_len() == start {
            let nothing = self.make_group(Kind::Node(Class::Stmts), &[], &first);
            self.emit(nothing);
        }
        Ok(())
    }

    /// As many items as there are. A trailing comma is taken, but not kept.
    fn captured_list(&mut self, has_commas: bool, item: impl Fn(&mut Self) -> Result<()>) -> Result<()> {
        let start = self.out_len();
        let mut before_comma: Option<Cursor> = None;
        while !self.at_list_end() {
            let item_start = self.out_len();
            // Outside a capture the list must fill its group, so an item's own error is the one to report.
            let found = if self.mode.tentative { self.attempt_item(&item)? } else { item(self).map(|()| true)? };
            if !found {
                self.input = before_comma.unwrap_or(self.input);
                break;
            }
            if has_commas {
                if !self.at(sym::COMMA) {
                    break;
                }
                before_comma = Some(self.input);
                if self.out_len() == item_start { self.skip(1) } else { self.bump() }
            }
        }
        if has_commas && self.out_len() > start && self.last_out().is(sym::COMMA) {
            self.out.pop();
        }
        Ok(())
    }

    fn attempt_item(&mut self, item: &impl Fn(&mut Self) -> Result<()>) -> Result<bool> {
        let (follow, base) = self.capture_follow;
        self.capture_follow = (follow, self.out_len());
        let found = self.attempt(item);
        self.capture_follow = (follow, base);
        Ok(found?.is_some())
    }

    fn at_list_end(&self) -> bool {
        self.at_end() || self.capture_ends_at(self.peek())
    }
}

/// The test for a class that is always exactly one tree.
pub(crate) fn single_token_test(class: Class) -> Option<fn(&Token) -> bool> {
    Some(match class {
        Class::Token => |token| token.kind != Kind::End,
        // sweet.js counts `let` as a keyword.
        Class::Ident => |token| token.is_name() && !token.is(sym::LET),
        Class::Num => |token| token.kind == Kind::Number,
        Class::Str => |token| token.kind == Kind::String,
        Class::Lit => |token| {
            matches!(token.kind, Kind::Number | Kind::String)
                || matches!(token.symbol(), sym::TRUE | sym::FALSE | sym::NULL)
        },
        Class::Block => |token| token.kind == Kind::Brace,
        Class::Jsx => |token| token.kind == Kind::Jsx,
        Class::Binding => |token| token.is_name() || matches!(token.kind, Kind::Brace | Kind::Bracket),
        _ => return None,
    })
}
