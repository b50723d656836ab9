//! The contract between the expander and whatever runs compile-time JavaScript.
//!
//! # Code
//! The expander prints each piece of compile-time code as one sloppy function expression, and numbers it. The code
//! sees the public compile-time API, the `meta` declarations, `require` and `filename` of its module, and these hooks:
//!
//! | Written | Printed |
//! | --- | --- |
//! | a `case` body | `function (__env, match) { … }`. `stx`, `context`, `prevStx` and `name_stx` are the running call's |
//! | a primitive macro | the user's `function (stx, context, prevStx, prevTerms) { … }` |
//! | `meta const a = 1` | `function () { const a = 1; return { get a() { … }, set a(value) { … } }; }` |
//! | `meta import … from "x"` | the same, around `__import("x")`, which gives the module's namespace object |
//! | another module's `meta` name | `__module(number).name` |
//! | `#{ … ${ x } ${ y }:exprs }` | `__quote(number, __env, [__splice(x), __splice(y, "exprs")])`, with no array if it is empty |
//! | `withSyntax`, `letstx` | `__with(__env, "$a", depth, value, (__env) => …)`, nested for each variable |
//! | `syntaxCase(a, b) { case { p } => { … } }` | `__syntaxCase([a, b], __env, [[p, (__env) => { … }]])`, `p` an array of syntax |
//!
//! `__env` is the engine's own record of pattern variables. Outside any `case` body it is an empty one.
//!
//! # Syntax
//! Tokens stay in the expander, and the engine holds their numbers. A *run* is `[first, end]`, a range of numbers.
//! Going back, a *tree* is an unchanged token's number, or `{ kind, text, children, context, at, edited }`:
//! - `kind` is `word punct number string regex text slot`, which have `text` as it is printed, or
//!   `paren bracket brace template hole jsx` or `node`, which have `children`. A new `node` is an expression.
//! - `context` is one that the expander gave out, `null` for global, or absent for the running macro's own.
//! - `at`, optional, is a token whose place it takes. With `edited` it is that very token changed, and keeps its line
//!   and comments, and if it is a node, its class.

use serde_json::Value;
use std::path::PathBuf;

/// An engine is entered again while it waits for a service, when that expands a macro with a `case` body.
pub trait Engine {
    fn run(&self, task: Task, services: &mut dyn Services) -> Result<Value, Failure>;
}

#[derive(Clone, Copy, Debug)]
pub struct Task {
    pub kind: TaskKind,
    pub code: u32,
    /// Whose `meta` declarations the code sees. Those have run already.
    pub module: u32,
    /// The call and its pattern variables.
    pub frame: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum TaskKind {
    /// Gives trees.
    Case,
    /// Gives `[result, rest]`, each trees.
    Primitive,
    /// Adds the accessors that the code returns to its module, and gives `null`.
    Declaration,
}

pub trait Services {
    /// The text of a piece of code. The same number may mean other text in another file.
    fn code(&self, code: u32) -> &str;

    fn module_path(&self, module: u32) -> PathBuf;

    /// | Request | Arguments | Answer |
    /// | --- | --- | --- |
    /// | `token` | number | `[kind, text, context, children run or null, the class that it was parsed as or null]` |
    /// | `value` | number | the text of a word or punctuation, the value of a string with no escape, or else `null` |
    /// | `written` | number of a node | run: its tokens before macros were expanded, if known, else its children |
    /// | `place` | number | `{ file, line, column, start, end, endLine, endColumn, startsLine, touches }` |
    /// | `comments` | number | `[[is a block, text]]` before the token |
    /// | `call` | frame | `{ name, stx, previous }`, each a run; `stx` is the name and all that follows |
    /// | `variables` | frame | `[[name, depth, value]]`; a value is a run, inside `depth` levels of arrays |
    /// | `fill` | quote, frame or null, `[[name, depth, value]]` with trees for runs, splices | run |
    /// | `parse` | class name, trees | `null`, or `[result run, rest run, trees taken]`; an `expr` is one node |
    /// | `match` | pattern trees, trees, may leave a rest, from the end | `null`, or `[frame, matched run, rest run]` |
    /// | `expand` | trees | run, with macros expanded at every depth |
    /// | `print` | trees, as written | text |
    /// | `compile` | trees of an expression | `[code, module]` of a function that returns its value |
    /// | `word` | text, number of the token that lends its context | number, or `null` if the text is not one word |
    /// | `gensym` | hint | number |
    /// | `warn` | message, trees | `null` |
    ///
    /// A place is in the user's file, for a macro's own token that of the call. `file` is relative to the root, and
    /// offsets and columns are in UTF-16 units. Later entries of `fill`'s variables hide earlier ones and the frame's.
    /// A splice is a list of pieces, each trees, or `null` for an empty array that could be data or syntax.
    fn serve(&mut self, request: &str, arguments: &[Value; 4]) -> Result<Value, Refusal>;
}

pub enum Refusal {
    /// The code asked for something senseless. It gets an `Error` with this message.
    Throw(String),
    /// Expansion has failed. The engine unwinds, and whatever it returns is ignored.
    Abort,
}

#[derive(Debug)]
pub enum Failure {
    /// An uncaught exception, with its stack, innermost first.
    Exception {
        message: String,
        stack: Vec<StackFrame>,
    },
    /// `throwSyntaxError`: the call is at fault, at this token if one was named.
    BadCall {
        message: String,
        at: Option<u32>,
    },
    /// `throwSyntaxCaseError`.
    NoMatch {
        message: String,
    },
    TimeLimit,
    MemoryLimit,
    /// The host must resolve an import, and will start the file again.
    Interrupted,
}

/// Lines count from 1, and columns from 0, in bytes.
#[derive(Debug)]
pub enum StackFrame {
    Code {
        code: u32,
        line: u32,
        column: u32,
    },
    /// In a file that `require` or `meta import` loaded.
    File {
        path: PathBuf,
        line: u32,
        column: u32,
    },
}
