//! Minimal renaming: a name keeps its spelling unless plain JavaScript would then take it for another.
//!
//! Only spellings that some template used can be affected, so all others are never even resolved.

use super::{Binding, BindingId, BindingKind, Form, Occurrence, ScopeId, ScopeKind, Spaces};
use crate::{Expander, Result, World};
use panela_syntax::{Context, Diagnostic, Symbol, SymbolSet};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// A file, or one piece of compile-time code: all of `Expander::names`, and the bindings from this one on.
#[derive(Clone, Copy)]
pub(crate) struct Unit {
    pub first_binding: u32,
}

/// The occurrences whose spelling hygiene may change, resolved.
pub(crate) struct Resolved {
    pub indices: Vec<u32>,
    spellings: SymbolSet,
    /// Bindings that JavaScript treats as one with another, and that must share its spelling.
    aliases: FxHashMap<BindingId, BindingId>,
}

impl Expander<'_> {
    pub(crate) fn resolve_occurrences(&mut self, sloppy: bool) -> Resolved {
        let occurrences = &self.names.occurrences;
        let is_local =
            |it: &Occurrence| it.binding().is_some_and(|id| self.world.scopes[id].kind == BindingKind::Local);
        let spellings: SymbolSet =
            occurrences.iter().filter(|it| it.context != Context::ROOT || is_local(it)).map(|it| it.name).collect();
        let indices = (0..).zip(occurrences);
        let affected = indices.filter(|(_, it)| it.form != Form::ExportKeyword && spellings.contains(it.name));
        let mut resolved =
            Resolved { indices: affected.map(|(index, _)| index).collect(), spellings, aliases: FxHashMap::default() };
        self.find_aliases(&mut resolved, sloppy);
        for &index in &resolved.indices {
            let occurrence = &mut self.names.occurrences[index as usize];
            if !occurrence.declares {
                let Occurrence { name, context, scope, spaces, .. } = *occurrence;
                occurrence.set_binding(self.world.resolve(name, context, scope, spaces));
            }
        }
        resolved
    }

    /// In sloppy code a function in a block is also a `var`. In `catch (e) { var e = 1 }` one word names two variables.
    fn find_aliases(&mut self, resolved: &mut Resolved, sloppy: bool) {
        let scopes = &mut self.world.scopes;
        for &index in &resolved.indices {
            let occurrence = &mut self.names.occurrences[index as usize];
            let Some(id) = occurrence.binding() else { continue };
            let binding @ Binding { name, identity, .. } = scopes[id];
            let home = scopes.var_scope(occurrence.scope);
            if occurrence.scope == home || !matches!(binding.kind, BindingKind::Var | BindingKind::Function) {
                continue;
            }
            let crossed = scopes.outwards(occurrence.scope).take_while(|&scope| scope != home);
            let mut others = crossed
                .filter_map(|scope| scopes.find(scope, name, identity, Spaces::VALUE))
                .filter(|&other| other != id);
            if binding.kind == BindingKind::Var {
                resolved.aliases.extend(others.map(|caught| (caught, id)));
            } else if sloppy
                && self.file.sloppy_functions.binary_search(&id).is_ok()
                && others.all(|other| is_hoistable_past(&scopes[other]))
            {
                drop(others);
                let hoisted = match scopes.find(home, name, identity, Spaces::VALUE) {
                    Some(existing) if !is_hoistable_past(&scopes[existing]) => continue,
                    Some(existing) => existing,
                    None if scopes.find(scopes[home].parent, name, identity, Spaces::VALUE).is_some()
                        && scopes[home].kind == ScopeKind::FunctionBody =>
                    {
                        continue;
                    }
                    None => scopes.bind(Binding { scope: home, kind: BindingKind::Var, ..binding }),
                };
                resolved.aliases.insert(id, hoisted);
                occurrence.set_binding(Some(hoisted));
            }
        }
    }

    /// Decides the spelling of every resolved occurrence. Those bound outside the unit must have been set to `None`.
    pub(crate) fn rename(&mut self, unit: Unit, resolved: &Resolved) {
        let mut clashes = Clashes {
            world: &self.world,
            aliases: &resolved.aliases,
            keepers: FxHashMap::default(),
            losers: FxHashSet::default(),
        };
        let bindings = (unit.first_binding..self.world.scopes.now()).map(BindingId);
        let bindings: Vec<_> = bindings.filter(|&id| is_printed(&self.world.scopes[id], &resolved.spellings)).collect();
        for rank in [Rank::Fixed, Rank::User, Rank::Macro] {
            bindings.iter().filter(|&&id| rank_of(&self.world.scopes[id]) == rank).for_each(|&id| clashes.claim(id));
        }
        let occurrences = &self.names.occurrences;
        let hidden_globals: Vec<_> =
            resolved.indices.iter().filter(|&&index| !clashes.clear_way(&occurrences[index as usize])).collect();
        let losers = clashes.losers;

        if !losers.is_empty() {
            let mut fresh = FreshNames::avoiding(occurrences);
            for &id in bindings.iter().filter(|id| losers.contains(id)) {
                let name = fresh.next(&mut self.world, id);
                self.names.renamed.insert(id, name);
            }
        }
        for &index in &resolved.indices {
            let binding = self.names.occurrences[index as usize].binding();
            if let Some(&name) = binding.and_then(|id| self.names.renamed.get(&canonical(&resolved.aliases, id))) {
                self.respell(index, name);
            }
        }
        for &index in hidden_globals {
            let qualified = format!("globalThis.{}", self.name_of(self.names.occurrences[index as usize].name));
            let qualified = self.world.symbols.intern(&qualified);
            self.respell(index, qualified);
        }
    }

    /// Prints `spelling` for an occurrence, keeping the property, import or export that the word also names.
    pub(crate) fn respell(&mut self, index: u32, spelling: Symbol) {
        let Occurrence { name, form, .. } = self.names.occurrences[index as usize];
        let (old, new) = (self.name_of(name), self.name_of(spelling));
        let text = match form {
            // `__proto__: value` would set the prototype, which the shorthand does not.
            Form::Shorthand if old == "__proto__" => Some(format!("[\"{old}\"]: {new}")),
            Form::Shorthand => Some(format!("{old}: {new}")),
            Form::Imported => Some(format!("{old} as {new}")),
            Form::Exported => Some(format!("{new} as {old}")),
            // A call through a property would pass a `this`.
            Form::Callee if new.contains('.') => Some(format!("(0, {new})")),
            _ => None,
        };
        let spelling = text.map_or(spelling, |text| self.world.symbols.intern(&text));
        self.names.spellings.set(index, spelling);
    }

    pub(crate) fn final_name(&self, id: BindingId) -> &str {
        self.name_of(self.names.renamed.get(&id).copied().unwrap_or(self.world.scopes[id].name))
    }

    /// These have no globals to fall back on, and no renaming can keep a template's from meeting the caller's.
    pub(crate) fn check_labels_and_private_names(&self, resolved: &Resolved) -> Result<()> {
        for occurrence in resolved.indices.iter().map(|&index| &self.names.occurrences[index as usize]) {
            if occurrence.binding().is_none()
                && occurrence.spaces.intersects(Spaces::LABEL | Spaces::PRIVATE)
                && let Some(call) = self.world.contexts.newest_call(occurrence.context)
            {
                let (name, caller) = (self.name_of(occurrence.name), self.name_of(call.macro_name));
                let (kind, sign) = if occurrence.spaces == Spaces::LABEL { ("the label ", "") } else { ("", "#") };
                let what = format!("{kind}`{sign}{name}`");
                let error =
                    Diagnostic::error(call.name.span, format!("`{caller}` uses {what}, which it does not declare"));
                return Err(self.fail(
                    &call.name,
                    error.help(format!("to mean the caller's, the template must write `{sign}$capture({name})`")),
                ));
            }
        }
        Ok(())
    }
}

