//! Frees the tokens of finished functions: their source, their captures and their macros' results.
//!
//! In a large file that is dense with calls, those are three fifths of all tokens.

use crate::Expander;
use crate::call::Calls;
use panela_syntax::Token;

/// Below this, compacting would only cost time.
pub(crate) const FEWEST_COMPACTED: usize = 400_000;

impl Expander<'_> {
    /// The size of the arena at which it is next worth compacting.
    pub(crate) fn compaction_size(&self) -> usize {
        // Ordinary code stays below half a token for each byte, and compacting it took a tenth of the instructions.
        FEWEST_COMPACTED.max(self.file.source.text.len() / 2).max(self.trees.token_count() * 4 / 3)
    }

    /// Only for between the function bodies of the top level, where nothing is being parsed. `file` holds all statements.
    pub(crate) fn compact(&mut self, file: Token) {
        // Compile-time code and the trace know tokens by their indices.
        if self.meta.has_run() || self.trace.is_some() {
            return;
        }
        self.trees.compact(self.file.linkage.tokens().chain(self.upcoming.tokens()).chain([file]));
        self.upcoming.forget_places();
        self.calls = Calls::default();
        self.guesses.clear();
        self.suspended.truncate(1);
    }
}
