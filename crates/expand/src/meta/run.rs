//! Runs compile-time code, and turns what goes wrong there into diagnostics.

use super::engine::{Failure, StackFrame, Task, TaskKind};
use super::{CallFrame, CodeId};
use crate::definition::Macro;
use crate::hygiene::CallId;
use crate::input::Cursor;
use crate::pattern::Bindings;
use crate::{Expander, ModuleId, Result, Stop};
use panela_syntax::{Diagnostic, Limit, Run, Span, Token, text};
use serde_json::Value;

/// What entering the engine costs, in steps. Its own time is limited apart.
const TASK_STEPS: usize = 16;
const MOST_STACK_FRAMES: usize = 3;

impl Expander<'_> {
    pub(crate) fn open_frame(
        &mut self,
        definition: &Macro,
        call: CallId,
        name: &Token,
        arguments: Cursor,
        bindings: Bindings,
    ) -> Result<u32> {
        self.add_frame(CallFrame {
            call,
            site: definition.site,
            definition: definition.token,
            name: *name,
            arguments,
            bindings,
        })
    }

    pub(super) fn add_frame(&mut self, frame: CallFrame) -> Result<u32> {
        let captures: usize = frame.bindings.iter().map(|(_, capture)| 1 + capture.rounds().unwrap_or(0)).sum();
        self.hold_bytes(size_of::<CallFrame>() + 8 * captures)?;
        self.meta.frames.push(frame);
        Ok(self.meta.frames.len() as u32 - 1)
    }

    /// `None` if the code refused the call.
    pub(crate) fn run_case(&mut self, code: CodeId, frame: u32) -> Result<Option<Run>> {
        self.run_in_frame(TaskKind::Case, code, frame, |this, trees| this.run_of(trees))
    }

    pub(crate) fn run_primitive(&mut self, code: CodeId, frame: u32) -> Result<Option<Run>> {
        self.run_in_frame(TaskKind::Primitive, code, frame, |this, outcome| {
            this.input = Cursor::over(this.run_of(&outcome[1])?);
            this.run_of(&outcome[0])
        })
    }

    fn run_in_frame(
        &mut self,
        kind: TaskKind,
        code: CodeId,
        frame: u32,
        read: impl FnOnce(&mut Self, &Value) -> super::trees::Served<Run>,
    ) -> Result<Option<Run>> {
        self.meta.running.push(frame);
        let result = self.declare_modules_of(code).and_then(|()| match self.run_task(kind, code)? {
            Some(value) => read(self, &value)
                .map(Some)
                .map_err(|fault| fault.into_stop(|message| self.failure_of_macro(&message, &[]))),
            None => Ok(None),
        });
        self.meta.running.pop();
        result
    }

    /// Runs the `meta` declarations that some code can see, once for each file.
    pub(super) fn declare_modules_of(&mut self, code: CodeId) -> Result<()> {
        let code = self.world.code(code).clone();
        for &module in code.uses.iter().chain([&code.module]) {
            while let Some(declaration) = self.next_declaration(module) {
                let uses = self.world.code(declaration).uses.clone();
                for other in uses {
                    while let Some(needed) = self.next_declaration(other) {
                        self.run_task(TaskKind::Declaration, needed)?;
                    }
                }
                self.run_task(TaskKind::Declaration, declaration)?;
            }
        }
        Ok(())
    }

    fn next_declaration(&mut self, module: ModuleId) -> Option<CodeId> {
        let declarations =
            if module == self.module_id { &self.meta.declarations } else { &self.world.module(module).declarations };
        let done = self.meta.declared.entry(module).or_default();
        declarations.get(*done).copied().inspect(|_| *done += 1)
    }

    fn run_task(&mut self, kind: TaskKind, code: CodeId) -> Result<Option<Value>> {
        self.spend(TASK_STEPS)?;
        let name = self.running_call_name();
        let engine = match &self.meta.engine {
            Some(engine) => engine.clone(),
            None => {
                let engine = self
                    .host
                    .engine()
                    .map_err(|reason| self.error(&name, format!("compile-time code cannot run: {reason}")))?;
                self.meta.engine.insert(engine).clone()
            }
        };
        let task = Task {
            kind,
            code: code.0,
            module: self.world.code(code).module.0,
            frame: self.meta.running[self.meta.running.len() - 1],
        };
        let result = self.descend(|this| Ok(engine.run(task, this)))?;
        if let Some(stop) = self.meta.stop.take() {
            return Err(stop);
        }
        let limits = self.settings.limits;
        Err(match result {
            Ok(value) => return Ok(Some(value)),
            Err(Failure::NoMatch { message }) => {
                self.meta.refusal = Some(message);
                return Ok(None);
            }
            Err(Failure::Exception { message, stack }) => self.failure_of_macro(&message, &stack),
            Err(Failure::BadCall { message, at }) => {
                let found = at.filter(|&at| (at as usize) < self.trees.token_count()).map_or(name, |at| self.trees[at]);
                self.fail_in_call(&name, &found, Diagnostic::error(found.span, message))
            }
            Err(Failure::TimeLimit) => {
                self.fail(&name, Diagnostic::limit(name.span, Limit::CompileTimeMs, limits.compile_time_ms))
            }
            Err(Failure::MemoryLimit) => {
                self.fail(&name, Diagnostic::limit(name.span, Limit::CompileTimeBytes, limits.compile_time_bytes))
            }
            Err(Failure::Interrupted) => Stop::Interrupted,
        })
    }

    pub(super) fn running_frame(&self) -> &CallFrame {
        &self.meta.frames[self.meta.running[self.meta.running.len() - 1] as usize]
    }

    pub(super) fn running_call_name(&self) -> Token {
        self.world.contexts.call(self.running_frame().call).name
    }

    fn failure_of_macro(&self, message: &str, stack: &[StackFrame]) -> Stop {
        let (frame, name) = (self.running_frame(), self.running_call_name());
        let macro_name = self.name_of(self.world.contexts.call(frame.call).macro_name);
        let cause = self.host.without_root(message.strip_prefix("Error: ").unwrap_or(message));
        let mut error = Diagnostic::error(name.span, format!("the macro `{macro_name}` failed: {cause}"))
            .label("while it expanded this call");
        if let Some(name) = message.strip_prefix("ReferenceError: $").and_then(|rest| rest.split(' ').next()) {
            error = error.help(format!("a pattern variable is read in a template: write `#{{ ${name} }}`"));
        } else if message.starts_with("ReferenceError: ") {
            error = error
                .help("compile-time code sees `meta` declarations, such as `meta const`, but no run-time variables");
        }
        for (index, frame) in stack.iter().take(MOST_STACK_FRAMES).enumerate() {
            match *frame {
                StackFrame::Code { code, line, column } => {
                    let span = self
                        .span_in_code(code, line, column)
                        .filter(|span| error.related.iter().all(|known| known.0 != *span));
                    let label = match (index, line, column) {
                        (0, 1, 0) => "thrown in this code",
                        (0, ..) => "thrown here",
                        _ => "called from here",
                    };
                    error.related.extend(span.map(|span| (span, label.into())));
                }
                StackFrame::File { ref path, line, column } => {
                    let how = if index == 0 { "thrown at" } else { "called from" };
                    error.notes.push(format!("{how} {}:{line}:{}", self.host.display(path), column + 1));
                }
            }
        }
        if error.related.is_empty() {
            error = error.related(frame.definition.span, "the macro is defined here");
        }
        self.fail(&name, error)
    }

    /// Where the token at a place in some code's printed text was written.
    fn span_in_code(&self, code: u32, line: u32, column: u32) -> Option<Span> {
        let code = (code < self.world.codes.next_index()).then(|| self.world.code(CodeId(code)))?;
        let offset = text::line_starts(&code.text).get(line.checked_sub(1)? as usize)?.saturating_add(column);
        let start = code
            .mappings
            .get(code.mappings.partition_point(|mapping| mapping.generated <= offset).saturating_sub(1))?
            .written;
        let rest = self.world.sources.text_from(start);
        let word = rest.len() - rest.trim_start_matches(text::is_word_part).len();
        Some(Span::new(start, start + word.max(rest.chars().next().map_or(0, char::len_utf8)) as u32))
    }
}
