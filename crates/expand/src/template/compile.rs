//! A template's tokens to its pieces.

use super::{Piece, Repetition, Splice, Template};
use crate::pattern::{Pattern, is_variable};
use crate::{Expander, Result};
use panela_syntax::{Class, Flags, Kind, Token, sym, with_stack};

/// How much of a template is notation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    /// Nothing: sweet.js's `quoteSyntax`.
    None,
    /// Only variables, inside `$[ ]`.
    Variables,
    Rule,
    /// Splices too, in `#{ }`.
    Quote,
}

impl Expander<'_> {
    pub(crate) fn compile_rule_template(&mut self, braces: &Token, pattern: &Pattern) -> Result<Template> {
        let template = self.compile_template(braces, Notation::Rule)?;
        self.lint_template(&template, pattern)?;
        Ok(template)
    }

    pub(crate) fn compile_template(&mut self, braces: &Token, notation: Notation) -> Result<Template> {
        let mut splices = Vec::new();
        let mut pieces = self.pieces_of(braces, notation, &mut splices)?;
        // The line break before the template's own closing brace says nothing of the caller's lines.
        if let Some(Piece::Token(last) | Piece::Group(last, _)) = pieces.last_mut() {
            last.flags -= Flags::BREAK_AFTER;
        }
        if let ([Piece::Splice(..)], [only]) = (&pieces[..], &mut splices[..]) {
            only.needs_value = true;
        }
        Ok(Template { token: *braces, pieces, splices })
    }

    fn pieces_of(&mut self, group: &Token, notation: Notation, splices: &mut Vec<Splice>) -> Result<Vec<Piece>> {
        self.within(group, |this| {
            let (mut pieces, mut before) = (Vec::new(), [*group; 2]);
            before[1].kind = Kind::End;
            while !this.at_end() {
                let (first, start, at_first) = (*this.peek(), pieces.len(), this.input);
                let is_sequence = this.piece(notation, before, &mut pieces, splices)?;
                let last = *this.trees[at_first.run()]
                    .iter()
                    .take(this.input.index.wrapping_sub(at_first.index) as usize)
                    .next_back()
                    .unwrap_or(&first);
                before = [before[1], last];
                if !matches!(notation, Notation::Rule | Notation::Quote) {
                    continue;
                }
                let Some(dots) = this.opt_dots(first.is(sym::COMMA))? else { continue };
                let mut repeated = pieces.split_off(start);
                if is_sequence && let Some(Piece::Group(_, contents)) = repeated.pop() {
                    repeated = contents;
                }
                let variables = repeating_variables(&repeated);
                let repetition = Repetition {
                    start: first,
                    dots: dots.token,
                    pieces: repeated,
                    separator: dots.separator,
                    variables,
                };
                pieces.push(Piece::Repeat(Box::new(repetition)));
            }
            Ok(pieces)
        })
    }

    /// Returns whether it was a `$( )`. `before` are the two trees before it.
    fn piece(
        &mut self,
        notation: Notation,
        before: [Token; 2],
        pieces: &mut Vec<Piece>,
        splices: &mut Vec<Splice>,
    ) -> Result<bool> {
        let mut token = self.take();
        token.flags -= Flags::PARSED - Flags::GLUED;
        let next = *self.peek();
        let has_notation = matches!(notation, Notation::Rule | Notation::Quote);
        match (token.symbol(), next.kind) {
            (sym::DOLLAR, Kind::Bracket) if has_notation => {
                self.skip(1);
                let mut escaped = self.pieces_of(&next, Notation::Variables, splices)?;
                if let Some(Piece::Token(first) | Piece::Variable(first) | Piece::Group(first, _)) = escaped.first_mut()
                {
                    self.place_at(first, &token);
                }
                pieces.extend(escaped);
            }
            (sym::DOLLAR, Kind::Paren) if has_notation => {
                self.skip(1);
                let (contents, mark) = (self.pieces_of(&next, notation, splices)?, *self.peek());
                if self.opt_question_mark() {
                    pieces.push(Piece::Optional(Box::new([token, next, mark]), contents));
                } else if self.at_escaped_dots() {
                    pieces.extend([Piece::Token(token), Piece::Group(next, contents)]);
                } else {
                    let mut group = next;
                    self.place_at(&mut group, &token);
                    pieces.push(Piece::Group(group, contents));
                    return Ok(true);
                }
            }
            (sym::DOLLAR, Kind::Brace) if notation == Notation::Quote && next.touches() => {
                self.skip(1);
                let starts_item = matches!(before[1].kind, Kind::End | Kind::Brace) || before[1].is(sym::SEMI);
                let needs_value = !(starts_item && self.frame.group.kind == Kind::Brace);
                pieces.push(Piece::Splice(token, splices.len()));
                splices.push(Splice { dollar: token, code: next, class: self.opt_splice_class(), needs_value });
            }
            (sym::CONCAT | sym::CAPTURE | sym::STRING | sym::LOCAL, Kind::Paren)
                if has_notation && !self.at_separator_and_dots() =>
            {
                self.skip(1);
                pieces.push(Piece::NameForm(Box::new([token, next]), self.pieces_of(&next, notation, splices)?));
            }
            _ if token.is_group() => {
                // The splices of an inner `#{ }` belong to the macro that this template defines.
                let is_quote = token.kind == Kind::Brace
                    && (before[1].is(sym::HASH)
                        || before[0].is(sym::HASH) && Class::named(self.name_of(before[1].symbol())).is_some());
                let inner = if is_quote && notation == Notation::Quote { Notation::Rule } else { notation };
                if let Kind::Node(_) = token.kind {
                    token.note = Token::NO_NOTE;
                }
                token.flags -= Flags::EXPANDED;
                let mut contents = self.pieces_of(&token, inner, splices)?;
                if let [.., Piece::Token(keyword), Piece::Group(..), Piece::Token(arrow)] = &pieces[..]
                    && matches!(keyword.symbol(), sym::RULE | sym::CASE | sym::INFIX)
                    && arrow.is(sym::ARROW)
                {
                    leave_captures(&mut contents);
                }
                pieces.push(Piece::Group(token, contents));
            }
            _ if notation != Notation::None && is_variable(&self.world, &token) => pieces.push(Piece::Variable(token)),
            _ => pieces.push(Piece::Token(token)),
        }
        Ok(false)
    }

    fn at_separator_and_dots(&self) -> bool {
        self.nth(1).is(sym::ELLIPSIS) && self.trees.inside(self.peek()).iter().all(|token| token.kind == Kind::Punct)
    }

    /// `$[...]` or `(,) $[...]`: the repetition of a macro that this template defines.
    fn at_escaped_dots(&self) -> bool {
        let ahead = usize::from(self.is_separator(self.peek()));
        let brackets = self.nth(ahead + 1);
        self.nth(ahead).is(sym::DOLLAR)
            && brackets.kind == Kind::Bracket
            && matches!(self.trees.inside(brackets), [only] if only.is(sym::ELLIPSIS))
    }

    fn opt_splice_class(&mut self) -> Option<Class> {
        let [colon, name] = self.lookahead();
        let class = Class::named(self.name_of(name.symbol()))
            .filter(|_| colon.is(sym::COLON) && colon.touches() && name.touches())?;
        self.skip(2);
        Some(class)
    }
}

