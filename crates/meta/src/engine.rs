//! One QuickJS instance, which serves one expanded file.

use crate::host::Host;
use crate::limits::Halt;
use crate::memory::CountingAllocator;
use crate::modules::{self, ModuleLoader};
use crate::{EngineOptions, convert, failure, stack};
use panela_expand::{Engine, Failure, Services, Task, TaskKind};
use rquickjs::{Context, Ctx, Runtime};
use serde_json::Value as Json;
use std::rc::Rc;

pub struct QuickJs {
    host: Rc<Host>,
    context: Context,
}

impl QuickJs {
    pub fn new(options: EngineOptions) -> Result<QuickJs, String> {
        let cannot_start = |error: rquickjs::Error| format!("cannot start the compile-time engine: {error}");
        let host = Rc::new(Host::new(options));
        let runtime = Runtime::new_with_alloc(CountingAllocator(host.limits.clone())).map_err(cannot_start)?;
        let limits = host.limits.clone();
        runtime.set_interrupt_handler(Some(Box::new(move || limits.must_halt())));
        runtime.set_loader(ModuleLoader(host.clone()), ModuleLoader(host.clone()));
        let context = Context::full(&runtime).map_err(cannot_start)?;
        Ok(QuickJs { host, context })
    }

    fn call_runtime(&self, ctx: &Ctx, task: Task) -> rquickjs::Result<Json> {
        self.host.limits.check(ctx)?;
        let entry = match task.kind {
            TaskKind::Case => "runCase",
            TaskKind::Primitive => "runPrimitive",
            TaskKind::Declaration => "runDeclaration",
        };
        let entry = modules::runtime_function(ctx, &self.host, "main.js", entry)?;
        convert::to_json(&entry.call((task.code, task.module, task.frame))?, &self.host.limits)
    }
}

impl Engine for QuickJs {
    fn run(&self, task: Task, services: &mut dyn Services) -> Result<Json, Failure> {
        // SAFETY: `Context::with` cannot be entered twice. Its lock is not needed, as `QuickJs` stays on one thread,
        // and no value of this lifetime leaves the function.
        let ctx = unsafe { Ctx::from_raw(self.context.as_raw()) };
        let Host { limits, stack, .. } = &*self.host;
        let run = || self.call_runtime(&ctx, task).map_err(|error| failure::explain(&ctx, &self.host, error, task));
        let result = self.host.with_services(services, || limits.timed(|| stack.with_room(&ctx, stack::TASK, run)));
        match limits.take_halt() {
            None => result,
            Some(Halt::Time) => Err(Failure::TimeLimit),
            Some(Halt::Memory) => Err(Failure::MemoryLimit),
            Some(Halt::Interrupted) => Err(Failure::Interrupted),
            Some(Halt::Aborted) => Err(Failure::NoMatch { message: String::new() }),
        }
    }
}

impl Drop for QuickJs {
    fn drop(&mut self) {
        // The runtime's callbacks keep the host alive, and no JavaScript value may outlive the runtime.
        self.host.runtime_modules.borrow_mut().clear();
    }
}