fn is_hoistable_past(binding: &Binding) -> bool {
    matches!(binding.kind, BindingKind::Var | BindingKind::Function | BindingKind::Parameter)
}

fn is_printed(binding: &Binding, spellings: &SymbolSet) -> bool {
    binding.spaces.intersects(Spaces::IMPORTABLE | Spaces::LABEL | Spaces::PRIVATE) && spellings.contains(binding.name)
}

fn canonical(aliases: &FxHashMap<BindingId, BindingId>, id: BindingId) -> BindingId {
    aliases.get(&id).copied().unwrap_or(id)
}

/// Of two bindings that clash, the later rank gives way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Fixed,
    User,
    Macro,
}

fn rank_of(binding: &Binding) -> Rank {
    match binding.kind {
        BindingKind::Property | BindingKind::Ambient => Rank::Fixed,
        _ if binding.identity == Context::ROOT => Rank::User,
        _ => Rank::Macro,
    }
}

struct Clashes<'a> {
    world: &'a World,
    aliases: &'a FxHashMap<BindingId, BindingId>,
    /// The bindings that hold each spelling in a scope; a body counts as the scope of its parameters.
    keepers: FxHashMap<(ScopeId, Symbol), SmallVec<[BindingId; 4]>>,
    losers: FxHashSet<BindingId>,
}

