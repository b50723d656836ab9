//! The limits that keep a runaway macro from taking the process down, and the counting against them.

use crate::{Expander, Result};
use panela_syntax::{Diagnostic, Limit, Token, with_stack};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Limits {
    pub file_bytes: u64,
    pub nesting: u32,
    pub expansion_depth: u32,
    /// `None` is in proportion to the file.
    pub tokens: Option<u64>,
    /// `None` is in proportion to the file.
    pub work: Option<u64>,
    pub compile_time_ms: u64,
    pub compile_time_bytes: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            file_bytes: 64 << 20,
            nesting: 2000,
            expansion_depth: 4096,
            tokens: None,
            work: None,
            compile_time_ms: 5000,
            compile_time_bytes: 256 << 20,
        }
    }
}

/// `a = b = …` and `x => y => …` recurse with no brackets, so the grammar may go this much deeper than `nesting`.
const RECURSION_PER_BRACKET: u32 = 32;

/// What one file has used, and may use.
#[derive(Default)]
pub(crate) struct Budget {
    tokens: u64,
    /// Memory held outside the token arena, counted in tokens.
    other_memory: u64,
    work: u64,
    work_done: u64,
    depth: u32,
}

impl Budget {
    pub fn new(limits: &Limits, file_tokens: usize) -> Self {
        Self {
            // The arena's indices have 32 bits.
            tokens: limits.tokens.unwrap_or(10_000_000 + 40 * file_tokens as u64).min(1 << 31),
            work: limits.work.unwrap_or(12_000_000 + 200 * file_tokens as u64),
            ..Self::default()
        }
    }

    pub fn output_bytes(&self) -> usize {
        (self.tokens * 16).min(1 << 31) as usize
    }
}

impl Expander<'_> {
    /// Counts steps of matching or parsing.
    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<()> {
        self.budget.work_done += steps as u64;
        if self.budget.work_done > self.budget.work {
            return Err(self.past_limit(Limit::Work, self.budget.work));
        }
        Ok(())
    }

    /// Checks that there is room for `tokens` more tokens.
    #[inline]
    pub(crate) fn reserve(&mut self, tokens: usize) -> Result<()> {
        let held = self.trees.token_count() + self.out.len() + tokens;
        if held as u64 + self.budget.other_memory > self.budget.tokens {
            return Err(self.too_many_tokens());
        }
        Ok(())
    }

    pub(crate) fn hold_bytes(&mut self, bytes: usize) -> Result<()> {
        self.budget.other_memory += bytes as u64 / 16;
        self.reserve(0)
    }

    pub(crate) fn too_many_tokens(&self) -> crate::Stop {
        self.past_limit(Limit::Tokens, self.budget.tokens)
    }

    /// A macro may have written a definition. Groups are shared, so a few tokens can stand for exponentially many.
    pub(crate) fn check_definition_size(&mut self, body: &Token) -> Result<()> {
        let (mut waiting, limit) = (vec![(self.trees.children(body), 1)], self.settings.limits.nesting);
        while let Some((run, depth)) = waiting.pop() {
            self.spend(run.len())?;
            self.hold_bytes(run.len() * size_of::<Token>())?;
            if depth > limit {
                return Err(self.past_limit(Limit::Nesting, limit.into()));
            }
            waiting.extend(
                self.trees[run]
                    .iter()
                    .filter(|token| token.is_group())
                    .map(|group| (self.trees.children(group), depth + 1)),
            );
        }
        Ok(())
    }

    /// Every recursion that the input drives goes through here.
    #[inline]
    pub(crate) fn descend<T>(&mut self, recurse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.spend(1)?;
        if self.budget.depth / RECURSION_PER_BRACKET >= self.settings.limits.nesting {
            return Err(self.past_limit(Limit::Nesting, self.settings.limits.nesting.into()));
        }
        self.budget.depth += 1;
        // Asking how much stack is left has a cost, and a few levels fit in the margin that `with_stack` keeps.
        let result = if self.budget.depth % 8 == 1 { with_stack(|| recurse(self)) } else { recurse(self) };
        self.budget.depth -= 1;
        result
    }

    #[cold]
    pub(crate) fn past_limit(&self, limit: Limit, value: u64) -> crate::Stop {
        let place = self.calls.latest.map_or_else(|| self.peek_or_closer(), |call| self.world.contexts.call(call).name);
        self.fail(&place, Diagnostic::limit(place.span, limit, value))
    }
}
