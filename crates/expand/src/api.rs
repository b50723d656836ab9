//! What goes into an expansion and what comes out.

use crate::{Engine, Limits, World};
use panela_syntax::{Context, Diagnostic};
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

/// A compiled macro module in a [`World`].
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct ModuleId(pub(crate) u32);

#[derive(Clone, Default)]
pub struct Settings {
    pub limits: Limits,
    /// Modules whose macros are in scope without an import, each with a specifier that reaches it from this file.
    pub implicit_modules: Vec<(ModuleId, String)>,
    /// The host runs a file with no module syntax as CommonJS.
    pub is_commonjs: bool,
    /// Keep a record of each step, as the module `trace` describes it.
    pub explain: bool,
}

/// The expander's only way to anything outside its file.
pub trait Host {
    /// The module, in the world that expansion started with, that the file imports as `specifier`.
    /// All of a file's top-level macro imports are asked for before the first `NotYet` stops it.
    fn macro_module(&mut self, specifier: &str) -> Result<ModuleId, Unavailable>;

    /// Starts an engine with fresh state. Called at most once, and only if compile-time code must run.
    fn engine(&mut self) -> Result<Rc<dyn Engine>, String>;

    /// A path as the output and messages show it, which must not depend on the checkout's place.
    fn display(&self, path: &Path) -> String;

    /// The same for the paths in a message of compile-time code.
    fn without_root(&self, message: &str) -> String;
}

pub enum Unavailable {
    /// The host will compile the module, and then start this file again.
    NotYet,
    /// The import is at fault. The diagnostic's span is replaced by that of the specifier.
    Refused(Box<Diagnostic>),
}

pub struct Expansion<T> {
    /// Holds the sources that spans point into and, if one was compiled, the new module.
    pub world: World,
    pub warnings: Vec<Diagnostic>,
    /// Up to the failure, if there was one.
    pub trace: Option<serde_json::Value>,
    pub outcome: Outcome<T>,
}

pub enum Outcome<T> {
    Done(T),
    /// The file has no macro syntax after all.
    Plain,
    /// A module or a resolution was not there yet.
    Interrupted,
    Failed(Box<Diagnostic>),
}

/// Expanded text that nothing has validated yet. Offsets into it are in bytes.
#[derive(Default)]
pub struct Draft {
    pub text: String,
    /// One for each token and closer, in order of `generated`.
    pub mappings: Vec<Mapping>,
    /// The runs of whole top-level statements that a macro had a hand in. The rest is the user's own text.
    pub touched: Vec<Range<u32>>,
    /// It may be a sloppy script.
    pub may_be_script: bool,
}

impl Draft {
    /// The indices of the mappings for a part of the text.
    pub fn mappings_in(&self, text: &Range<u32>) -> Range<usize> {
        let index = |offset: u32| self.mappings.partition_point(|mapping| mapping.generated < offset);
        index(text.start)..index(text.end.max(text.start))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Mapping {
    pub generated: u32,
    /// The position in the user's file: the token's own or, for a macro's token, that of the call.
    pub original: u32,
    /// Where the token was written, which may be in a template. With `context`, it gives [`World::with_trail`] a trail.
    pub written: u32,
    pub context: Context,
}
