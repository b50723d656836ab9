//! Compile-time code: turning it into text for the engine (`code`, `declaration`, `forms`), running it (`run`), and
//! answering its requests (`services`, `trees`). `engine` is the contract between the two sides.

mod code;
mod declaration;
pub mod engine;
mod forms;
mod quote;
mod run;
mod services;
mod trees;

pub(crate) use code::{Code, CodeId, Surroundings};
pub(crate) use quote::{Quote, QuoteId};

use crate::hygiene::{CallId, Site};
use crate::input::Cursor;
use crate::pattern::Bindings;
use crate::{ModuleId, Stop};
use engine::Engine;
use panela_syntax::{Class, Context, Token};
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Default)]
pub(crate) struct Meta {
    /// Of the code being compiled.
    surroundings: Option<Surroundings>,
    /// The file's own `meta` declarations so far.
    pub declarations: Vec<CodeId>,
    engine: Option<Rc<dyn Engine>>,
    /// How many of each module's declarations have run.
    declared: FxHashMap<ModuleId, usize>,
    /// Compile-time state may hold on to a frame, so none is dropped before the file ends.
    frames: Vec<CallFrame>,
    /// The frames whose code is running, innermost last.
    running: Vec<u32>,
    /// Why a service failed, while the engine unwinds.
    stop: Option<Stop>,
    /// The message of the latest `throwSyntaxCaseError`.
    pub refusal: Option<String>,
    /// The brackets that were last matched as a `block` or a `binding`, which is how `inspect` reads them.
    pub group_classes: FxHashMap<u32, Class>,
    /// Shared by all names that were made with a `null` context.
    global_identity: Option<Context>,
}

impl Meta {
    pub fn has_run(&self) -> bool {
        !self.frames.is_empty()
    }
}

struct CallFrame {
    call: CallId,
    site: Site,
    /// The name where the macro is defined, which lends its context to tokens made with none.
    definition: Token,
    name: Token,
    /// The input after the name.
    arguments: Cursor,
    bindings: Bindings,
}
