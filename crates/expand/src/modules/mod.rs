//! Macro modules: importing and exporting macros (`items`), and the run-time names that cross with them.
//!
//! A module exports, under reserved names, the bindings that its templates may use (`exports`), and a caller imports
//! those that its expansions do use (`helpers`). What a module exports never depends on a caller.

mod exports;
mod helpers;
mod items;
mod mentions;

use crate::ModuleId;
use crate::definition::{MacroId, MacroName};
use crate::hygiene::BindingId;
use crate::meta::CodeId;
use panela_syntax::{Source, Symbol, Token};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

impl ModuleId {
    pub(crate) const NONE: Self = Self(u32::MAX);
}

pub(crate) struct Module {
    pub source: Arc<Source>,
    /// It exports only as sweet.js does, so its run-time code is never imported.
    pub is_sweet: bool,
    pub declarations: Vec<CodeId>,
    macros: Vec<(MacroName, MacroId)>,
    /// In order of binding.
    helpers: Vec<Helper>,
}

#[derive(Clone)]
struct Helper {
    binding: BindingId,
    export_name: String,
    access: Access,
    /// For one that is passed on: the import that it comes through, and its name there.
    from: Option<(usize, String)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Value,
    /// Through the property `value` of what is exported, so that it can be assigned to.
    Accessor,
    Type,
}

/// What a file has imported and exported so far.
#[derive(Default)]
pub(crate) struct Linkage {
    /// The names of the macros that its top level defines.
    pub defined: FxHashSet<Symbol>,
    /// The bodies of its definitions, and its `#{ }` templates.
    pub templates: Vec<Token>,
    pub has_compile_time_code: bool,
    imports: Vec<Import>,
    /// The index in `imports` for each import that was hoisted, by its arena index. `None` if it is left alone.
    hoisted: FxHashMap<u32, Option<usize>>,
    exports: Vec<(MacroName, MacroId)>,
    sweet_exports: Vec<Token>,
}

impl Linkage {
    pub fn tokens(&self) -> impl Iterator<Item = Token> {
        self.templates.iter().chain(&self.sweet_exports).copied()
    }
}

struct Import {
    module: ModuleId,
    specifier: String,
    /// Where its helpers are imported, unless the module is implicit.
    slot: Option<u32>,
}

const HELPER_PREFIX: &str = "__panela";
