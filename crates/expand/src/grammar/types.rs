//! TypeScript's types.

use crate::call::Position;
use crate::hygiene::{BindingKind, Form, ScopeKind, Spaces};
use crate::tokens::punctuation;
use crate::{Expander, Result};
use panela_syntax::{Class, Flags, Kind, Symbol, Token, sym};

const KEYWORD_TYPES: [&str; 10] =
    ["any", "bigint", "boolean", "never", "number", "object", "string", "symbol", "undefined", "unknown"];

/// How tightly a type's text holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tightness {
    FunctionOrConditional,
    Union,
    Intersection,
    Operator,
    Primary,
}

#[derive(Clone, Copy)]
struct Type {
    tightness: Tightness,
    /// Its place in the output, if it is one node that can still be given parentheses.
    node: Option<u32>,
}

impl Type {
    fn plain(tightness: Tightness) -> Self {
        Self { tightness, node: None }
    }
}

impl Expander<'_> {
    pub(crate) fn any_type(&mut self) -> Result<()> {
        self.whole_type(false).map(drop)
    }

    fn whole_type(&mut self, no_conditional: bool) -> Result<Type> {
        let outer = std::mem::replace(&mut self.mode.local.no_conditional_type, no_conditional);
        let parsed = self.descend(Self::function_or_conditional_type)?;
        self.mode.local.no_conditional_type = outer;
        Ok(if no_conditional { self.enclose_type_below(parsed, Tightness::Union) } else { parsed })
    }

    fn function_or_conditional_type(&mut self) -> Result<Type> {
        self.expand_calls(Position::Type)?;
        if self.at_function_type() {
            return self.function_type();
        }
        let checked = self.joined_types(sym::PIPE)?;
        if self.mode.local.no_conditional_type || !self.at(sym::EXTENDS) || self.peek().starts_line() {
            return Ok(checked);
        }
        self.enclose_type_below(checked, Tightness::Union);
        self.bump();
        self.scoped(ScopeKind::Block, |this| {
            let outer = this.infer_scope.replace(this.mode.scope);
            let constraint = this.whole_type(true);
            this.infer_scope = outer;
            constraint?;
            this.expect(sym::QUESTION)?;
            this.any_type()
        })?;
        self.expect(sym::COLON)?;
        self.any_type().map(|()| Type::plain(Tightness::FunctionOrConditional))
    }

    fn at_function_type(&self) -> bool {
        if self.at_kind(Kind::Paren) && self.nth(1).is(sym::ARROW) {
            // In `(x): (A | B) => y` the arrow is not the type's.
            return match self.trees.inside(self.peek()) {
                [first, ..] if first.is(sym::ELLIPSIS) || first.kind == Kind::Node(Class::Params) => true,
                [first, rest @ ..] if super::binding::starts_binding(first) || first.is(sym::THIS) => rest
                    .first()
                    .is_none_or(|next| matches!(next.symbol(), sym::COLON | sym::COMMA | sym::QUESTION | sym::ASSIGN)),
                contents => contents.is_empty(),
            };
        }
        self.at(sym::LT) || self.at(sym::NEW) || self.at(sym::ABSTRACT) && self.nth(1).is(sym::NEW)
    }

    fn function_type(&mut self) -> Result<Type> {
        self.eat(sym::ABSTRACT);
        self.eat(sym::NEW);
        self.scoped(ScopeKind::Parameters, |this| {
            this.opt_type_parameters()?;
            this.parameters()?;
            this.expect(sym::ARROW)?;
            this.return_type()
        })?;
        Ok(Type::plain(Tightness::FunctionOrConditional))
    }

    /// A type, `x is T` or `asserts x`.
    pub(super) fn return_type(&mut self) -> Result<()> {
        let is_subject = |token: &Token| token.is_name() || token.is(sym::THIS);
        let asserts = self.at(sym::ASSERTS)
            && self.followed_by(|next| {
                is_subject(next) && !(next.is(sym::IS) && !self.nth(2).is(sym::IS) && self.starts_type(self.nth(2)))
            });
        if asserts {
            self.bump();
        }
        if asserts || is_subject(self.peek()) && self.followed_by(|next| next.is(sym::IS)) {
            if !self.eat(sym::THIS) {
                self.refer(Spaces::VALUE, Form::Plain);
            }
            if self.peek().starts_line() || !self.eat(sym::IS) {
                return Ok(());
            }
        }
        self.any_type()
    }

    /// A union or an intersection.
    fn joined_types(&mut self, joiner: Symbol) -> Result<Type> {
        let tightness = if joiner == sym::PIPE { Tightness::Union } else { Tightness::Intersection };
        let mut is_joined = self.eat(joiner);
        loop {
            let member = match joiner {
                _ if is_joined && self.at_function_type() => self.function_type()?,
                sym::PIPE => self.joined_types(sym::AMP)?,
                _ => self.operator_type()?,
            };
            let continues = self.at(joiner)
                && self.macro_ahead(Spaces::BINARY_OPERATOR)?.is_none_or(|operator| operator.pieces == 1);
            if !is_joined && !continues {
                return Ok(member);
            }
            self.enclose_type_below(member, tightness);
            if !continues {
                return Ok(Type::plain(tightness));
            }
            is_joined = self.eat(joiner);
        }
    }

    fn operator_type(&mut self) -> Result<Type> {
        match self.peek().symbol() {
            sym::KEYOF | sym::READONLY | sym::UNIQUE if self.starts_type(self.nth(1)) => {
                self.bump();
                let operand = self.descend(Self::operator_type)?;
                self.enclose_type_below(operand, Tightness::Operator);
            }
            sym::INFER if self.nth(1).is_name() => self.infer_type()?,
            _ => {
                let mut parsed = self.primary_type()?;
                while self.at_kind(Kind::Bracket) && !self.peek().starts_line() && !self.at_fence() {
                    self.enclose_type_below(parsed, Tightness::Primary);
                    self.inside(|this| if this.at_end() { Ok(()) } else { this.any_type() })?;
                    parsed = Type::plain(Tightness::Primary);
                }
                return Ok(parsed);
            }
        }
        Ok(Type::plain(Tightness::Operator))
    }

    fn infer_type(&mut self) -> Result<()> {
        self.bump();
        let scope = self.mode.scope;
        self.mode.scope = self.infer_scope.unwrap_or(scope);
        let declared = self.binding_name(BindingKind::Type, Spaces::TYPE);
        self.mode.scope = scope;
        declared?;
        if self.at(sym::EXTENDS) {
            // Before a `?`, the `extends` is that of a conditional type, where one may stand.
            self.attempt(|this| {
                this.bump();
                this.whole_type(true)?;
                if this.at(sym::QUESTION) && !this.mode.local.no_conditional_type {
                    Err(crate::Stop::Mismatch)
                } else {
                    Ok(())
                }
            })?;
        }
        Ok(())
    }

    fn primary_type(&mut self) -> Result<Type> {
        self.expand_calls(Position::Type)?;
        self.open_expression_node();
        let (start, token) = (self.out_len(), *self.peek());
        match token.kind {
            Kind::Node(Class::Type) if !self.mode.capturing => {
                return Ok(Type { node: Some(start), ..self.inside(|this| this.whole_type(false))? });
            }
            Kind::Node(Class::Type) | Kind::String | Kind::Number => self.bump(),
            Kind::Paren => self.inside(Self::any_type)?,
            Kind::Bracket => self.inside(|this| this.comma_list(Self::tuple_element))?,
            Kind::Brace => self.inside(Self::type_members)?,
            Kind::Template => self.inside(|this| this.template_parts(Self::any_type))?,
            _ => match token.symbol() {
                sym::VOID | sym::NULL | sym::THIS | sym::TRUE | sym::FALSE => self.bump(),
                sym::MINUS if self.nth(1).kind == Kind::Number => self.bump_pieces(2),
                sym::TYPEOF => {
                    self.bump();
                    self.type_reference(Spaces::VALUE, Spaces::VALUE)?;
                    return Ok(Type::plain(Tightness::Primary));
                }
                _ if token.is_name() || token.is(sym::IMPORT) => {
                    self.type_reference(Spaces::TYPE, Spaces::NAMESPACE)?
                }
                _ => return Err(self.expected("a type")),
            },
        }
        Ok(Type::plain(Tightness::Primary))
    }

    fn type_reference(&mut self, alone: Spaces, before_dot: Spaces) -> Result<()> {
        // In `x as number < y` the `<` compares.
        let is_keyword = self.nth(1).is(sym::LT) && KEYWORD_TYPES.contains(&self.name_of(self.peek().symbol()));
        self.entity_name(alone, before_dot)?;
        if !self.peek().starts_line() && !is_keyword {
            self.opt_type_arguments()?;
        }
        Ok(())
    }

    /// `a`, `a.b.c`, `this.a` or `import("a").b`.
    pub(super) fn entity_name(&mut self, alone: Spaces, before_dot: Spaces) -> Result<()> {
        self.open_expression_node();
        if self.eat(sym::IMPORT) {
            self.require_group(Kind::Paren)?;
            self.bump();
        } else if self.peek().is_name() {
            self.refer(if self.nth(1).is(sym::DOT) { before_dot } else { alone }, Form::Plain);
        } else if self.at_kind(Kind::Word) {
            self.bump();
        } else {
            return Err(self.expected("a name"));
        }
        while self.eat(sym::DOT) {
            self.member_name()?;
        }
        Ok(())
    }

    fn tuple_element(&mut self) -> Result<bool> {
        self.eat(sym::ELLIPSIS);
        let is_optional = self.nth(1).is(sym::QUESTION);
        if self.at_kind(Kind::Word) && self.nth(1 + usize::from(is_optional)).is(sym::COLON) {
            (0..2 + usize::from(is_optional)).for_each(|_| self.bump());
            self.eat(sym::ELLIPSIS);
        }
        self.any_type()?;
        self.eat(sym::QUESTION);
        Ok(true)
    }

    pub(super) fn starts_type(&self, token: &Token) -> bool {
        match token.kind {
            Kind::Word => !matches!(token.symbol(), sym::EXTENDS | sym::IN | sym::INSTANCEOF),
            Kind::Punct => token.is(sym::MINUS),
            Kind::End | Kind::Slot | Kind::Regex | Kind::Jsx => false,
            _ => true,
        }
    }

    fn enclose_type_below(&mut self, parsed: Type, needed: Tightness) -> Type {
        match parsed.node {
            Some(index) if parsed.tightness < needed => {
                self.out[index as usize].flags |= Flags::ENCLOSED;
                Type::plain(Tightness::Primary)
            }
            _ => parsed,
        }
    }

    /// `<` items `>`. Either bracket may be the first piece of a longer token, as in `A<B<C>>`.
    pub(super) fn angle_list(&mut self, item: impl Fn(&mut Self) -> Result<()>) -> Result<()> {
        self.bump_first_piece();
        loop {
            item(self)?;
            if !self.eat(sym::COMMA) || self.at_closing_angle() {
                break;
            }
        }
        if !self.at_closing_angle() {
            return Err(self.expected("`,` or `>`"));
        }
        self.bump_first_piece();
        Ok(())
    }

    fn at_closing_angle(&self) -> bool {
        matches!(self.peek().symbol(), sym::GT | sym::SHR | sym::USHR | sym::GE | sym::SHR_ASSIGN | sym::USHR_ASSIGN)
    }

    fn bump_first_piece(&mut self) {
        self.split_angle();
        self.bump();
    }

    /// Makes the `<` or `>` that the next token starts with a token of its own.
    pub(crate) fn split_angle(&mut self) {
        let (first, rest) = match self.peek().symbol() {
            sym::SHL => (sym::LT, sym::LT),
            sym::SHR => (sym::GT, sym::GT),
            sym::USHR => (sym::GT, sym::SHR),
            sym::GE => (sym::GT, sym::ASSIGN),
            sym::SHR_ASSIGN => (sym::GT, sym::GE),
            sym::USHR_ASSIGN => (sym::GT, sym::SHR_ASSIGN),
            _ => return,
        };
        let whole = self.take();
        let (mut head, mut tail) = (Token { value: first.0, ..whole }, punctuation(rest, &whole));
        if !whole.has(Flags::MADE) {
            head.span.end = head.span.start + 1;
            (tail.span.start, tail.lead) = (head.span.end, head.span.end);
            tail.flags = whole.flags - Flags::LEAD;
        }
        head.flags -= Flags::BREAK_AFTER | Flags::PARSED;
        self.push_tokens(&[head, tail]);
    }
}
