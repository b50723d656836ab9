//! What the grammar calls as it meets declarations and uses of names.

use super::{Binding, BindingId, BindingKind, ScopeId, ScopeKind, Spaces};
use crate::{Expander, Result};
use panela_syntax::{Context, Diagnostic, Symbol, Token, sym};

/// A word in the output that is a name. The token's `note` is its index.
#[derive(Clone, Copy)]
pub(crate) struct Occurrence {
    pub name: Symbol,
    pub context: Context,
    pub scope: ScopeId,
    /// Known at once for a declaration, and after resolution for a use that hygiene may affect.
    binding: u32,
    pub spaces: Spaces,
    pub form: Form,
    pub declares: bool,
}

/// What else a word says, which must survive a change of its spelling.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Plain,
    /// `{ a }`
    Shorthand,
    /// `import { a }`
    Imported,
    /// `export { a }`
    Exported,
    /// Not a name: the `export` before a declaration, which goes if that is renamed.
    ExportKeyword,
    /// `a()`
    Callee,
}

impl Occurrence {
    pub fn binding(&self) -> Option<BindingId> {
        (self.binding != u32::MAX).then_some(BindingId(self.binding))
    }

    pub fn set_binding(&mut self, binding: Option<BindingId>) {
        self.binding = binding.map_or(u32::MAX, |id| id.0);
    }
}

#[derive(Default)]
pub(crate) struct Names {
    pub occurrences: Vec<Occurrence>,
    pub spellings: Spellings,
    /// The new names of renamed bindings.
    pub renamed: rustc_hash::FxHashMap<BindingId, Symbol>,
    /// What to print for each slot. The token's `note` is its index.
    pub slots: Vec<SlotText>,
}

/// The text to print for each occurrence that cannot keep its spelling. The printer asks about every word.
#[derive(Default)]
pub(crate) struct Spellings(Vec<Symbol>);

impl Spellings {
    const KEPT: Symbol = Symbol(u32::MAX);

    #[inline]
    pub fn get(&self, occurrence: u32) -> Option<Symbol> {
        self.0.get(occurrence as usize).copied().filter(|&spelling| spelling != Self::KEPT)
    }

    pub fn set(&mut self, occurrence: u32, spelling: Symbol) {
        self.0.resize(self.0.len().max(occurrence as usize + 1), Self::KEPT);
        self.0[occurrence as usize] = spelling;
    }
}

pub(crate) enum SlotText {
    Text(String),
    /// A `let` for these variables.
    Locals(Vec<BindingId>),
}

impl Names {
    pub fn add_slot(&mut self, text: SlotText) -> u32 {
        self.slots.push(text);
        self.slots.len() as u32 - 1
    }
}

