//! Everything that outlives one file's expansion when that file is a macro module.

use crate::ModuleId;
use crate::definition::{Macro, MacroId, MacroName};
use crate::hygiene::{Contexts, Scopes, Spaces};
use crate::meta::{Code, CodeId, Quote, QuoteId};
use crate::modules::Module;
use panela_syntax::{LayeredVec, Sources, Symbol, Symbols};
use std::sync::Arc;

/// A frozen world is cheap to clone, and each file is expanded in a clone of the one that holds its macro modules.
///
/// Which other modules a world holds, and in what order they came, must never show in a file's output.
#[derive(Clone, Default)]
pub struct World {
    pub sources: Sources,
    pub(crate) symbols: Symbols,
    pub(crate) contexts: Contexts,
    pub(crate) scopes: Scopes,
    pub(crate) macros: LayeredVec<Arc<Macro>>,
    pub(crate) codes: LayeredVec<Arc<Code>>,
    pub(crate) quotes: LayeredVec<Arc<Quote>>,
    pub(crate) modules: LayeredVec<Arc<Module>>,
    hints: Arc<Vec<NameHints>>,
}

bitflags::bitflags! {
    /// What some macro's name, in any scope, starts with this symbol. It lets most tokens skip the lookup.
    #[derive(Clone, Copy, PartialEq, Eq, Default)]
    pub(crate) struct NameHints: u8 {
        const WHOLE_NAME = 1;
        const FIRST_PIECE = 1 << 1;
        const MACRO = Spaces::MACRO.bits();
        const BINARY_OPERATOR = Spaces::BINARY_OPERATOR.bits();
    }
}

impl NameHints {
    #[inline]
    pub fn of_spaces(spaces: Spaces) -> Self {
        Self::from_bits_retain((spaces & (Spaces::MACRO | Spaces::BINARY_OPERATOR)).bits())
    }
}

impl World {
    pub fn freeze(&mut self) {
        self.sources.freeze();
        self.symbols.freeze();
        self.contexts.freeze();
        self.scopes.freeze();
        self.macros.freeze();
        self.codes.freeze();
        self.quotes.freeze();
        self.modules.freeze();
    }

    #[inline]
    pub(crate) fn hints(&self, symbol: Symbol) -> NameHints {
        self.hints.get(symbol.0 as usize).copied().unwrap_or_default()
    }

    pub(crate) fn add_hints(&mut self, name: MacroName, spaces: Spaces) {
        let part = if name.first_piece == name.text { NameHints::WHOLE_NAME } else { NameHints::FIRST_PIECE };
        let hint = part | NameHints::of_spaces(spaces);
        if !self.hints(name.first_piece).contains(hint) {
            let (hints, index) = (Arc::make_mut(&mut self.hints), name.first_piece.0 as usize);
            hints.resize(hints.len().max(index + 1), NameHints::empty());
            hints[index] |= hint;
        }
    }

    #[inline]
    pub(crate) fn definition(&self, id: MacroId) -> &Arc<Macro> {
        &self.macros[id.0]
    }

    pub(crate) fn code(&self, id: CodeId) -> &Arc<Code> {
        &self.codes[id.0]
    }

    pub(crate) fn quote(&self, id: QuoteId) -> &Arc<Quote> {
        &self.quotes[id.0]
    }

    pub(crate) fn module(&self, id: ModuleId) -> &Arc<Module> {
        &self.modules[id.0]
    }
}
