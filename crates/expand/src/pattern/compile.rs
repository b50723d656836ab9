//! A pattern's tokens to its elements, and the notation that patterns share with templates.

use super::{ClassName, Element, ElementKind, Pattern, Repeat, is_variable};
use crate::hygiene::Spaces;
use crate::{Expander, Result};
use panela_syntax::{Class, Diagnostic, Kind, Symbol, Token, sym};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy)]
pub(crate) struct PatternStyle {
    pub is_infix: bool,
    pub takes_name: bool,
    /// In a macro named `block`, `:block` is still the built-in class.
    pub own_name: Symbol,
}

/// The `(,) ...+` after something that repeats.
pub(crate) struct Dots {
    pub token: Token,
    pub separator: Vec<Token>,
    pub at_least_one: bool,
}

impl Expander<'_> {
    pub(crate) fn compile_pattern(&mut self, braces: &Token, style: PatternStyle) -> Result<Pattern> {
        let mut pattern = Pattern { takes_name: style.takes_name, ..Pattern::empty(braces) };
        self.within(braces, |this| {
            if style.is_infix {
                pattern.left = Some(this.elements_until(sym::PIPE, style)?);
                this.take_in_definition(|token| token.is(sym::PIPE), "a `|` for the macro's name")?;
            }
            pattern.elements = this.elements_until(sym::NONE, style)?;
            Ok(())
        })?;
        if style.takes_name {
            match pattern.elements.first_mut() {
                // The macro may have been imported under another name.
                Some(first @ Element { kind: ElementKind::Literal, .. }) => first.kind = ElementKind::Wildcard,
                Some(Element { kind: ElementKind::Group(_), .. }) | None => {
                    let error = Diagnostic::error(braces.span, "a `case` pattern starts with the macro's name");
                    return Err(self.fail(braces, error.help("write `_` first to ignore it")));
                }
                Some(_) => {}
            }
        }
        let (mut seen, mut repeats_variable) = (FxHashSet::default(), false);
        pattern.visit(&mut |element| repeats_variable |= element.variable().is_some_and(|name| !seen.insert(name)));
        Ok(Pattern { repeats_variable, ..pattern })
    }

    fn elements_until(&mut self, end: Symbol, style: PatternStyle) -> Result<Vec<Element>> {
        let mut elements = Vec::new();
        while !self.at_end() && !self.at(end) {
            let follows_comma = self.at(sym::COMMA);
            let mut element = self.pattern_element(style, &mut elements)?;
            if let Some(Dots { token, separator, at_least_one }) = self.opt_dots(follows_comma)? {
                element = Element {
                    token,
                    kind: ElementKind::Repeat(Box::new(Repeat { body: element, separator, at_least_one })),
                };
            }
            elements.push(element);
        }
        Ok(elements)
    }

    /// `$[a b]` is two elements, of which all but the last go to `earlier`.
    fn pattern_element(&mut self, style: PatternStyle, earlier: &mut Vec<Element>) -> Result<Element> {
        let token = self.take();
        let kind = match token.symbol() {
            sym::DOLLAR if self.at_kind(Kind::Bracket) && !self.trees.children(self.peek()).is_empty() => {
                let escaped = self.take();
                earlier.extend(self.literal_elements(&escaped)?);
                return Ok(earlier.pop().expect("the brackets are not empty"));
            }
            sym::DOLLAR if self.at_kind(Kind::Paren) => {
                let group = self.take();
                let elements = self.group_elements(&group, style)?;
                if self.opt_question_mark() { ElementKind::Optional(elements) } else { ElementKind::Sequence(elements) }
            }
            sym::UNDERSCORE => ElementKind::Wildcard,
            _ if is_variable(&self.world, &token) => self.variable_kind(style)?,
            _ if token.is_group() => ElementKind::Group(self.group_elements(&token, style)?),
            _ => ElementKind::Literal,
        };
        Ok(Element { token, kind })
    }

    fn group_elements(&mut self, group: &Token, style: PatternStyle) -> Result<Vec<Element>> {
        self.within(group, |this| this.elements_until(sym::NONE, style))
    }

    fn literal_elements(&mut self, group: &Token) -> Result<Vec<Element>> {
        self.within(group, |this| {
            let mut elements = Vec::new();
            while !this.at_end() {
                let token = this.take();
                let kind = if token.is_group() {
                    ElementKind::Group(this.literal_elements(&token)?)
                } else {
                    ElementKind::Literal
                };
                elements.push(Element { token, kind });
            }
            Ok(elements)
        })
    }

    fn variable_kind(&mut self, style: PatternStyle) -> Result<ElementKind> {
        let [colon, token, after] = self.lookahead();
        if colon.is(sym::COLON) && token.kind == Kind::Paren {
            self.skip(2);
            return self.group_elements(&token, style).map(ElementKind::Sequence);
        }
        if colon.is(sym::COLON) && token.kind == Kind::Bracket && token.touches() {
            self.skip(2);
            return self.literal_elements(&token).map(ElementKind::Sequence);
        }
        // In `{ $key: $value }` the colon is the caller's.
        let is_macro = || self.resolve_macro(token.symbol(), token.context, self.here(), Spaces::MACRO, true).is_some();
        let is_notation = is_variable(&self.world, &token) || token.is(sym::DOLLAR) || token.is(sym::UNDERSCORE);
        if !colon.is(sym::COLON) || token.kind != Kind::Word || is_notation && !is_macro() {
            return Ok(ElementKind::Variable(None));
        }
        let class = if matches!(token.symbol(), sym::INVOKE | sym::INVOKE_ONCE | sym::INVOKE_REC)
            && after.kind == Kind::Paren
        {
            self.skip(3);
            let name = self.macro_name(&after)?.text;
            let keeps_expanding = token.is(sym::INVOKE_REC);
            ClassName { token: self.trees.inside(&after)[0], name, built_in: None, keeps_expanding }
        } else {
            self.skip(2);
            let built_in = Class::named(self.name_of(token.symbol()));
            let name = if built_in.is_some() && token.is(style.own_name) { sym::NONE } else { token.symbol() };
            ClassName { token, name, built_in, keeps_expanding: false }
        };
        Ok(ElementKind::Variable(Some(class)))
    }

    pub(crate) fn opt_question_mark(&mut self) -> bool {
        let found = self.at(sym::QUESTION) && self.peek().touches();
        self.skip(usize::from(found));
        found
    }

    /// Dots that follow a comma and touch the next token are JavaScript's spread.
    pub(crate) fn opt_dots(&mut self, follows_comma: bool) -> Result<Option<Dots>> {
        let [first, second] = self.lookahead();
        let separator = if second.is(sym::ELLIPSIS) && self.is_separator(&first) {
            self.skip(1);
            self.trees.inside(&first).to_vec()
        } else if first.is(sym::ELLIPSIS) && !(follows_comma && second.kind != Kind::End && second.touches()) {
            Vec::new()
        } else {
            return Ok(None);
        };
        let token = self.take();
        let at_least_one = self.at(sym::PLUS) && self.peek().touches();
        self.skip(usize::from(at_least_one));
        if self.at(sym::ELLIPSIS) && !(self.nth(1).kind != Kind::End && self.nth(1).touches()) {
            let error = Diagnostic::error(self.peek().span, "a repetition cannot be repeated directly");
            return Err(self.fail(self.peek(), error.help("nest it, as in `$($x ...) ...`")));
        }
        Ok(Some(Dots { token, separator, at_least_one }))
    }

    /// One token, or the pieces of one operator, in parentheses.
    pub(crate) fn is_separator(&self, token: &Token) -> bool {
        token.kind == Kind::Paren
            && match self.trees.inside(token) {
                [] => false,
                [only] => !only.is_group() && !is_variable(&self.world, only) && !only.is(sym::UNDERSCORE),
                pieces => pieces.iter().all(|piece| piece.kind == Kind::Punct),
            }
    }
}
