//! Going back: to try another reading, or because an infix macro took tokens that were already parsed.
//!
//! An infix macro pushes its result on the input and stops with `Stop::Rewind`. That unwinds to the nearest production
//! which began at or before the first token taken. The production forgets what it recorded, puts the tokens that the
//! macro left back in front of the result, and starts again.

use super::Mode;
use crate::hygiene::SlotText;
use crate::input::Cursor;
use crate::{Expander, Result, Stop};
use panela_syntax::Flags;

#[derive(Clone, Copy)]
pub(crate) struct Checkpoint {
    pub out: u32,
    occurrences: u32,
    bindings: u32,
    deferred: u32,
    locals: u32,
    slots: u32,
    next_flags: Flags,
    mode: Mode,
}

/// A reading that only parsing ahead can confirm.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Guess {
    TypeArguments,
    TypedArrow,
}

impl Expander<'_> {
    #[inline]
    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            out: self.out_len(),
            occurrences: self.names.occurrences.len() as u32,
            bindings: self.world.scopes.now(),
            deferred: self.deferred.len() as u32,
            locals: self.locals.len() as u32,
            slots: self.names.slots.len() as u32,
            next_flags: self.next_flags,
            mode: self.mode,
        }
    }

    /// Forgets the names and bodies recorded since, but keeps the tokens.
    pub(crate) fn forget_since(&mut self, checkpoint: &Checkpoint) {
        self.names.occurrences.truncate(checkpoint.occurrences as usize);
        self.world.scopes.unbind_since(checkpoint.bindings);
        self.deferred.truncate(checkpoint.deferred as usize);
        self.locals.truncate(checkpoint.locals as usize);
        for slot in self.names.slots.iter_mut().skip(checkpoint.slots as usize) {
            if let SlotText::Locals(locals) = slot {
                locals.clear();
            }
        }
        self.file.forget_since(checkpoint.occurrences, checkpoint.bindings);
    }

    /// Returns to a checkpoint in everything but the input.
    pub(crate) fn restore(&mut self, checkpoint: &Checkpoint) {
        self.forget_since(checkpoint);
        self.leave(checkpoint);
    }

    /// Returns to a checkpoint's output and mode.
    pub(crate) fn leave(&mut self, checkpoint: &Checkpoint) {
        self.out.truncate(checkpoint.out as usize);
        (self.mode, self.next_flags) = (checkpoint.mode, checkpoint.next_flags);
    }

    /// Prepares to parse again from `checkpoint`, without the output from `taken` on.
    pub(super) fn rewind(&mut self, checkpoint: &Checkpoint, taken: u32) -> Result<()> {
        let kept = self.trees.store(&self.out[checkpoint.out as usize..taken as usize]);
        self.spend(kept.len() + 1)?;
        self.push_run(kept);
        self.restore(checkpoint);
        Ok(())
    }

    #[inline]
    pub(crate) fn restartable<T>(&mut self, parse: impl Fn(&mut Self) -> Result<T>) -> Result<T> {
        self.restartable_unless(false, parse)
    }

    /// Leaves the restart to a production further out if that began at the same token, and the token was taken.
    #[inline]
    pub(super) fn restartable_unless<T>(
        &mut self,
        shares_start: bool,
        parse: impl Fn(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let checkpoint = self.checkpoint();
        let earliest = checkpoint.out + u32::from(shares_start);
        loop {
            match parse(self) {
                Err(Stop::Rewind(taken)) if taken >= earliest => self.rewind(&checkpoint, taken)?,
                result => return result,
            }
        }
    }

    /// Parses if the tokens allow it, and otherwise leaves everything as it was.
    pub(super) fn attempt<T>(&mut self, parse: impl Fn(&mut Self) -> Result<T>) -> Result<Option<T>> {
        let (checkpoint, input) = (self.checkpoint(), self.input);
        let outer_base = std::mem::replace(&mut self.frame.base, checkpoint.out);
        self.mode.tentative = true;
        let result = self.restartable(parse);
        self.frame.base = outer_base;
        self.mode.tentative = checkpoint.mode.tentative;
        match result {
            Err(Stop::Mismatch) => {
                self.return_to(&checkpoint, input);
                Ok(None)
            }
            result => result.map(Some),
        }
    }

    /// Whether the tokens can be parsed so. Nothing is consumed.
    pub(super) fn would_parse(&mut self, parse: impl Fn(&mut Self) -> Result<()>) -> Result<bool> {
        let (checkpoint, input) = (self.checkpoint(), self.input);
        self.mode.capturing = true;
        let parsed = self.attempt(parse)?.is_some();
        self.return_to(&checkpoint, input);
        Ok(parsed)
    }

    fn return_to(&mut self, checkpoint: &Checkpoint, input: Cursor) {
        self.restore(checkpoint);
        self.input = input;
    }
}
