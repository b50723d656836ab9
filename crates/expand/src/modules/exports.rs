//! What a module offers its callers, and the exports that are added to its run-time code.

use super::{Access, HELPER_PREFIX, Helper, Module};
use crate::definition::{MacroId, MacroName};
use crate::errors::nearest;
use crate::hygiene::{BindingId, BindingKind, Site, Spaces};
use crate::{Expander, Result};
use panela_syntax::{Context, Diagnostic, Symbol, sym, text};
use rustc_hash::{FxHashMap, FxHashSet};
use std::fmt::Write;

impl Expander<'_> {
    pub(crate) fn describe_module(&mut self) -> Result<Module> {
        let is_sweet = self.file.linkage.exports.is_empty();
        let mut macros = self.file.linkage.exports.clone();
        macros.extend(self.sweet_exports()?);
        let mut helpers = Vec::new();
        if !is_sweet {
            helpers = self.passed_on_helpers();
            helpers.extend(self.own_helpers());
            helpers.sort_by_key(|helper| helper.binding);
        }
        Ok(Module {
            source: self.file.source.clone(),
            is_sweet,
            declarations: self.meta.declarations.clone(),
            macros,
            helpers,
        })
    }

    fn sweet_exports(&mut self) -> Result<Vec<(MacroName, MacroId)>> {
        let mut macros = Vec::new();
        for token in self.file.linkage.sweet_exports.clone() {
            let (name, known) = (self.macro_name(&token)?, macros.len());
            for space in [Spaces::MACRO, Spaces::BINARY_OPERATOR] {
                let binding = self.resolve_macro(
                    name.text,
                    token.context,
                    Site { scope: self.file.scope, time: u32::MAX },
                    space,
                    false,
                );
                macros.extend(self.macro_of(binding)?.map(|id| (name, id)));
            }
            if macros.len() == known {
                let name = self.name_of(name.text);
                let spelling = nearest(name, self.file.linkage.defined.iter().map(|&name| self.name_of(name)));
                let warning =
                    Diagnostic::warning(token.span, format!("`{name}` is not a macro, so this exports nothing"));
                self.warn(&token, warning.suggest(spelling));
            }
        }
        Ok(macros)
    }

    fn own_helpers(&self) -> Vec<Helper> {
        let (mentioned, dialect) = (self.mentioned_bindings(), self.file.source.dialect);
        let mut namesakes: FxHashMap<Symbol, u32> = FxHashMap::default();
        let mut helpers = Vec::new();
        for id in (self.file.first_binding..self.world.scopes.now()).map(BindingId) {
            let binding = &self.world.scopes[id];
            if binding.scope != self.file.scope
                || !binding.spaces.intersects(Spaces::IMPORTABLE)
                || binding.kind == BindingKind::Ambient
            {
                continue;
            }
            let mut prefix = HELPER_PREFIX.to_owned();
            if binding.identity != Context::ROOT {
                let count = namesakes.entry(binding.name).or_default();
                *count += 1;
                prefix += &count.to_string();
            }
            let may_be_type = dialect.typescript && binding.kind == BindingKind::Import;
            let access = match (binding.kind, mentioned.get(&id)) {
                // Compile-time code can make any name.
                (_, None) if may_be_type || !self.file.linkage.has_compile_time_code => continue,
                (_, Some(true)) if may_be_type => Access::Type,
                (BindingKind::Type, _) => Access::Type,
                (BindingKind::Let | BindingKind::Var, _) => Access::Accessor,
                _ => Access::Value,
            };
            helpers.push(Helper {
                binding: id,
                export_name: format!("{prefix}_{}", self.name_of(binding.name)),
                access,
                from: None,
            });
        }
        helpers
    }

    fn passed_on_helpers(&self) -> Vec<Helper> {
        let (mut helpers, mut seen) = (Vec::new(), FxHashSet::default());
        for (index, import) in self.file.linkage.imports.iter().enumerate() {
            for helper in &self.world.module(import.module).helpers {
                if (helper.access != Access::Type || self.file.source.dialect.typescript) && seen.insert(helper.binding)
                {
                    let export_name = format!("{HELPER_PREFIX}_{index}_{}", &helper.export_name[HELPER_PREFIX.len()..]);
                    helpers.push(Helper { export_name, from: Some((index, helper.export_name.clone())), ..*helper });
                }
            }
        }
        helpers
    }

    /// The text that goes after the file's own.
    pub(crate) fn write_exports(&mut self, module: &Module) -> String {
        let mut text = self.exports_of_renamed();
        // The numbers of bindings depend on the order in which modules were compiled.
        let mut helpers: Vec<_> = module.helpers.iter().collect();
        helpers.sort_by_key(|helper| &helper.export_name);
        let is_commonjs = !helpers.is_empty() && self.is_commonjs();
        for Helper { binding, export_name, access, from } in helpers {
            let keyword = if *access == Access::Type { "export type" } else { "export" };
            let _ = match from {
                Some((import, name)) => {
                    let specifier = text::quote(&self.file.linkage.imports[*import].specifier);
                    if is_commonjs {
                        writeln!(text, "module.exports.{export_name} = require({specifier}).{name};")
                    } else {
                        writeln!(text, "{keyword} {{ {name} as {export_name} }} from {specifier};")
                    }
                }
                None => {
                    let name = self.final_name(*binding);
                    let accessor = || {
                        format!("{{ get value() {{ return {name}; }}, set value(__value) {{ {name} = __value; }} }}")
                    };
                    match (access, is_commonjs) {
                        (Access::Accessor, true) => writeln!(text, "module.exports.{export_name} = {};", accessor()),
                        (Access::Accessor, false) => writeln!(text, "export const {export_name} = {};", accessor()),
                        (_, true) => writeln!(text, "module.exports.{export_name} = {name};"),
                        (_, false) => writeln!(text, "{keyword} {{ {name} as {export_name} }};"),
                    }
                }
            };
        }
        // To TypeScript, a file with no import or export declares globals.
        let was_module =
            !module.macros.is_empty() || self.file.linkage.imports.iter().any(|import| import.slot.is_some());
        if was_module && self.file.source.dialect.typescript && !self.file.has_module_syntax && text.is_empty() {
            text.push_str("export {};\n");
        }
        text
    }

    /// `export const a = 1` becomes `const a$1 = 1`, and is exported at the end.
    fn exports_of_renamed(&mut self) -> String {
        let exported = &self.file.exported;
        let keywords: FxHashSet<_> = exported
            .iter()
            .filter(|(_, id)| self.names.renamed.contains_key(id))
            .map(|&(keyword, _)| keyword)
            .collect();
        let (mut text, mut seen) = (String::new(), FxHashSet::default());
        for &(_, id) in exported.iter().filter(|&&(keyword, id)| keywords.contains(&keyword) && seen.insert(id)) {
            let binding = &self.world.scopes[id];
            let keyword = if binding.kind == BindingKind::Type { "export type" } else { "export" };
            let _ = writeln!(text, "{keyword} {{ {} as {} }};", self.final_name(id), self.name_of(binding.name));
        }
        keywords.into_iter().for_each(|keyword| self.names.spellings.set(keyword, sym::NONE));
        text
    }

    pub(super) fn is_commonjs(&self) -> bool {
        let mut uses = self
            .names
            .occurrences
            .iter()
            .filter(|it| matches!(it.name, sym::REQUIRE | sym::MODULE | sym::EXPORTS) && !it.declares);
        self.file.source.dialect.commonjs
            || self.file.may_be_script()
                && (self.settings.is_commonjs
                    || uses.any(|it| {
                        it.context == Context::ROOT
                            && self.world.resolve(it.name, it.context, it.scope, it.spaces).is_none()
                    }))
    }
}
