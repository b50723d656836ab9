//! A context is a chain of marks, one for each expansion that a token came out of.

use super::ScopeId;
use panela_syntax::{Context, LayeredVec, Span, Symbol, Token};
use rustc_hash::FxHashMap;

/// A place in the program: a scope, at the moment when `time` bindings had been made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Site {
    pub scope: ScopeId,
    pub time: u32,
}

impl Site {
    pub const GLOBAL: Self = Self { scope: ScopeId::GLOBAL, time: 0 };
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct CallId(pub u32);

#[derive(Clone)]
pub(crate) struct Call {
    pub macro_name: Symbol,
    /// The token that called the macro.
    pub name: Token,
    /// The call in the user's text that led to this one.
    pub origin: Span,
    /// How many results this call lies inside.
    pub depth: u32,
}

/// The newest mark of a context.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub older: Context,
    pub call: CallId,
    /// Where the template was written.
    pub site: Site,
    /// The same for contexts that differ only in their sites. That is how a metamorphism's tokens see the variables
    /// of the macro that uses it, and still find the helpers of their own module.
    identity: Context,
}

#[derive(Clone, Default)]
pub(crate) struct Contexts {
    /// The mark of context `n` is at `n - 1`.
    marks: LayeredVec<Mark>,
    calls: LayeredVec<Call>,
    /// Only a call in progress marks tokens, so this is not kept with a module.
    by_identity: FxHashMap<(Context, CallId), Context>,
}

impl Contexts {
    pub fn add_call(&mut self, call: Call) -> CallId {
        CallId(self.calls.push(call))
    }

    pub fn call(&self, id: CallId) -> &Call {
        &self.calls[id.0]
    }

    pub fn marked(&mut self, older: Context, call: CallId, site: Site) -> Context {
        let fresh = Context(self.marks.next_index() + 1);
        let older_identity = self.identity(older);
        let identity = *self.by_identity.entry((older_identity, call)).or_insert(fresh);
        if identity != fresh && self.newest_mark(identity).is_some_and(|mark| (mark.older, mark.site) == (older, site))
        {
            return identity;
        }
        self.marks.push(Mark { older, call, site, identity });
        fresh
    }

    /// A context whose names meet no others of the call, but only those of `identity`, if there is one.
    pub fn apart(&mut self, call: CallId, site: Site, identity: Option<Context>) -> Context {
        let fresh = Context(self.marks.next_index() + 1);
        self.marks.push(Mark { older: Context::ROOT, call, site, identity: identity.unwrap_or(fresh) });
        fresh
    }

    /// To be called when no call is in progress.
    pub fn finish_calls(&mut self) {
        crate::call::clear_table(&mut self.by_identity);
    }

    #[inline]
    pub fn newest_mark(&self, context: Context) -> Option<&Mark> {
        context.0.checked_sub(1).map(|index| &self.marks[index])
    }

    #[inline]
    pub fn newest_call(&self, context: Context) -> Option<&Call> {
        self.newest_mark(context).map(|mark| self.call(mark.call))
    }

    /// Two words of one spelling are the same name if their contexts have the same identity.
    #[inline]
    pub fn identity(&self, context: Context) -> Context {
        self.newest_mark(context).map_or(Context::ROOT, |mark| mark.identity)
    }

    pub fn exists(&self, context: Context) -> bool {
        context.0 <= self.marks.next_index()
    }

    pub fn freeze(&mut self) {
        self.marks.freeze();
        self.calls.freeze();
        self.by_identity = FxHashMap::default();
    }
}