impl Expander<'_> {
    #[inline]
    pub(crate) fn open_scope(&mut self, kind: ScopeKind) {
        self.mode.scope = self.world.scopes.open(self.mode.scope, kind, self.module_id);
    }

    /// Parses in a new scope, and then returns to the mode that was in force.
    #[inline]
    pub(crate) fn scoped<T>(&mut self, kind: ScopeKind, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = self.mode;
        self.open_scope(kind);
        let result = parse(self);
        self.mode = outer;
        result
    }

    /// Consumes a word that uses a name.
    #[inline]
    pub(crate) fn refer(&mut self, spaces: Spaces, form: Form) {
        let token = *self.peek();
        self.bump();
        // `arguments` follows JavaScript's rules, like `this`.
        if !self.mode.capturing && !token.is(sym::ARGUMENTS) {
            self.record(&token, spaces, form, None);
        }
    }

    /// The macro that wrote the keyword is to blame if a name is declared twice.
    pub(crate) fn begin_declaration(&mut self, keyword: &Token) {
        (self.mode.declarer, self.declaration_keyword) = (keyword.context, keyword.span);
    }

    /// Consumes a word that declares a name.
    pub(crate) fn declare(&mut self, kind: BindingKind, spaces: Spaces, form: Form) -> Result<()> {
        let token = *self.peek();
        self.bump();
        // While capturing, a variable matters only if it shadows a macro.
        if self.mode.capturing && self.world.hints(token.symbol()).is_empty()
            || token.is(sym::ARGUMENTS) && spaces == Spaces::VALUE
        {
            return Ok(());
        }
        let scopes = &self.world.scopes;
        let scope = if kind == BindingKind::Var { scopes.var_scope(self.mode.scope) } else { self.mode.scope };
        let is_exported = self.mode.exporting == Some(scope) && spaces.intersects(Spaces::IMPORTABLE);
        let kind = match kind {
            _ if self.mode.ambient && kind != BindingKind::Type && scopes[scope].kind == ScopeKind::TopLevel => {
                BindingKind::Ambient
            }
            _ if is_exported && scope != self.file.scope => BindingKind::Property,
            _ => kind,
        };
        let is_member = kind == BindingKind::Property && scopes[scopes[scope].parent].kind == ScopeKind::Members;
        let scope = if is_member && is_exported { scopes[scope].parent } else { scope };
        let identity = self.world.contexts.identity(token.context);
        let binding = Binding { name: token.symbol(), identity, scope, spaces, kind, span: token.span };
        let id = self.bind_or_merge(binding, &token)?;
        if !self.mode.capturing {
            self.record(&token, spaces, form, Some(id));
            if is_exported && scope == self.file.scope {
                self.file.exported.push((self.mode.export_keyword, id));
            }
        }
        Ok(())
    }

    fn bind_or_merge(&mut self, binding: Binding, token: &Token) -> Result<BindingId> {
        use BindingKind::{Const, Function, Let, Var};
        let Binding { name, identity, scope, spaces, kind, .. } = binding;
        let scopes = &self.world.scopes;
        let shared = if spaces.intersects(Spaces::IMPORTABLE) { Spaces::IMPORTABLE } else { spaces };
        let mut existing = scopes.find(scope, name, identity, shared);
        if existing.is_none() && matches!(kind, Var | Function) && scopes[scope].kind == ScopeKind::FunctionBody {
            existing = scopes.find(scopes[scope].parent, name, identity, Spaces::VALUE);
        }
        let Some(id) = existing else { return Ok(self.world.scopes.bind(binding)) };
        let earlier = scopes[id];
        let is_duplicate =
            matches!((earlier.kind, kind), (Let | Const, Let | Const | Var | Function) | (Var | Function, Let | Const));
        // The user's own duplicates are for the next tool to report, and a typed template's are early errors.
        let declarer = self.mode.declarer;
        if is_duplicate
            && declarer != Context::ROOT
            && self.checking.is_none()
            && !self.mode.capturing
            && !self.file.source.dialect.typescript
        {
            let error = Diagnostic::error(token.span, format!("`{}` is declared twice", self.name_of(name)));
            let error =
                if earlier.span == token.span { error } else { error.related(earlier.span, "first declared here") };
            let keyword = Token { context: declarer, span: self.declaration_keyword, ..*token };
            return Err(self.fail_in_call(&keyword, token, error));
        }
        let merged = &mut self.world.scopes[id];
        merged.spaces |= spaces;
        if merged.kind == BindingKind::Type || kind == BindingKind::Property {
            merged.kind = kind;
        }
        Ok(id)
    }

    /// Notes the occurrence on the token that was output last.
    #[inline]
    pub(crate) fn record(&mut self, token: &Token, spaces: Spaces, form: Form, declared: Option<BindingId>) {
        let (name, context, scope) = (token.symbol(), token.context, self.mode.scope);
        let mut occurrence =
            Occurrence { name, context, scope, binding: 0, spaces, form, declares: declared.is_some() };
        occurrence.set_binding(declared);
        self.last_out().note = self.names.occurrences.len() as u32;
        self.names.occurrences.push(occurrence);
    }
}
