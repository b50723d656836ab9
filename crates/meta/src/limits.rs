//! The time and memory that one file's compile-time code may use, and the halt that it cannot catch.

use rquickjs::{Ctx, Error, Exception, Result, qjs};
use std::cell::Cell;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Halt {
    Time,
    Memory,
    Interrupted,
    /// A service failed, and has the error.
    Aborted,
}

pub struct Limits {
    pub memory_bytes: usize,
    pub heap_bytes: Cell<usize>,
    time_left: Cell<Duration>,
    running_since: Cell<Option<Instant>>,
    halt: Cell<Option<Halt>>,
}

impl Limits {
    pub fn new(time_ms: u64, memory_bytes: u64) -> Self {
        Self {
            memory_bytes: memory_bytes.try_into().unwrap_or(usize::MAX),
            heap_bytes: Cell::new(0),
            time_left: Cell::new(Duration::from_millis(time_ms)),
            running_since: Cell::new(None),
            halt: Cell::new(None),
        }
    }

    /// Runs the clock during `task`. It goes on through services, or a loop that calls a slow one would escape it.
    pub fn timed<T>(&self, task: impl FnOnce() -> T) -> T {
        if self.running_since.get().is_some() {
            return task();
        }
        let start = Instant::now();
        self.running_since.set(Some(start));
        let result = task();
        self.running_since.set(None);
        self.time_left.set(self.time_left.get().saturating_sub(start.elapsed()));
        result
    }

    pub fn must_halt(&self) -> bool {
        if self.running_since.get().is_some_and(|start| start.elapsed() > self.time_left.get()) {
            self.halt(Halt::Time);
        }
        self.halt.get().is_some()
    }

    /// The first reason stands.
    pub fn halt(&self, reason: Halt) {
        self.halt.set(self.halt.get().or(Some(reason)));
    }

    pub fn check(&self, ctx: &Ctx) -> Result<()> {
        if self.must_halt() { Err(throw_uncatchable(ctx)) } else { Ok(()) }
    }

    pub fn unwind(&self, ctx: &Ctx, reason: Halt) -> Error {
        self.halt(reason);
        throw_uncatchable(ctx)
    }

    /// Why a task was halted. An abort ends only that task; the other reasons end every later one too.
    pub fn take_halt(&self) -> Option<Halt> {
        self.halt.replace(self.halt.get().filter(|&reason| reason != Halt::Aborted))
    }
}

fn throw_uncatchable(ctx: &Ctx) -> Error {
    match Exception::from_message(ctx.clone(), "halted") {
        Ok(exception) => {
            // SAFETY: both the context and the value are alive.
            unsafe { qjs::JS_SetUncatchableError(ctx.as_raw().as_ptr(), exception.as_raw()) };
            exception.throw()
        }
        Err(error) => error,
    }
}
