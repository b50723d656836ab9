//! Sources, symbols, token trees, the reader, and diagnostics as data.
//!
//! This crate knows nothing of macros. A token has room for a hygiene context, but only the expander gives it meaning.

mod diagnostic;
mod layered;
mod reader;
mod source;
mod symbol;
pub mod text;
mod token;
mod trees;

pub use diagnostic::{Diagnostic, Limit, Severity, TrailStep};
pub use layered::{LayeredMap, LayeredVec};
pub use reader::{Reading, read};
pub use source::{Dialect, Location, Source, Sources, Span};
pub use symbol::{Symbol, SymbolSet, Symbols, sym};
pub use token::{Class, Context, Flags, Kind, Token};
pub use trees::{Run, Trees};

/// Runs one level of a recursion whose depth the input decides, on a fresh stack segment if this one is nearly full.
#[inline]
pub fn with_stack<T>(recurse: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(192 << 10, 2 << 20, recurse)
}
