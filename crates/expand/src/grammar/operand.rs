//! Operands: prefix operators, primary expressions, and the chain of calls and members after them.

use super::Operand;
use super::operators::*;
use crate::call::{Callee, Position};
use crate::hygiene::{Form, Spaces};
use crate::input::Cursor;
use crate::{Expander, Result};
use panela_syntax::{Class, Flags, Kind, Token, sym};

/// How much may follow a primary expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Chain {
    Full,
    /// The arguments belong to the `new`.
    Constructor,
    /// Brackets start the decorated member's key.
    Decorator,
}

impl Expander<'_> {
    #[inline]
    pub(super) fn operand(&mut self) -> Result<Operand> {
        if self.at_lone_operand() {
            return Ok(self.lone_operand());
        }
        self.restartable_unless(self.next_flags.contains(Flags::STARTS_EXPRESSION), Self::prefixed)
    }

    #[inline]
    pub(super) fn lone_operand(&mut self) -> Operand {
        let (start, kind) = (self.out_len(), self.peek().kind);
        if kind == Kind::Word {
            self.refer(Spaces::VALUE, Form::Plain)
        } else {
            self.bump()
        }
        Operand::new(start, if kind == Kind::Number { OPEN_CHAIN } else { PRIMARY })
    }

    /// A plain name or literal that nothing continues. Taking those directly saves a tenth of the time of parsing.
    #[inline]
    pub(super) fn at_lone_operand(&self) -> bool {
        let (token, next) = (self.peek(), self.nth(1));
        let is_plain = |token: &Token| self.world.hints(token.symbol()).is_empty();
        (matches!(token.kind, Kind::Number | Kind::String)
            || token.kind == Kind::Word && token.symbol().is_plain_name())
            && (next.kind == Kind::End || next.symbol().ends_operand())
            && is_plain(token)
            && is_plain(next)
            && !self.at_result_start()
    }

    fn prefixed(&mut self) -> Result<Operand> {
        let start = self.out_len();
        self.expand_calls(Position::Expression)?;
        if let Some(end) = self.take_whole_result() {
            let whole = self.whole_result(end)?;
            return self.chain(whole, Chain::Full);
        }
        let token = *self.peek();
        if let Some(operator) = self.unary_operator_ahead()? {
            return self.custom_unary(operator);
        }
        match token.symbol() {
            sym::BANG | sym::TILDE | sym::PLUS | sym::MINUS | sym::TYPEOF | sym::VOID | sym::DELETE => self.bump(),
            sym::AWAIT if self.await_is_operator() => self.bump(),
            sym::PLUS_PLUS | sym::MINUS_MINUS => {
                self.bump();
                let target = self.descend(|this| this.binary(UPDATE))?;
                self.assignment_target(target)?;
                return Ok(Operand::new(start, UPDATE));
            }
            sym::YIELD if self.next_flags.contains(Flags::STARTS_EXPRESSION) && self.yield_is_operator() => {
                return self.yield_expression();
            }
            _ => {
                self.try_infix_on_unparsed()?;
                if self.next_flags.contains(Flags::STARTS_EXPRESSION) && self.opt_arrow_function()? {
                    return Ok(Operand::new(start, ASSIGNMENT));
                }
                if !(token.is(sym::LT) && self.opt_angle_bracket_assertion()?) {
                    let primary = self.primary()?;
                    return self.chain(primary, Chain::Full);
                }
            }
        }
        let operand = self.descend(|this| this.binary(UNARY))?;
        self.enclose_below(operand, UNARY);
        Ok(Operand::new(start, UNARY))
    }

    /// Parses a macro's result that ends at `end`. If it is one whole expression, it stays one.
    fn whole_result(&mut self, end: Cursor) -> Result<Operand> {
        let outer = self.mode.local.fence.replace(end);
        let mut operand = self.assignment()?;
        self.mode.local.fence = outer;
        if self.input == end && !operand.is_node && self.stays_whole(operand) {
            self.wrap_output(operand.start, Kind::Node(Class::Expr));
            operand.is_node = true;
        }
        Ok(operand)
    }

    /// As in sweet.js, a prefix operator reaches past the result: `!$x` serves for `not f(x)`. That is no use to an
    /// `await` whose operand the template has finished, and no JavaScript before `**`.
    fn stays_whole(&self, result: Operand) -> bool {
        let (first, last) = (self.out[result.start as usize], self.out[self.out.len() - 1]);
        let is_finished = last.context == first.context || matches!(last.kind, Kind::Node(_));
        result.precedence < UNARY
            || result.precedence == UNARY && (first.is(sym::AWAIT) && is_finished || self.at_pair(sym::STAR, sym::STAR))
    }

    fn custom_unary(&mut self, operator: Callee) -> Result<Operand> {
        let was_capturing = std::mem::replace(&mut self.mode.capturing, true);
        let operand = self.apply_operator(operator, None)?;
        self.mode.capturing = was_capturing;
        self.land(operand.start)
    }

    /// Captured code does not know yet which function it will stand in, so what follows the word decides.
    fn await_is_operator(&self) -> bool {
        let next = self.nth(1);
        let is_postfix =
            matches!(next.symbol(), sym::PLUS_PLUS | sym::MINUS_MINUS) && !self.starts_expression(self.nth(2));
        let is_certain = self.mode.in_async || !self.file.source.dialect.may_be_script;
        let continues_name =
            matches!(next.symbol(), sym::OF | sym::AS) && !is_certain && self.starts_expression(self.nth(2));
        let has_empty_brackets =
            next.kind == Kind::Paren && self.trees.children(next).is_empty() && !self.nth(2).is(sym::ARROW);
        self.starts_expression(next)
            && !is_postfix
            && !continues_name
            && !has_empty_brackets
            && (is_certain || !next.starts_line())
    }

    fn yield_is_operator(&self) -> bool {
        let next = self.nth(1);
        let starts_operand =
            next.is(sym::STAR) || next.kind != Kind::Punct && self.starts_expression(next) && !next.is(sym::OF);
        let may_be_call = next.kind == Kind::Paren && next.touches();
        self.mode.in_generator || self.mode.strict || starts_operand && !may_be_call && !next.starts_line()
    }

    fn yield_expression(&mut self) -> Result<Operand> {
        let start = self.out_len();
        self.bump();
        if !self.peek().starts_line() && (self.eat(sym::STAR) || self.starts_expression(self.peek())) {
            self.assignment_above(ASSIGNMENT)?;
        }
        Ok(Operand::new(start, ASSIGNMENT))
    }

    pub(super) fn primary(&mut self) -> Result<Operand> {
        let (start, token) = (self.out_len(), *self.peek());
        match token.kind {
            Kind::Word => return self.word_expression(&token),
            Kind::Node(Class::Expr) => return self.expression_node(),
            Kind::Number => {
                self.bump();
                return Ok(Operand::new(start, OPEN_CHAIN));
            }
            Kind::String | Kind::Regex => self.bump(),
            Kind::Paren => self.parentheses(|this| this.expression().map(drop))?,
            Kind::Bracket => self.inside_when_landing(Kind::Bracket, |this| this.elements(true))?,
            Kind::Brace => self.inside_when_landing(Kind::Brace, Self::properties)?,
            Kind::Template => self.template_literal()?,
            Kind::Jsx => self.jsx_element()?,
            _ if token.is(sym::HASH) && self.opt_quote()? => return self.primary(),
            _ if token.is(sym::HASH) => self.private_name(false)?,
            _ if token.is(sym::AT) => self.class_expression()?,
            _ => return Err(self.expected("an expression")),
        }
        Ok(Operand::new(start, PRIMARY))
    }

    fn word_expression(&mut self, token: &Token) -> Result<Operand> {
        let start = self.out_len();
        match token.symbol() {
            sym::FUNCTION => self.function_expression()?,
            sym::ASYNC if self.followed_by(|next| next.is(sym::FUNCTION)) => self.function_expression()?,
            sym::CLASS => self.class_expression()?,
            sym::NEW if !self.nth(1).is(sym::DOT) => return self.descend(Self::new_expression),
            sym::NEW => self.bump(),
            sym::IMPORT if self.nth(1).is(sym::DOT) || self.nth(1).kind == Kind::Paren => self.bump(),
            symbol if symbol.is_value_keyword() => self.bump(),
            symbol if symbol.is_reserved() => return Err(self.expected("an expression")),
            _ if self.mode.compile_time && self.opt_compile_time_form()? => return self.primary(),
            _ => {
                let is_callee = matches!(self.nth(1).kind, Kind::Paren | Kind::Template)
                    && !self.out.last().is_some_and(|last| last.is(sym::NEW));
                self.refer(Spaces::VALUE, if is_callee { Form::Callee } else { Form::Plain });
            }
        }
        Ok(Operand::new(start, PRIMARY))
    }

    /// Capturing expands the macros in parentheses, as sweet.js does, but only once.
    #[inline]
    fn parentheses(&mut self, parse: impl Fn(&mut Self) -> Result<()>) -> Result<()> {
        if self.mode.capturing && self.peek().has(Flags::EXPANDED) {
            self.bump();
            return Ok(());
        }
        self.inside_required(Kind::Paren, parse)?;
        self.last_out().flags |= Flags::EXPANDED;
        Ok(())
    }

    fn new_expression(&mut self) -> Result<Operand> {
        let start = self.out_len();
        self.bump();
        let constructor = self.left_hand_side(Chain::Constructor)?;
        self.enclose_below(constructor, PRIMARY);
        let has_arguments = !self.at_fence() && self.at_arguments() && self.opt_arguments()?;
        Ok(Operand::new(start, if has_arguments { PRIMARY } else { OPEN_CHAIN }))
    }

    /// What `new`, `extends` and `@` take.
    pub(super) fn left_hand_side(&mut self, chain: Chain) -> Result<Operand> {
        self.expand_calls(Position::Expression)?;
        let primary = match self.take_whole_result() {
            Some(end) => self.whole_result(end)?,
            None => self.primary()?,
        };
        self.chain(primary, chain)
    }

    fn chain(&mut self, mut operand: Operand, chain: Chain) -> Result<Operand> {
        let mut is_optional = false;
        while !self.at_fence() {
            let token = *self.peek();
            if matches!(token.kind, Kind::Word | Kind::Punct) && !self.world.hints(token.symbol()).is_empty() {
                self.mark_term(operand.start);
                if self.macro_ahead(Spaces::BINARY_OPERATOR)?.is_some() {
                    break;
                } else if chain == Chain::Full && self.try_call_after_operand()? {
                    continue;
                }
            }
            let mut precedence =
                if operand.is_node && operand.precedence < CALL { PRIMARY } else { operand.precedence.max(CALL) };
            match token.kind {
                // A captured expression ends before the pattern's `..`.
                Kind::Punct if token.is(sym::DOT) && self.mode.tentative && !starts_member_name(self.nth(1)) => break,
                Kind::Punct if token.is(sym::DOT) => {
                    self.bump();
                    self.expand_member_name()?;
                    self.member_name()?;
                }
                Kind::Paren | Kind::Node(Class::Expr) if chain != Chain::Constructor && self.at_arguments() => {
                    if !self.opt_arguments()? {
                        break;
                    }
                    precedence = CALL;
                }
                Kind::Bracket if chain != Chain::Decorator => self.index()?,
                Kind::Template => self.template_literal()?,
                Kind::Punct if self.at_pair(sym::QUESTION, sym::DOT) => {
                    self.optional_link()?;
                    is_optional = true;
                }
                Kind::Punct
                    if chain == Chain::Full
                        && !token.starts_line()
                        && (token.is(sym::PLUS_PLUS) || token.is(sym::MINUS_MINUS)) =>
                {
                    self.assignment_target(operand)?;
                    self.bump();
                    operand = Operand::new(operand.start, UPDATE);
                    if self.peek().kind != Kind::Word && self.peek().kind != Kind::Punct {
                        break;
                    }
                    continue;
                }
                Kind::Punct if self.is_type_syntax(&token) && self.opt_typescript_link()? => {}
                _ => break,
            }
            self.enclose_below(operand, CALL);
            operand = Operand::new(operand.start, if is_optional { OPEN_CHAIN } else { precedence });
        }
        self.mark_term(operand.start);
        Ok(operand)
    }

    /// Records that the output from `start` on is one term, which an infix macro may not split.
    #[inline]
    fn mark_term(&mut self, start: u32) {
        for token in self.out[start as usize + 1..].iter_mut().rev().take_while(|token| !token.has(Flags::INSIDE_TERM))
        {
            token.flags |= Flags::INSIDE_TERM;
        }
    }

    /// As in sweet.js, a captured expression after an operand is its argument, unless it starts a line.
    fn at_arguments(&self) -> bool {
        self.at_kind(Kind::Paren) || self.does_for_parentheses(self.peek()) && !self.peek().starts_line()
    }

    /// A captured expression ends before parentheses that hold no arguments: they may be the pattern's.
    fn opt_arguments(&mut self) -> Result<bool> {
        let arguments = |this: &mut Self| this.parentheses(|this| this.elements(false));
        if self.mode.tentative { Ok(self.attempt(arguments)?.is_some()) } else { arguments(self).map(|()| true) }
    }

    fn index(&mut self) -> Result<()> {
        self.inside_when_landing(Kind::Bracket, |this| this.expression().map(drop))
    }

    fn optional_link(&mut self) -> Result<()> {
        self.bump_pieces(2);
        self.opt_type_arguments()?;
        match self.peek().kind {
            Kind::Paren => self.parentheses(|this| this.elements(false)),
            Kind::Bracket => self.index(),
            _ => self.member_name(),
        }
    }

    #[inline]
    pub(super) fn member_name(&mut self) -> Result<()> {
        self.open_expression_node();
        match self.peek().kind {
            Kind::Word => self.bump(),
            _ if self.at(sym::HASH) => self.private_name(false)?,
            _ => return Err(self.expected("a property name")),
        }
        Ok(())
    }
}

fn starts_member_name(token: &Token) -> bool {
    matches!(token.kind, Kind::Word | Kind::Node(Class::Expr)) || token.is(sym::HASH)
}
