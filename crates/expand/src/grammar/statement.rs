//! Statement lists and control flow.

use super::Checkpoint;
use crate::call::Position;
use crate::hygiene::{BindingKind, Form, ScopeKind, Spaces};
use crate::{Expander, Result, Stop};
use panela_syntax::{Class, Context, Flags, Kind, Symbol, Token, sym};

/// What the code around a statement must know of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    Closed,
    /// It ends in an `if` that would take a following `else`.
    OpenIf,
    /// A declaration, or not exactly one statement: it cannot be the body of an `if` or a loop.
    NeedsBlock,
    /// A macro expanded to nothing.
    Nothing,
}

impl Expander<'_> {
    /// The statements of a file or a function, which may open with directives.
    pub(crate) fn body_statements(&mut self) -> Result<()> {
        let directives =
            self.trees[self.input.run()].iter().take_while(|token| token.kind == Kind::String || token.is(sym::SEMI));
        let is_strict =
            |token: &Token| token.kind == Kind::String && self.world.text_of(token).get(1..11) == Some("use strict");
        self.mode.strict |= { directives }.any(is_strict);
        self.statements().map(drop)
    }

    /// Statements up to the end of the group. The shape is that of the only one, if there is just one.
    pub(crate) fn statements(&mut self) -> Result<Shape> {
        self.statement_list(|this| this.statement(Position::Statement))
    }

    fn statement_list(&mut self, item: impl Fn(&mut Self) -> Result<Shape>) -> Result<Shape> {
        self.announce_definitions(self.input.run());
        let first = self.statement_starts.len();
        let (mut shape, mut count) = (Shape::NeedsBlock, 0);
        let mut result = Ok(());
        while !self.at_end() && result.is_ok() {
            self.next_flags = Flags::STARTS_STATEMENT;
            self.statement_starts.push(self.checkpoint());
            match item(self) {
                Ok(Shape::Nothing) => {}
                Ok(last) => (shape, count) = (last, count + 1),
                Err(Stop::Rewind(taken)) => result = self.rewind_statements(first, taken),
                Err(stop) => result = Err(stop),
            }
            if !self.mode.capturing && !self.mode.tentative {
                self.finish_calls();
                crate::call::clear_table(&mut self.guesses);
            }
        }
        self.statement_starts.truncate(first);
        result.map(|()| if count == 1 { shape } else { Shape::NeedsBlock })
    }

    /// An infix macro reached back into an earlier statement of the list.
    fn rewind_statements(&mut self, first: usize, taken: u32) -> Result<()> {
        let reached = |start: &Checkpoint| start.out <= taken;
        let Some(index) = self.statement_starts[first..].iter().rposition(reached) else {
            return Err(Stop::Rewind(taken));
        };
        let start = self.statement_starts[first + index];
        self.statement_starts.truncate(first + index);
        self.rewind(&start, taken)
    }

    pub(crate) fn statement(&mut self, position: Position) -> Result<Shape> {
        let (start, first_local) = (self.out_len(), self.locals.len());
        self.mode.local.statement_start = Some(start);
        let shape = self.statement_or_call(position)?;
        Ok(if self.declare_locals_before(start, first_local) { Shape::NeedsBlock } else { shape })
    }

    fn statement_or_call(&mut self, position: Position) -> Result<Shape> {
        self.descend(|this| {
            this.restartable(|this| {
                loop {
                    if this.opt_macro_item()? {
                        return Ok(Shape::NeedsBlock);
                    }
                    match this.expand_call(position)? {
                        Some(result) if result.is_empty() => return Ok(Shape::Nothing),
                        Some(result) => this.announce_definitions(result),
                        None if position == Position::Case && this.at_case() => return this.switch_case(),
                        None => return this.expanded_statement(),
                    }
                }
            })
        })
    }

    fn expanded_statement(&mut self) -> Result<Shape> {
        let token = *self.peek();
        match token.kind {
            Kind::Brace => self.block(ScopeKind::Block)?,
            Kind::Node(Class::Stmt | Class::Stmts | Class::Decl) if !self.mode.capturing => {
                return self.inside(Self::statements);
            }
            Kind::Node(Class::Stmt | Class::Stmts | Class::Decl) | Kind::Slot => self.bump(),
            _ => match token.symbol() {
                sym::SEMI => self.bump(),
                sym::IF => return self.if_statement(),
                sym::FOR => return self.scoped(ScopeKind::Block, Self::for_statement),
                sym::WHILE | sym::WITH => {
                    self.keyword_and_condition()?;
                    return self.body();
                }
                sym::DO => self.do_statement()?,
                sym::SWITCH => {
                    self.keyword_and_condition()?;
                    self.scoped(ScopeKind::Block, |this| this.inside_when_landing(Kind::Brace, Self::switch_cases))?;
                }
                sym::TRY => self.try_statement()?,
                sym::RETURN | sym::THROW | sym::BREAK | sym::CONTINUE | sym::DEBUGGER => self.jump(&token)?,
                sym::LETSTX if self.mode.compile_time && self.opt_letstx()? => return self.expanded_statement(),
                _ if token.is_name() && self.nth(1).is(sym::COLON) && !self.starts_longer_name(1)? => {
                    return self.scoped(ScopeKind::Block, Self::labelled_statement);
                }
                _ if self.opt_declaration()? => {
                    return Ok(if token.is(sym::VAR) { Shape::Closed } else { Shape::NeedsBlock });
                }
                _ => {
                    let start = self.expression()?.start;
                    self.guard_start(start, true);
                    self.semicolon()?;
                }
            },
        }
        Ok(Shape::Closed)
    }

    fn block(&mut self, kind: ScopeKind) -> Result<()> {
        self.scoped(kind, |this| this.inside_when_landing(Kind::Brace, |this| this.statements().map(drop)))
    }

    /// The one statement that an `if`, a loop or a label governs.
    fn body(&mut self) -> Result<Shape> {
        self.next_flags = Flags::empty();
        let start = self.out_len();
        let needs_scope = !self.at_kind(Kind::Brace) && !self.mode.capturing;
        let statement = |this: &mut Self| {
            if this.at(sym::LET) && this.nth(1).starts_line() {
                this.expression()?;
                return this.semicolon().map(|()| Shape::Closed);
            }
            this.statement(Position::Statement)
        };
        let shape = if needs_scope { self.scoped(ScopeKind::Block, statement) } else { statement(self) }?;
        if shape == Shape::Nothing || self.out_len() == start {
            if !self.eat(sym::SEMI) {
                let previous = *self.last_out();
                self.emit(crate::tokens::punctuation(sym::SEMI, &previous));
            }
            return Ok(Shape::Closed);
        }
        if shape != Shape::NeedsBlock {
            return Ok(shape);
        }
        let first = self.out[start as usize];
        if matches!(first.kind, Kind::Node(_) | Kind::Slot) || first.context != Context::ROOT {
            self.wrap_output(start, Kind::Brace);
        } else if self.checking.is_some() {
            return Err(self.error(&first, "a declaration cannot be the body of a statement"));
        }
        Ok(Shape::Closed)
    }

    fn keyword_and_condition(&mut self) -> Result<()> {
        self.bump();
        self.inside_required(Kind::Paren, Self::expression).map(drop)
    }

    /// A loop, so that a long chain of `else if` is not a deep recursion.
    fn if_statement(&mut self) -> Result<Shape> {
        loop {
            let (keyword, at_keyword) = (*self.peek(), self.input);
            self.keyword_and_condition()?;
            let (start, at_body) = (self.out_len(), self.input);
            let was_in_open_if = std::mem::replace(&mut self.mode.local.in_open_if, true);
            let shape = self.body()?;
            self.mode.local.in_open_if = was_in_open_if;

            self.skip_spare_semicolon(start, sym::ELSE);
            self.expand_else()?;
            let is_whole_result =
                keyword.context != Context::ROOT && at_body.end == at_keyword.end && self.input.end != at_keyword.end;
            if !self.at(sym::ELSE) || is_whole_result && was_in_open_if {
                return Ok(Shape::OpenIf);
            }
            if shape == Shape::OpenIf {
                self.wrap_output(start, Kind::Brace);
            }
            self.bump();
            if !self.at(sym::IF) || self.may_start_call(self.peek()) {
                return self.body();
            }
        }
    }

    /// In `if (a) call(); else …` the call's result, from `body` on, may end in a semicolon of its own.
    fn skip_spare_semicolon(&mut self, body: u32, keyword: Symbol) {
        let is_produced = |token: &Token| token.context != Context::ROOT || matches!(token.kind, Kind::Node(_));
        if self.at(sym::SEMI) && self.nth(1).is(keyword) && self.out[body as usize..].iter().any(is_produced) {
            self.skip(1);
        }
    }

    fn for_statement(&mut self) -> Result<Shape> {
        self.bump();
        self.eat(sym::AWAIT);
        self.inside_required(Kind::Paren, Self::for_head)?;
        self.body()
    }

    fn for_head(&mut self) -> Result<()> {
        self.mode.local.no_in = true;
        self.expand_calls(Position::Expression)?;
        if matches!(self.peek().kind, Kind::Node(Class::Stmt | Class::Decl)) && self.checking.is_none() {
            self.open_node();
        }
        if !self.at(sym::SEMI) && !self.opt_variables(true)? {
            self.expression()?;
        }
        self.mode.local.no_in = false;
        if self.eat(sym::IN) || self.eat(sym::OF) {
            return self.expression().map(drop);
        }
        for is_last in [false, true] {
            self.expect(sym::SEMI)?;
            self.last_out().flags -= Flags::INSERTED;
            if !(if is_last { self.at_end() } else { self.at(sym::SEMI) }) {
                self.expression()?;
            }
        }
        Ok(())
    }

    fn do_statement(&mut self) -> Result<()> {
        self.bump();
        let was_in_open_if = std::mem::take(&mut self.mode.local.in_open_if);
        let start = self.out_len();
        self.body()?;
        self.mode.local.in_open_if = was_in_open_if;
        self.skip_spare_semicolon(start, sym::WHILE);
        self.expect(sym::WHILE)?;
        self.inside_required(Kind::Paren, Self::expression)?;
        if !self.eat(sym::SEMI) {
            self.insert_semicolon();
        }
        Ok(())
    }

    pub(super) fn switch_cases(&mut self) -> Result<()> {
        self.expand_calls(Position::Case)?;
        if !self.at_end() && !self.at_case() {
            return Err(self.expected("`case` or `default`"));
        }
        self.statement_list(|this| this.statement(Position::Case)).map(drop)
    }

    pub(super) fn at_case(&self) -> bool {
        self.at(sym::CASE) || self.at(sym::DEFAULT) || self.at_kind(Kind::Node(Class::Cases))
    }

    /// A case's head, or a node of whole cases.
    fn switch_case(&mut self) -> Result<Shape> {
        if self.at_kind(Kind::Node(Class::Cases)) {
            return self.item_node(Self::switch_cases).map(|()| Shape::Closed);
        }
        if !self.eat(sym::DEFAULT) {
            self.bump();
            self.mode.local.colon_is_due = true;
            self.expression()?;
            self.mode.local.colon_is_due = false;
        }
        self.expect(sym::COLON).map(|()| Shape::Closed)
    }

    fn try_statement(&mut self) -> Result<()> {
        self.bump();
        self.block(ScopeKind::Block)?;
        while !self.at(sym::CATCH) && !self.at(sym::FINALLY) || self.may_start_call(self.peek()) {
            if self.expand_as_last_resort()? {
                continue;
            } else if self.at(sym::CATCH) || self.at(sym::FINALLY) {
                break;
            }
            return Err(self.expected("`catch` or `finally`"));
        }
        if self.eat(sym::CATCH) {
            self.scoped(ScopeKind::Block, |this| {
                if !this.at_kind(Kind::Brace) {
                    this.inside_required(Kind::Paren, |this| {
                        this.binding(BindingKind::Parameter)?;
                        this.opt_type_annotation()
                    })?;
                }
                this.block(ScopeKind::CatchBody)
            })?;
        }
        if self.eat(sym::FINALLY) {
            self.block(ScopeKind::Block)?;
        }
        Ok(())
    }

    fn jump(&mut self, keyword: &Token) -> Result<()> {
        self.bump();
        let is_substituted_after =
            keyword.has(Flags::BREAK_AFTER) && self.peek().context != keyword.context && !self.peek().has(Flags::MOVED);
        let ends = self.at_end()
            || self.at(sym::SEMI)
            || self.peek().starts_line()
            || is_substituted_after
            || self.capture_ends_at(self.peek());
        match keyword.symbol() {
            sym::RETURN if !ends => drop(self.expression()?),
            sym::THROW => drop(self.expression()?),
            sym::BREAK | sym::CONTINUE if !ends => {
                self.open_expression_node();
                let is_last =
                    matches!(self.nth(1), next if next.kind == Kind::End || next.is(sym::SEMI) || next.starts_line());
                if self.peek().is_name() && (is_last || self.callable_ahead()?.is_none()) {
                    self.refer(Spaces::LABEL, Form::Plain);
                }
            }
            _ => {}
        }
        self.semicolon()
    }

    fn labelled_statement(&mut self) -> Result<Shape> {
        self.declare(BindingKind::Other, Spaces::LABEL, Form::Plain)?;
        self.bump();
        self.body()
    }
}
