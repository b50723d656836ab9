//! Finding the binding that a word means.
//!
//! Look for exactly that name and context in the enclosing scopes. If there is none, drop the newest mark and start
//! again where that mark's template was written.

use super::{BindingId, BindingKind, ScopeId, ScopeKind, Site, Spaces};
use crate::{Expander, World};
use panela_syntax::{Context, Symbol};

impl World {
    pub(crate) fn resolve(
        &self,
        name: Symbol,
        mut context: Context,
        mut scope: ScopeId,
        spaces: Spaces,
    ) -> Option<BindingId> {
        loop {
            let identity = self.contexts.identity(context);
            if let Some(found) =
                self.scopes.outwards(scope).find_map(|scope| self.scopes.find(scope, name, identity, spaces))
            {
                return Some(found);
            }
            let mark = self.contexts.newest_mark(context)?;
            (context, scope) = (mark.older, mark.site.scope);
        }
    }
}

/// What a search for a macro found in the nearest scope that binds the name.
enum Found {
    Macro(BindingKind),
    Variable,
}

impl Expander<'_> {
    pub(crate) fn here(&self) -> Site {
        Site { scope: self.mode.scope, time: u32::MAX }
    }

    /// Macros are resolved while expanding, so this sees only the declarations met so far.
    /// `sees_upcoming` also finds definitions further down the block, as a pattern's classes do.
    pub(crate) fn resolve_macro(
        &self,
        name: Symbol,
        mut context: Context,
        mut site: Site,
        space: Spaces,
        mut sees_upcoming: bool,
    ) -> Option<BindingKind> {
        let scopes = &self.world.scopes;
        let mut in_template = self.checking.is_some();
        loop {
            let identity = self.world.contexts.identity(context);
            for scope in scopes.outwards(site.scope) {
                let is_visible = |id: BindingId| match scopes[id].kind {
                    BindingKind::LetMacro(_) => id.0 < site.time,
                    BindingKind::UpcomingMacro(index) => {
                        !scopes.is_frozen(id) && self.upcoming.is_visible(index, sees_upcoming, in_template)
                    }
                    _ => true,
                };
                let mut found = None;
                for id in scopes.bound(scope, name, identity).filter(|&id| is_visible(id)) {
                    let binding = &scopes[id];
                    if binding.spaces.intersects(space) {
                        found = found.or(Some(Found::Macro(binding.kind)));
                        break;
                    } else if binding.spaces.contains(Spaces::VALUE) {
                        found = Some(Found::Variable);
                        // A variable shadows a macro of its own scope only from its declaration on.
                        if id.0 >= site.time && scopes.find(scope, name, identity, space).is_some_and(is_visible) {
                            found = None;
                        }
                    }
                }
                match found {
                    Some(Found::Macro(kind)) => return Some(kind),
                    Some(Found::Variable) => return None,
                    None => {}
                }
                sees_upcoming |= scopes[scope].kind == ScopeKind::Parameters && !self.mode.compile_time;
                site.time = site.time.min(scopes[scope].opened_at);
            }
            let mark = self.world.contexts.newest_mark(context)?;
            (context, site, in_template) = (mark.older, mark.site, true);
        }
    }
}
