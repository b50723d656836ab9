//! Whether the next tokens name a macro.

use crate::definition::{MacroId, MacroKind};
use crate::hygiene::Spaces;
use crate::world::NameHints;
use crate::{Expander, Result};
use panela_syntax::{Flags, Kind, Symbol, Token};

/// How many tokens a macro's name may have.
pub(crate) const MOST_PIECES: usize = 12;

#[derive(Clone, Copy)]
pub(crate) struct Callee {
    pub id: MacroId,
    /// How many tokens its name has here.
    pub pieces: usize,
}

impl Expander<'_> {
    #[inline]
    pub(crate) fn may_start_call(&self, token: &Token) -> bool {
        !self.world.hints(token.symbol()).is_empty() && !token.has(Flags::EXPANDED)
    }

    #[inline]
    pub(crate) fn callable_ahead(&mut self) -> Result<Option<Callee>> {
        Ok(self.macro_ahead(Spaces::MACRO)?.filter(|callee| self.world.definition(callee.id).kind == MacroKind::Macro))
    }

    #[inline]
    pub(crate) fn unary_operator_ahead(&mut self) -> Result<Option<Callee>> {
        Ok(self
            .macro_ahead(Spaces::MACRO)?
            .filter(|callee| matches!(self.world.definition(callee.id).kind, MacroKind::Unary(_))))
    }

    #[inline]
    pub(crate) fn macro_ahead(&mut self, space: Spaces) -> Result<Option<Callee>> {
        if self.may_start_call(self.peek()) { self.longest_name(space) } else { Ok(None) }
    }

    /// Whether the token this far ahead is the first piece of a macro's or operator's name, as the `:` of `:=` is.
    #[inline]
    pub(crate) fn starts_longer_name(&mut self, ahead: usize) -> Result<bool> {
        let input = self.input;
        self.skip(ahead);
        let callee = self.macro_ahead(Spaces::MACRO | Spaces::BINARY_OPERATOR);
        self.input = input;
        Ok(callee?.is_some_and(|callee| callee.pieces > 1))
    }

    fn longest_name(&mut self, space: Spaces) -> Result<Option<Callee>> {
        let first = *self.peek();
        let hints = self.world.hints(first.symbol());
        let mut names = if hints.contains(NameHints::FIRST_PIECE) { self.joined_names() } else { Vec::new() };
        let mut whole = hints.contains(NameHints::WHOLE_NAME).then_some((first.symbol(), 1));
        while let Some((name, pieces)) = names.pop().or_else(|| whole.take()) {
            let binding = self.resolve_macro(name, first.context, self.here(), space, false);
            if pieces >= self.pieces_of_next_token()
                && let Some(id) = self.macro_of(binding)?
            {
                return Ok(Some(Callee { id, pieces }));
            }
        }
        Ok(None)
    }

    /// The known symbols that two or more touching tokens spell, shortest first.
    fn joined_names(&self) -> Vec<(Symbol, usize)> {
        let mut names = Vec::new();
        if !self.nth(1).touches() {
            return names;
        }
        let mut text = String::new();
        for (index, piece) in self.lookahead::<MOST_PIECES>().iter().enumerate() {
            if !matches!(piece.kind, Kind::Word | Kind::Punct | Kind::Number) || index > 0 && !piece.touches() {
                break;
            }
            text.push_str(self.world.name_text(piece));
            names.extend(self.world.symbols.get(&text).filter(|_| index > 0).map(|name| (name, index + 1)));
        }
        names
    }
}
