//! Imports what a file's expansions use of their macros' modules.
//!
//! Each such name becomes an ordinary top-level binding of the file, so renaming keeps it apart from the user's.

use super::Access;
use crate::hygiene::{Binding, BindingId, BindingKind, Resolved, SlotText, Spaces};
use crate::{Expander, Result};
use panela_syntax::{Diagnostic, Flags, Kind, Run, Token, sym, text};
use rustc_hash::FxHashMap;

pub(crate) struct UsedHelper {
    import: usize,
    export_name: String,
    access: Access,
    local: BindingId,
    is_used_as_value: bool,
}

impl Expander<'_> {
    pub(crate) fn bind_helpers(&mut self, resolved: &mut Resolved) -> Result<Vec<UsedHelper>> {
        let (mut used, mut by_binding) = (Vec::new(), FxHashMap::default());
        for &index in &resolved.indices {
            let occurrence = self.names.occurrences[index as usize];
            let Some(foreign) = occurrence.binding().filter(|&id| self.world.scopes.is_frozen(id)) else { continue };
            let binding = self.world.scopes[foreign];
            if binding.kind == BindingKind::Ambient
                || self.world.module(self.world.scopes[binding.scope].module).is_sweet
            {
                self.names.occurrences[index as usize].set_binding(None);
                continue;
            }
            let is_value = occurrence.spaces == Spaces::VALUE;
            let known = match by_binding.get(&foreign) {
                Some(&known) => known,
                None => {
                    let identity = self.world.contexts.identity(occurrence.context);
                    let local = self.world.scopes.bind(Binding {
                        identity,
                        scope: self.file.scope,
                        kind: BindingKind::Import,
                        spaces: Spaces::IMPORTABLE,
                        ..binding
                    });
                    used.push(
                        self.route_to(foreign, local)
                            .ok_or_else(|| self.unreachable_helper(&binding, occurrence.context))?,
                    );
                    *by_binding.entry(foreign).or_insert(used.len() - 1)
                }
            };
            used[known].is_used_as_value |= is_value;
            self.names.occurrences[index as usize].set_binding(Some(used[known].local));
        }
        Ok(used)
    }

    /// A module's own import is preferred to one that passes it on.
    fn route_to(&self, binding: BindingId, local: BindingId) -> Option<UsedHelper> {
        let routes = self.file.linkage.imports.iter().enumerate().filter_map(|(index, import)| {
            let helpers = &self.world.module(import.module).helpers;
            Some((index, &helpers[helpers.binary_search_by_key(&binding, |helper| helper.binding).ok()?]))
        });
        let (import, helper) = routes.min_by_key(|(_, helper)| helper.from.is_some())?;
        Some(UsedHelper {
            import,
            export_name: helper.export_name.clone(),
            access: helper.access,
            local,
            is_used_as_value: false,
        })
    }

    fn unreachable_helper(&self, binding: &Binding, context: panela_syntax::Context) -> crate::Stop {
        let name = Token::made(Kind::Word, binding.name.0, context, binding.span);
        let error = Diagnostic::error(
            binding.span,
            format!("an expansion uses `{}`, which its macro's module does not offer", self.name_of(binding.name)),
        );
        let help =
            "mention it in one of that module's templates; a type also needs every module on the way to be TypeScript";
        self.fail(&name, error.label("declared here").help(help))
    }

    /// Fills each macro import's slot, and returns the file's statements with slots added for implicit modules.
    pub(crate) fn write_imports(&mut self, statements: Run, helpers: &[UsedHelper], resolved: &Resolved) -> Run {
        if helpers.is_empty() {
            return statements;
        }
        self.spell_accessors(helpers, resolved);
        let is_commonjs = self.is_commonjs();
        let mut implicit = String::new();
        for (index, import) in self.file.linkage.imports.iter().enumerate() {
            let (mut text, specifier) = (String::new(), text::quote(&import.specifier));
            for is_type in [false, true] {
                let wanted = helpers
                    .iter()
                    .filter(|it| it.import == index && (it.access == Access::Type || !it.is_used_as_value) == is_type);
                let joiner = if is_commonjs { ": " } else { " as " };
                let names: Vec<_> =
                    wanted.map(|it| [&it.export_name, joiner, self.final_name(it.local)].concat()).collect();
                text += &match (names.join(", "), is_type) {
                    (names, _) if names.is_empty() => continue,
                    (names, _) if is_commonjs => format!("const {{ {names} }} = require({specifier});"),
                    (names, true) => format!("import type {{ {names} }} from {specifier};"),
                    (names, false) => format!("import {{ {names} }} from {specifier};"),
                };
            }
            match import.slot {
                Some(slot) => self.names.slots[slot as usize] = SlotText::Text(text),
                None => implicit += &text,
            }
        }
        if implicit.is_empty() { statements } else { self.insert_after_directives(statements, implicit) }
    }

    fn spell_accessors(&mut self, helpers: &[UsedHelper], resolved: &Resolved) {
        let accessors = helpers.iter().filter(|helper| helper.access == Access::Accessor);
        let spellings: FxHashMap<_, _> = accessors
            .map(|it| (it.local, self.world.symbols.intern(&format!("{}.value", self.final_name(it.local)))))
            .collect();
        for &index in &resolved.indices {
            if let Some(&spelling) = self.names.occurrences[index as usize].binding().and_then(|id| spellings.get(&id))
            {
                self.respell(index, spelling);
            }
        }
    }

    fn insert_after_directives(&mut self, statements: Run, text: String) -> Run {
        let mut tokens = self.trees[statements].to_vec();
        let index =
            2 * tokens.chunks_exact(2).take_while(|pair| pair[0].kind == Kind::String && pair[1].is(sym::SEMI)).count();
        let mut slot = Token { kind: Kind::Slot, note: self.names.add_slot(SlotText::Text(text)), ..self.frame.group }
            .with(Flags::STARTS_STATEMENT);
        // The comments that open a file must stay first.
        if let (0, Some(first)) = (index, tokens.first_mut()) {
            self.place_at(&mut slot, first);
            first.flags = (first.flags - Flags::COMMENT) | Flags::SPACE | Flags::NEWLINE | Flags::MOVED;
        }
        tokens.insert(index, slot);
        self.trees.store(&tokens)
    }
}
