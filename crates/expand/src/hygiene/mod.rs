//! What names mean, and how they are spelled so that they still mean it in plain JavaScript.
//!
//! A token from a template gets the mark of its call (`context`). The grammar records scopes, bindings and each
//! occurrence of a name where tokens finally land (`scope`, `record`). Once every declaration is known, occurrences are
//! resolved (`resolve`), and a binding is renamed only if its spelling would mislead (`rename`).

mod context;
mod record;
mod rename;
mod resolve;
mod scope;

pub(crate) use context::{Call, CallId, Contexts, Site};
pub(crate) use record::{Form, Names, Occurrence, SlotText};
pub(crate) use rename::{Resolved, Unit};
pub(crate) use scope::{Binding, BindingId, BindingKind, ScopeId, ScopeKind, Scopes, Spaces};
