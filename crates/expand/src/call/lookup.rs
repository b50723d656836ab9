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
        let token = self.peek();
        let may_be_name = self.world.hints(token.symbol()).intersects(NameHints::of_spaces(space));
        if may_be_name && !token.has(Flags::EXPANDED) { self.longest_name(space) } else { Ok(None) }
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
        let first = self.peek().symbol();
        let hints = self.world.hints(first);
        let touching = if hints.contains(NameHints::FIRST_PIECE) { self.touching_pieces().count() } else { 0 };
        for pieces in (2..=touching).rev() {
            if let Some(name) = self.joined_name(pieces)
                && let Some(callee) = self.callee_named(name, pieces, space)?
            {
                return Ok(Some(callee));
            }
        }
        if hints.contains(NameHints::WHOLE_NAME) { self.callee_named(first, 1, space) } else { Ok(None) }
    }

    fn callee_named(&mut self, name: Symbol, pieces: usize, space: Spaces) -> Result<Option<Callee>> {
        if pieces < self.pieces_of_next_token() {
            return Ok(None);
        }
        let binding = self.resolve_macro(name, self.peek().context, self.here(), space, false);
        Ok(self.macro_of(binding)?.map(|id| Callee { id, pieces }))
    }

    /// The next tokens, as far as they could be one name.
    #[inline]
    fn touching_pieces(&self) -> impl Iterator<Item = &Token> {
        let cursors = std::iter::successors(Some(self.input), |&cursor| Some(self.ahead(cursor, 1)));
        let tokens = cursors.map(|cursor| &self.trees[cursor.index]).take(MOST_PIECES).enumerate();
        let is_piece = |token: &Token| matches!(token.kind, Kind::Word | Kind::Punct | Kind::Number);
        tokens.map_while(move |(index, token)| (is_piece(token) && (index == 0 || token.touches())).then_some(token))
    }

    /// The symbol that the next pieces spell, if there is one.
    fn joined_name(&mut self, pieces: usize) -> Option<Symbol> {
        let mut text = std::mem::take(&mut self.calls.joined_text);
        text.clear();
        text.extend(self.touching_pieces().take(pieces).map(|piece| self.world.name_text(piece)));
        let name = self.world.symbols.get(&text);
        self.calls.joined_text = text;
        name
    }
}
