//! The last steps for a draft: swc checks that it is a program, and its mappings become a source map.
//!
//! The expander prints, so that comments and untouched text survive. This crate knows nothing of patterns or hygiene.

mod blame;
mod source_map;
mod validate;

pub use source_map::source_map;
pub use validate::validate;
