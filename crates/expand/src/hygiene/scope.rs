//! Scopes, and the variables, types, labels and macros that are bound in them.

use super::Site;
use crate::ModuleId;
use crate::definition::MacroId;
use panela_syntax::{Context, LayeredMap, LayeredVec, Span, Symbol};
use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct ScopeId(u32);

impl ScopeId {
    /// Binds nothing, and is its own parent.
    pub const GLOBAL: Self = Self(0);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ScopeKind {
    Block,
    /// A function's parameters and type parameters.
    Parameters,
    /// Where `var` stops. It may not declare a parameter's name anew.
    FunctionBody,
    /// It may not declare the name of the caught value anew.
    CatchBody,
    /// The members of an enum, or the exports of a namespace, whose bodies are then like a function's.
    Members,
    /// A file, a static block or a field's initialiser: where `var` stops.
    TopLevel,
    /// The edge of compile-time code, which sees the macros outside but no variables.
    CompileTime,
}

impl ScopeKind {
    pub fn holds_vars(self) -> bool {
        matches!(self, Self::FunctionBody | Self::TopLevel | Self::CompileTime)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Scope {
    pub parent: ScopeId,
    pub kind: ScopeKind,
    pub module: ModuleId,
    /// How many bindings existed when it opened. A `let` macro made later is not visible inside.
    pub opened_at: u32,
    /// How many scopes are around it.
    pub depth: u32,
}

bitflags::bitflags! {
    /// The kinds of name that can share a spelling without meeting.
    #[derive(Clone, Copy, PartialEq, Eq, Debug)]
    pub(crate) struct Spaces: u8 {
        const VALUE = 1;
        const TYPE = 1 << 1;
        /// What may stand before the dot in a type.
        const NAMESPACE = 1 << 2;
        const LABEL = 1 << 3;
        const PRIVATE = 1 << 4;
        const MACRO = 1 << 5;
        const BINARY_OPERATOR = 1 << 6;
        const META = 1 << 7;

        /// One import or export covers all of these, so declarations in them are renamed together.
        const IMPORTABLE = Self::VALUE.bits() | Self::TYPE.bits() | Self::NAMESPACE.bits();
        const CLASS = Self::VALUE.bits() | Self::TYPE.bits();
    }
}

/// Bindings are numbered in the order in which they are made.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(crate) struct BindingId(pub u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BindingKind {
    Var,
    Let,
    /// `const`, `using` or a class.
    Const,
    Function,
    Parameter,
    /// Of a `$let`. It is declared outside its scope, so it always gets a fresh name.
    Local,
    Import,
    /// An interface, a type alias, a type parameter or an `import type`.
    Type,
    /// An enum, a namespace or a label.
    Other,
    /// Its spelling is also a property's: an enum member, a parameter property, or a namespace's export.
    Property,
    /// `declare`d: it describes something that exists under this very spelling.
    Ambient,
    Macro(MacroId),
    LetMacro(MacroId),
    /// A definition further down its block, by its index in `Expander::upcoming`.
    UpcomingMacro(u32),
}

#[derive(Clone, Copy)]
pub(crate) struct Binding {
    pub name: Symbol,
    /// The identity of its context.
    pub identity: Context,
    pub scope: ScopeId,
    pub spaces: Spaces,
    pub kind: BindingKind,
    pub span: Span,
}

#[derive(Clone)]
pub(crate) struct Scopes {
    scopes: LayeredVec<Scope>,
    /// Each with the binding of the same name and scope that came before it.
    bindings: LayeredVec<(Binding, Option<BindingId>)>,
    newest: LayeredMap<(ScopeId, Symbol, Context), BindingId>,
}

impl Default for Scopes {
    fn default() -> Self {
        let mut scopes = LayeredVec::default();
        scopes.push(Scope {
            parent: ScopeId::GLOBAL,
            kind: ScopeKind::TopLevel,
            module: ModuleId::NONE,
            opened_at: 0,
            depth: 0,
        });
        Self { scopes, bindings: LayeredVec::default(), newest: LayeredMap::default() }
    }
}

impl Scopes {
    #[inline]
    pub fn open(&mut self, parent: ScopeId, kind: ScopeKind, module: ModuleId) -> ScopeId {
        self.open_at(Site { scope: parent, time: self.now() }, kind, module)
    }

    #[inline]
    pub fn open_at(&mut self, site: Site, kind: ScopeKind, module: ModuleId) -> ScopeId {
        let depth = self[site.scope].depth + 1;
        ScopeId(self.scopes.push(Scope { parent: site.scope, kind, module, opened_at: site.time, depth }))
    }

    /// The number of the next binding.
    #[inline]
    pub fn now(&self) -> u32 {
        self.bindings.next_index()
    }

    pub fn bind(&mut self, binding: Binding) -> BindingId {
        let id = BindingId(self.now());
        let earlier = self.newest.insert((binding.scope, binding.name, binding.identity), id);
        self.bindings.push((binding, earlier));
        id
    }

    pub fn unbind_since(&mut self, time: u32) {
        while self.now() > time {
            let Some((binding, earlier)) = self.bindings.pop() else { return };
            let key = (binding.scope, binding.name, binding.identity);
            match earlier {
                Some(earlier) => drop(self.newest.insert(key, earlier)),
                None => self.newest.remove(&key),
            }
        }
    }

    /// The bindings of a name in one scope, newest first.
    #[inline]
    pub fn bound(&self, scope: ScopeId, name: Symbol, identity: Context) -> impl Iterator<Item = BindingId> {
        std::iter::successors(self.newest.get(&(scope, name, identity)), |id| self.bindings[id.0].1)
    }

    #[inline]
    pub fn find(&self, scope: ScopeId, name: Symbol, identity: Context, spaces: Spaces) -> Option<BindingId> {
        self.bound(scope, name, identity).find(|&id| self[id].spaces.intersects(spaces))
    }

    /// A scope and those around it, without the global one.
    #[inline]
    pub fn outwards(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| Some(self[scope].parent))
            .take_while(|&scope| scope != ScopeId::GLOBAL)
    }

    pub fn var_scope(&self, scope: ScopeId) -> ScopeId {
        self.outwards(scope).find(|&scope| self[scope].kind.holds_vars()).unwrap_or(scope)
    }

    /// After this, none of the file's bindings can be found by name.
    pub fn forget_names(&mut self) {
        self.newest.clear();
    }

    pub fn is_frozen(&self, id: BindingId) -> bool {
        self.bindings.is_frozen(id.0)
    }

    pub fn freeze(&mut self) {
        self.scopes.freeze();
        self.bindings.freeze();
        self.newest.freeze();
    }
}

impl Index<ScopeId> for Scopes {
    type Output = Scope;

    #[inline]
    fn index(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0]
    }
}

impl Index<BindingId> for Scopes {
    type Output = Binding;

    #[inline]
    fn index(&self, id: BindingId) -> &Binding {
        &self.bindings[id.0].0
    }
}

impl IndexMut<BindingId> for Scopes {
    fn index_mut(&mut self, id: BindingId) -> &mut Binding {
        &mut self.bindings[id.0].0
    }
}
