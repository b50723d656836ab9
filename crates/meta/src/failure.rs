//! Turns what a task threw into a `Failure`.

use crate::convert::Text;
use crate::host::{CODE_NAME, COMMONJS_NAME, Host};
use crate::modules;
use panela_expand::{Failure, StackFrame, Task};
use rquickjs::{Ctx, Error, Object, Result, Value};

/// A string has at most this many characters in QuickJS.
const LONGEST_STRING: usize = 1 << 30;

pub fn explain(ctx: &Ctx, host: &Host, error: Error, task: Task) -> Failure {
    let start = || vec![StackFrame::Code { code: task.code, line: 1, column: 0 }];
    if !error.is_exception() {
        return Failure::Exception { message: error.to_string(), stack: start() };
    }
    match describe(ctx, host, ctx.catch()) {
        Ok(Failure::Exception { message, stack }) if stack.is_empty() => Failure::Exception { message, stack: start() },
        Ok(failure) => failure,
        Err(_) => {
            ctx.catch();
            Failure::Exception { message: "a value that cannot be shown was thrown".into(), stack: start() }
        }
    }
}

fn describe<'js>(ctx: &Ctx<'js>, host: &Host, thrown: Value<'js>) -> Result<Failure> {
    host.limits.check(ctx)?;
    let description: Object = modules::runtime_function(ctx, host, "failure.js", "describeThrown")?.call((thrown,))?;
    let Text(message) = description.get("message")?;
    Ok(match description.get::<_, String>("kind")?.as_str() {
        "badCall" => Failure::BadCall { message, at: description.get("at")? },
        "noMatch" => Failure::NoMatch { message },
        // Joined strings share their parts, so one can outgrow the limit without taking that memory.
        "longString" if host.limits.memory_bytes < LONGEST_STRING => Failure::MemoryLimit,
        _ => {
            let Text(trace) = description.get("stack")?;
            Failure::Exception { message, stack: trace.lines().filter_map(|line| users_frame(host, line)).collect() }
        }
    })
}

/// Reads `at function (name:line:column)` or `at name:line:column`, unless the name is the runtime's.
fn users_frame(host: &Host, text: &str) -> Option<StackFrame> {
    let (text, column) = text.trim_end_matches(')').rsplit_once(':')?;
    let (text, line) = text.rsplit_once(':')?;
    let (line, column) = (line.parse::<u32>().ok()?, column.parse::<u32>().ok()?.saturating_sub(1));
    if let Some(code) = text.rsplit_once(CODE_NAME).and_then(|(_, code)| code.parse().ok()) {
        return Some(StackFrame::Code { code, line: line.saturating_sub(1).max(1), column });
    }
    let paths = host.loaded_paths.borrow();
    let path = paths.iter().filter(|path| text.ends_with(path.as_str())).max_by_key(|path| path.len())?;
    // A CommonJS file is compiled below one line of its wrapper.
    let line = if text.ends_with(&format!("{COMMONJS_NAME}{path}")) { line.saturating_sub(1).max(1) } else { line };
    Some(StackFrame::File { path: path.into(), line, column })
}