/// In a rule that a template defines, `$capture(name)` is for that rule's callers.
fn leave_captures(pieces: &mut Vec<Piece>) {
    for piece in std::mem::take(pieces) {
        match piece {
            Piece::NameForm(form, contents) if form[0].is(sym::CAPTURE) => {
                pieces.extend([Piece::Variable(form[0]), Piece::Group(form[1], contents)]);
            }
            Piece::Group(group, mut contents) => {
                with_stack(|| leave_captures(&mut contents));
                pieces.push(Piece::Group(group, contents));
            }
            other => pieces.push(other),
        }
    }
}

/// In `$($a [$b ...]) ...` the inner repetition needs one level of `$b`, and the outer takes only what is left over.
fn repeating_variables(pieces: &[Piece]) -> Vec<(Token, usize)> {
    let mut variables: Vec<(Token, usize)> = Vec::new();
    for piece in pieces {
        let found = match piece {
            Piece::Variable(variable) => vec![(*variable, 0)],
            Piece::Group(_, inner) | Piece::NameForm(_, inner) | Piece::Optional(_, inner) => {
                with_stack(|| repeating_variables(inner))
            }
            Piece::Repeat(inner) => match inner.variables[..] {
                [(only, reserved)] => vec![(only, reserved + 1)],
                _ => inner.variables.clone(),
            },
            _ => continue,
        };
        for (variable, reserved) in found {
            match variables.iter_mut().find(|known| known.0.value == variable.value) {
                Some(known) => known.1 = known.1.min(reserved),
                None => variables.push((variable, reserved)),
            }
        }
    }
    variables
}