impl Clashes<'_> {
    /// Lets a binding keep its spelling unless another in its scope already does.
    fn claim(&mut self, id: BindingId) {
        let scopes = &self.world.scopes;
        let binding = &scopes[id];
        if binding.kind == BindingKind::Local {
            self.losers.insert(id);
            return;
        }
        let keepers = self.keepers.entry((shared_scope(self.world, binding.scope), binding.name)).or_default();
        let clashes = |other: &Binding| other.spaces.intersects(binding.spaces) && other.identity != binding.identity;
        if !keepers.iter().any(|&other| clashes(&scopes[other])) {
            keepers.push(id);
        } else if rank_of(binding) != Rank::Fixed {
            self.losers.insert(canonical(self.aliases, id));
        }
    }

    /// Renames what stands between an occurrence and its binding. Returns false for a global that stays hidden.
    fn clear_way(&mut self, occurrence: &Occurrence) -> bool {
        let scopes = &self.world.scopes;
        let target = occurrence.binding();
        let own = target.map(|id| canonical(self.aliases, id));
        // A label may not repeat an enclosing one, whether or not anything jumps there.
        let is_label = occurrence.declares && occurrence.spaces == Spaces::LABEL;
        for scope in scopes.outwards(occurrence.scope) {
            let has_arrived = if is_label {
                scopes[scope].kind.holds_vars()
            } else {
                target.is_some_and(|id| scopes[id].scope == scope)
            };
            if has_arrived || scopes[scope].kind == ScopeKind::CompileTime && target.is_some() {
                break;
            }
            for &id in self.keepers.get(&(shared_scope(self.world, scope), occurrence.name)).into_iter().flatten() {
                let (blocker, blocker_id) = (&scopes[id], canonical(self.aliases, id));
                if blocker.scope != scope || !blocker.spaces.intersects(occurrence.spaces) || own == Some(blocker_id) {
                    continue;
                }
                if self.losers.contains(&blocker_id) || own.is_some_and(|own| self.losers.contains(&own)) {
                    continue;
                }
                match own.filter(|&own| rank_of(&scopes[own]) > rank_of(blocker)) {
                    Some(own) => self.losers.insert(own),
                    None if rank_of(blocker) != Rank::Fixed => self.losers.insert(blocker_id),
                    None => return own.is_some() || blocker.kind == BindingKind::Ambient,
                };
            }
            if scopes[scope].kind == ScopeKind::CompileTime {
                break;
            }
        }
        true
    }
}

fn shared_scope(world: &World, id: ScopeId) -> ScopeId {
    let scope = &world.scopes[id];
    if matches!(scope.kind, ScopeKind::FunctionBody | ScopeKind::CatchBody) { scope.parent } else { id }
}

struct FreshNames {
    taken: SymbolSet,
    /// Remembering the last suffix keeps many temporaries of one name from being quadratic.
    last_suffix: FxHashMap<Symbol, u32>,
}

impl FreshNames {
    fn avoiding(occurrences: &[Occurrence]) -> Self {
        Self {
            taken: occurrences.iter().map(|occurrence| occurrence.name).collect(),
            last_suffix: FxHashMap::default(),
        }
    }

    fn next(&mut self, world: &mut World, id: BindingId) -> Symbol {
        let name = world.scopes[id].name;
        let suffix = self.last_suffix.entry(name).or_default();
        loop {
            *suffix += 1;
            let candidate = format!("{}${suffix}", world.symbols.text(name));
            let candidate = world.symbols.intern(&candidate);
            if self.taken.insert(candidate) {
                return candidate;
            }
        }
    }
}
