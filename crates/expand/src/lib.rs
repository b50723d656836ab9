//! The macro expander: token trees in, JavaScript text out.
//!
//! It knows nothing of files, swc or any JavaScript engine. A [`Host`] stands for all of those.

mod api;
mod call;
mod compaction;
mod definition;
mod errors;
mod expander;
mod file;
mod grammar;
mod hygiene;
mod input;
mod limits;
mod meta;
mod modules;
mod pattern;
mod print;
mod template;
mod tokens;
mod trace;
mod typed;
mod world;

pub use api::{Draft, Expansion, Host, Mapping, ModuleId, Outcome, Settings, Unavailable};
pub use definition::may_have_macros;
pub use file::{compile_module, expand_file};
pub use limits::Limits;
pub use meta::engine::{Engine, Failure, Refusal, Services, StackFrame, Task, TaskKind};
pub use world::World;

use errors::{Result, Stop};
use expander::Expander;
