//! Keeps QuickJS's check for stack overflow true, though the expander moves between stack segments.

use rquickjs::{Ctx, qjs};
use std::cell::Cell;

/// What a task's code may use, whatever thread it runs on: about 5,000 calls deep.
pub const TASK: usize = 3 << 20;

/// What is needed below running code to convert and drop the deepest values, or to load a part of the runtime.
pub const CALLBACK: usize = 3 << 19;

/// For frames between QuickJS's checks.
const MARGIN: usize = 256 << 10;

const SEGMENT: usize = 16 << 20;

#[derive(Default)]
pub struct Stack {
    /// The addresses between which the running code must stay, highest first.
    bounds: Cell<Option<(usize, usize)>>,
    /// Used by code that is waiting for a callback.
    held: Cell<usize>,
}

impl Stack {
    /// Runs `work` where JavaScript can use `room` bytes, and then gives back the limit of any code that was running.
    pub fn with_room<T>(&self, ctx: &Ctx, room: usize, work: impl FnOnce() -> T) -> T {
        let outer = self.bounds.get();
        let result = stacker::maybe_grow(room + MARGIN, SEGMENT, || {
            let top = stack_pointer();
            self.fit(ctx, Some((top, top - room)));
            work()
        });
        self.fit(ctx, outer);
        result
    }

    /// Runs `work`, which JavaScript has called, and tells it how much stack all the waiting code holds.
    pub fn in_callback<T>(&self, ctx: &Ctx, work: impl FnOnce(usize) -> T) -> T {
        let used = self.bounds.get().map_or(0, |(top, _)| top.saturating_sub(stack_pointer()));
        let before = self.held.replace(self.held.get() + used);
        let result = self.with_room(ctx, CALLBACK, || work(before + used));
        self.held.set(before);
        result
    }

    fn fit(&self, ctx: &Ctx, bounds: Option<(usize, usize)>) {
        self.bounds.set(bounds);
        let Some((_, bottom)) = bounds else { return };
        // To QuickJS, a size of 0 means no limit.
        let size = stack_pointer().saturating_sub(bottom).max(1);
        // SAFETY: the context is alive, and these calls only set fields of its runtime.
        unsafe {
            let runtime = qjs::JS_GetRuntime(ctx.as_raw().as_ptr());
            qjs::JS_UpdateStackTop(runtime);
            qjs::JS_SetMaxStackSize(runtime, size as _);
        }
    }
}

fn stack_pointer() -> usize {
    let local = 0u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}
