//! Compile-time code on QuickJS.
//!
//! Rust holds the sandbox: limits, loading and the crossing of values. The API that macros see is JavaScript, in
//! `runtime/`. Nothing here touches the file system; [`Files`] decides what may be read.

mod bytecode;
mod convert;
mod engine;
mod failure;
mod host;
mod limits;
mod memory;
mod modules;
mod stack;

use std::path::{Path, PathBuf};
use std::rc::Rc;

pub use engine::QuickJs;

pub struct EngineOptions {
    pub files: Rc<dyn Files>,
    /// What compile-time code sees as `config`.
    pub config: serde_json::Value,
    /// For all of a file's compile-time code together, with the services that it asks for.
    pub time_ms: u64,
    pub memory_bytes: u64,
    /// Takes each message of `console`, without a final line break.
    pub print: Rc<dyn Fn(String)>,
}

pub trait Files {
    /// Resolves and reads a module for `require` or `meta import`.
    fn load(&self, specifier: &str, importer: &Path) -> Result<(PathBuf, String), FileError>;

    /// Serves `readFile`.
    fn read_text(&self, path: &str) -> Result<String, FileError>;
}

#[derive(Debug)]
pub enum FileError {
    /// Compile-time code gets an `Error` with this message.
    Refused(String),
    /// The host must resolve an import, and will start the file again.
    Interrupted,
}
