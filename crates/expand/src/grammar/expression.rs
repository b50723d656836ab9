//! Expressions down to their operands: commas, assignment, conditionals, and binary operators by Pratt parsing.

use super::operators::*;
use crate::call::Position;
use crate::hygiene::Spaces;
use crate::{Expander, Result};
use panela_syntax::{Class, Context, Diagnostic, Flags, Kind, Symbol, Token, sym};

/// An expression in the output.
#[derive(Clone, Copy)]
pub(crate) struct Operand {
    pub start: u32,
    /// How tightly its text holds together.
    pub precedence: Precedence,
    /// It is one node, which gets parentheses only if its surroundings turn out to need them.
    pub is_node: bool,
}

impl Operand {
    pub(super) fn new(start: u32, precedence: Precedence) -> Self {
        Self { start, precedence, is_node: false }
    }

    /// A node that has been captured, so that nothing is known yet of how it holds together.
    pub fn node(start: u32) -> Self {
        Self { start, precedence: PRIMARY, is_node: true }
    }
}

impl Expander<'_> {
    pub(crate) fn expression(&mut self) -> Result<Operand> {
        let mut operand = self.assignment()?;
        while self.eat(sym::COMMA) {
            self.assignment()?;
            operand = Operand::new(operand.start, SEQUENCE);
        }
        Ok(operand)
    }

    #[inline]
    pub(crate) fn assignment(&mut self) -> Result<Operand> {
        self.assignment_above(LOWEST)
    }

    /// Leaves custom operators of at most this precedence to the caller.
    pub(super) fn assignment_above(&mut self, floor: Precedence) -> Result<Operand> {
        self.next_flags |= Flags::STARTS_EXPRESSION;
        if ends_expression(self.nth(1)) && self.at_lone_operand() {
            return Ok(self.lone_operand());
        }
        self.descend(|this| {
            this.restartable_unless(this.mode.local.statement_start == Some(this.out_len()), |this| {
                let left = this.binary(floor)?;
                let whole = if this.at_fence() { left } else { this.conditional_or_assignment(left, floor)? };
                Ok(this.enclose_below(whole, ASSIGNMENT))
            })
        })
    }

    #[inline]
    fn conditional_or_assignment(&mut self, left: Operand, floor: Precedence) -> Result<Operand> {
        let may_go_on =
            |symbol: Symbol| symbol.is_assignment() || matches!(symbol, sym::QUESTION | sym::STAR | sym::AND | sym::OR);
        if !may_go_on(self.peek().symbol()) || self.macro_ahead(Spaces::BINARY_OPERATOR)?.is_some() {
            return Ok(left);
        }
        match self.peek_operator() {
            Some(operator) if operator.precedence == ASSIGNMENT && self.operand_follows(operator.pieces) => {
                self.assignment_target(left)?;
                self.bump_pieces(operator.pieces);
                self.assignment_above(floor)?;
                Ok(Operand::new(left.start, ASSIGNMENT))
            }
            None if self.at(sym::QUESTION) && self.operand_follows(1) => {
                self.enclose_below(left, COALESCED);
                self.bump();
                let outer = self.mode.local;
                (self.mode.local.no_in, self.mode.local.colon_is_due) = (false, true);
                self.assignment()?;
                self.mode.local = outer;
                self.expect(sym::COLON)?;
                self.assignment_above(floor)?;
                Ok(Operand::new(left.start, CONDITIONAL))
            }
            _ => Ok(left),
        }
    }

    pub(super) fn assignment_target(&mut self, target: Operand) -> Result<()> {
        let first = self.out[target.start as usize];
        let leaf = self.trees.first_leaf(&first);
        let is_literal = self.out_len() == target.start + 1
            && (matches!(leaf.kind, Kind::Number | Kind::String)
                && target.precedence != CALL
                && self.is_single_token(&first));
        if is_literal || target.precedence < UPDATE && target.precedence != ENDS_IN_TYPE && target.precedence != UNARY {
            let (error, operator) = (Diagnostic::error(first.span, "this cannot be assigned to"), *self.peek());
            let is_argument = first.context == Context::ROOT && operator.context != Context::ROOT;
            return Err(if is_argument && !self.mode.tentative {
                self.fail_in_call(&operator, &first, error)
            } else {
                self.syntax_error(&first, error)
            });
        }
        self.enclose_below(target, UPDATE);
        Ok(())
    }

    fn is_single_token(&self, token: &Token) -> bool {
        !matches!(token.kind, Kind::Node(_)) || matches!(self.trees.inside(token), [only] if self.is_single_token(only))
    }

    /// An operand, and the operators after it that bind more tightly than `floor`.
    pub(crate) fn binary(&mut self, floor: Precedence) -> Result<Operand> {
        let checkpoint = self.checkpoint();
        let was_capturing = self.mode.capturing;
        let mut left = self.operand()?;
        let binds = |precedence, groups_right| precedence > floor || precedence == floor && groups_right;
        while matches!(self.peek().kind, Kind::Punct | Kind::Word) && !self.at_fence() {
            if let Some(custom) = self.macro_ahead(Spaces::BINARY_OPERATOR)? {
                let (precedence, groups_right) = self.world.definition(custom.id).fixity();
                if !binds(precedence, groups_right) || !self.operand_follows(custom.pieces) {
                    break;
                }
                // The template may move its operands, so the rest of the chain is captured, and lands once, as a whole.
                if !self.mode.capturing {
                    self.forget_since(&checkpoint);
                    self.mode.capturing = true;
                }
                left = self.apply_operator(custom, Some(left.start))?;
                continue;
            }
            match self.peek_operator() {
                Some(operator)
                    if operator.precedence != ASSIGNMENT
                        && binds(operator.precedence, operator.precedence == EXPONENT)
                        && (operator.symbol == sym::AS
                            || operator.symbol == sym::SATISFIES
                            || self.operand_follows(operator.pieces)) =>
                {
                    left = self.built_in_binary(left, operator)?;
                }
                _ => break,
            }
        }
        if self.mode.capturing != was_capturing {
            self.mode.capturing = false;
            return self.land(left.start);
        }
        Ok(left)
    }

    /// What follows a custom operator. It may be an arrow function, whatever the precedence.
    pub(crate) fn right_operand(&mut self, precedence: Precedence) -> Result<()> {
        self.next_flags |= Flags::STARTS_EXPRESSION;
        if precedence < ASSIGNMENT {
            self.assignment_above(precedence)
        } else {
            self.descend(|this| this.binary(precedence))
        }
        .map(drop)
    }

    fn built_in_binary(&mut self, left: Operand, operator: Operator) -> Result<Operand> {
        if matches!(operator.symbol, sym::AS | sym::SATISFIES) {
            self.enclose_below(left, RELATIONAL);
            self.type_assertion()?;
            self.try_infix_call()?;
            return Ok(Operand::new(left.start, ENDS_IN_TYPE));
        }
        let (left_needs, right_needs, result) = match operator.symbol {
            sym::QUESTION if left.precedence == COALESCED => (COALESCED, BITWISE_OR, COALESCED),
            sym::QUESTION => (BITWISE_OR, BITWISE_OR, COALESCED),
            _ if operator.precedence == EXPONENT => (UPDATE, EXPONENT, EXPONENT),
            _ => (operator.precedence, operator.precedence + 0.25, operator.precedence),
        };
        self.refuse_mixing(left, left_needs)?;
        self.enclose_below(left, left_needs);
        self.bump_pieces(operator.pieces);
        let right = self.descend(|this| this.binary(operator.precedence))?;
        self.refuse_mixing(right, right_needs)?;
        let right = self.enclose_below(right, right_needs);
        Ok(Operand::new(left.start, result.min(right.precedence)))
    }

    /// `-a ** b` and `a ?? b || c` are left to swc, but a typed template must not wait for a call.
    #[inline]
    fn refuse_mixing(&self, operand: Operand, needed: Precedence) -> Result<()> {
        let is_loose = !operand.is_node && (COALESCED..needed).contains(&operand.precedence);
        if self.checking.is_none() || self.mode.tentative || !is_loose {
            return Ok(());
        }
        Err(self.error(&self.out[operand.start as usize], "expected parentheses around the operand that starts here"))
    }

    /// Lands captured output, from `start` on, as one operand.
    pub(super) fn land(&mut self, start: u32) -> Result<Operand> {
        if self.out_len() > start + 1 {
            self.wrap_output(start, Kind::Node(Class::Expr));
        }
        let node = self.out[start as usize];
        self.out.truncate(start as usize);
        self.next_flags = node.flags & (Flags::STARTS_EXPRESSION | Flags::STARTS_STATEMENT);
        self.push_tokens(&[node]);
        self.expression_node()
    }

    pub(super) fn expression_node(&mut self) -> Result<Operand> {
        let start = self.out_len();
        let mut precedence = PRIMARY;
        if self.mode.capturing {
            self.bump();
        } else {
            precedence = self.inside(Self::node_expression)?.precedence;
        }
        let operand = Operand { start, precedence, is_node: true };
        let may_hold_in = self.mode.local.no_in && precedence <= RELATIONAL;
        Ok(if may_hold_in || self.may_close_type_arguments(operand) {
            self.enclose_below(operand, PRIMARY)
        } else {
            operand
        })
    }

    /// After some `a < b,` TypeScript would read `c > (d)` as the end of a call's type arguments.
    #[inline]
    fn may_close_type_arguments(&self, node: Operand) -> bool {
        let closes = |pair: &[Token]| {
            pair[0].is(sym::GT)
                && (matches!(pair[1].kind, Kind::Paren | Kind::Template) || pair[1].has(Flags::ENCLOSED))
        };
        node.precedence <= RELATIONAL
            && self.file.source.dialect.typescript
            && node.start > self.frame.base
            && self.out[node.start as usize - 1].is(sym::COMMA)
            && self.trees.inside(&self.out[node.start as usize]).windows(2).any(closes)
    }

    /// Gives a node parentheses if it holds together less tightly than `needed`.
    #[inline]
    pub(super) fn enclose_below(&mut self, operand: Operand, needed: Precedence) -> Operand {
        if operand.is_node && operand.precedence < needed {
            self.out[operand.start as usize].flags |= Flags::ENCLOSED;
            return Operand::new(operand.start, PRIMARY);
        }
        operand
    }

    /// Keeps an expression from being read as a block or, if `or_declaration`, as a declaration.
    pub(super) fn guard_start(&mut self, start: u32, or_declaration: bool) {
        let first = &self.out[start as usize];
        let leaf = self.trees.first_leaf(first);
        let is_node = matches!(first.kind, Kind::Node(_));
        let declares = match leaf.symbol() {
            sym::FUNCTION | sym::CLASS | sym::AT => true,
            sym::ASYNC | sym::LET => is_node,
            _ => false,
        };
        if self.mode.capturing {
        } else if or_declaration && declares && is_node {
            self.out[start as usize].flags |= Flags::ENCLOSED;
        } else if leaf.kind == Kind::Brace || or_declaration && declares {
            self.wrap_output(start, Kind::Paren);
        }
    }

    #[inline]
    pub(super) fn at_fence(&self) -> bool {
        self.mode.local.fence == Some(self.input)
    }

    /// A captured expression stops before an operator with no operand: that is the pattern's, as in `$a:expr =!= $b`.
    #[inline]
    pub(super) fn operand_follows(&mut self, pieces: usize) -> bool {
        let follows = !self.mode.tentative || self.starts_expression(self.nth(pieces));
        if !follows && self.recorder.is_some() {
            let operator = self.input;
            self.skip(pieces);
            self.note_mismatch(Class::Expr.description());
            self.input = operator;
        }
        follows
    }

    pub(crate) fn starts_expression(&self, token: &Token) -> bool {
        match token.kind {
            Kind::End | Kind::Slot => false,
            Kind::Node(class) => class == Class::Expr,
            Kind::Word | Kind::Punct => {
                token.is_name()
                    || token.symbol().is_value_keyword()
                    || matches!(
                        token.symbol(),
                        sym::FUNCTION | sym::CLASS | sym::NEW | sym::IMPORT | sym::TYPEOF | sym::VOID | sym::DELETE
                    )
                    || matches!(
                        token.symbol(),
                        sym::PLUS | sym::MINUS | sym::BANG | sym::TILDE | sym::PLUS_PLUS | sym::MINUS_MINUS
                    )
                    || matches!(token.symbol(), sym::HASH | sym::AT)
                    || token.is(sym::LT) && self.is_type_syntax(token)
                    || self.may_start_call(token)
            }
            _ => true,
        }
    }

    /// The contents of an argument list or, with `holes`, of an array.
    pub(super) fn elements(&mut self, holes: bool) -> Result<()> {
        self.comma_list(|this| {
            if holes && this.at(sym::COMMA) {
                return Ok(true);
            }
            this.element()
        })
    }

    pub(super) fn element(&mut self) -> Result<bool> {
        self.restartable(|this| {
            this.next_flags |= Flags::STARTS_EXPRESSION;
            if this.expand_calls(Position::Element)? && (this.at_end() || this.at(sym::COMMA)) {
                return Ok(false);
            }
            this.eat(sym::ELLIPSIS);
            this.assignment().map(|_| true)
        })
    }
}

#[inline]
fn ends_expression(token: &Token) -> bool {
    token.kind == Kind::End || matches!(token.symbol(), sym::COMMA | sym::SEMI)
}
