//! `import … with { type: "macro" }`, `export … from` with the same, and sweet.js's `export name`.

use super::Import;
use crate::definition::{MacroId, MacroName};
use crate::errors::nearest;
use crate::hygiene::{BindingKind, SlotText, Spaces};
use crate::{Expander, ModuleId, Result, Stop, Unavailable};
use panela_syntax::{Diagnostic, Kind, Run, Token, sym, text};

struct MacroImport {
    keyword: Token,
    /// What stands between the keyword and `from`.
    clause: Vec<Token>,
    specifier: Token,
    length: usize,
}

impl Expander<'_> {
    /// Brings the implicit modules and a file's own macro imports into scope, and says whether there was any macro.
    pub(crate) fn hoist_imports(&mut self, tokens: Run) -> Result<bool> {
        let user = self.frame.group;
        for (module, specifier) in self.settings.implicit_modules.iter().rev() {
            self.file.linkage.imports.push(Import { module: *module, specifier: specifier.clone(), slot: None });
            self.world.module(*module).clone().macros.iter().for_each(|&(name, id)| self.bind_import(name, &user, id));
        }
        let found = self
            .item_starts(tokens)
            .filter_map(|start| Some((start, self.macro_import(&self.trees[Run::new(start, tokens.end)])?)));
        let imports: Vec<_> = found.collect();
        // Asking for all of them first lets the host fetch them together.
        let modules: Vec<_> = imports.iter().map(|(_, import)| self.request_module(import)).collect();
        if modules.iter().any(|module| matches!(module, Err(Stop::Interrupted))) {
            return Err(Stop::Interrupted);
        }
        for ((start, import), module) in imports.iter().zip(modules) {
            let index = self.import_macros(import, module?)?;
            self.file.linkage.hoisted.insert(*start, index);
        }
        Ok(!self.file.linkage.imports.is_empty())
    }

    pub(crate) fn opt_module_item(&mut self, tokens: &[Token]) -> Result<bool> {
        if self.mode.compile_time {
            return Ok(false);
        }
        let Some(import) = self.macro_import(tokens) else { return self.opt_sweet_export(tokens) };
        if self.mode.capturing || self.checking.is_some() {
            return Ok(false);
        }
        self.require_top_level(&import.keyword, "a macro import")?;
        let index = match self.file.linkage.hoisted.get(&self.input.index) {
            Some(&index) => index,
            None => self.request_module(&import).and_then(|module| self.import_macros(&import, module))?,
        };
        let Some(index) = index else { return Ok(false) };
        let slot = self.names.add_slot(SlotText::Text(String::new()));
        self.file.linkage.imports[index].slot = Some(slot);
        self.skip(import.length);
        self.leave_slot(&import.keyword, slot);
        Ok(true)
    }

    fn macro_import(&self, tokens: &[Token]) -> Option<MacroImport> {
        let keyword = *tokens.first().filter(|first| first.is(sym::IMPORT) || first.is(sym::EXPORT))?;
        let end = tokens.iter().take(8).position(|token| token.kind == Kind::String || token.is(sym::SEMI))?;
        let [specifier, with, attributes, after @ ..] = &tokens[end..] else { return None };
        let clause = match &tokens[1..end] {
            [] if keyword.is(sym::IMPORT) => &[],
            [clause @ .., from]
                if from.is(sym::FROM) && !clause.iter().any(|token| token.is(sym::IMPORT) || token.is(sym::EXPORT)) =>
            {
                clause
            }
            _ => return None,
        };
        let text = |token: &Token| match token.kind {
            Kind::String => text::string_value(self.world.text_of(token)),
            _ => self.name_of(token.symbol()).into(),
        };
        let says_macro = |entry: &[Token]| {
            text(&entry[0]) == "type"
                && entry[1].is(sym::COLON)
                && entry[2].kind == Kind::String
                && text(&entry[2]) == "macro"
        };
        let is_macro_import = specifier.kind == Kind::String
            && with.is(sym::WITH)
            && attributes.kind == Kind::Brace
            && self.trees.inside(attributes).windows(3).any(says_macro);
        let length = end + 3 + usize::from(after.first().is_some_and(|next| next.is(sym::SEMI)));
        is_macro_import.then(|| MacroImport { keyword, clause: clause.to_vec(), specifier: *specifier, length })
    }

    fn request_module(&mut self, import: &MacroImport) -> Result<ModuleId> {
        let specifier = text::string_value(self.world.text_of(&import.specifier));
        self.host.macro_module(&specifier).map_err(|unavailable| match unavailable {
            Unavailable::NotYet => Stop::Interrupted,
            Unavailable::Refused(error) => {
                self.fail(&import.specifier, Diagnostic { span: import.specifier.span, ..*error })
            }
        })
    }

    /// Returns the import's index, or `None` if the module has no macros: other tools use the same attribute.
    fn import_macros(&mut self, import: &MacroImport, id: ModuleId) -> Result<Option<usize>> {
        let module = self.world.module(id).clone();
        if module.macros.is_empty() {
            return Ok(None);
        }
        let is_export = import.keyword.is(sym::EXPORT);
        let everything = || module.macros.iter().map(|&(name, id)| (name, import.specifier, id)).collect();
        let chosen: Vec<_> = match import.clause[..] {
            [] => everything(),
            [star] if is_export && star.is(sym::STAR) => everything(),
            [names] if names.kind == Kind::Brace => {
                self.within(&names, |this| this.chosen_macros(&module.macros, &import.specifier))?
            }
            [first, ..] => {
                let error = Diagnostic::error(first.span, "macros have no default or namespace import");
                return Err(self.fail(
                    &first,
                    error.help("name them, as in `import { a, b } from …`, or take all with `import \"…\"`"),
                ));
            }
        };
        for (name, token, id) in chosen {
            if is_export { self.file.linkage.exports.push((name, id)) } else { self.bind_import(name, &token, id) }
        }
        let specifier = text::string_value(self.world.text_of(&import.specifier));
        self.file.linkage.imports.push(Import { module: id, specifier, slot: None });
        Ok(Some(self.file.linkage.imports.len() - 1))
    }

    /// `a, b as c, (|>)`. One name may be both a macro and a binary operator.
    fn chosen_macros(
        &mut self,
        offered: &[(MacroName, MacroId)],
        specifier: &Token,
    ) -> Result<Vec<(MacroName, Token, MacroId)>> {
        let mut chosen = Vec::new();
        while !self.at_end() {
            let original = self.take();
            let name = self.macro_name(&original)?;
            let mut local = original;
            if self.at(sym::AS) {
                self.skip(1);
                local = self.peek_or_closer();
                self.skip(1);
            }
            let (local_name, known) = (self.macro_name(&local)?, chosen.len());
            chosen.extend(
                offered.iter().filter(|offer| offer.0.text == name.text).map(|&(_, id)| (local_name, local, id)),
            );
            if chosen.len() == known {
                let (name, module) = (self.name_of(name.text), self.world.text_of(specifier));
                let error = Diagnostic::error(original.span, format!("{module} exports no macro named `{name}`"));
                let error = error.help("a function or value is imported without `with { type: \"macro\" }`");
                return Err(self.fail(
                    &original,
                    error.suggest(nearest(name, offered.iter().map(|offer| self.name_of(offer.0.text)))),
                ));
            }
            if !self.at_end() {
                self.take_in_definition(|token| token.is(sym::COMMA), "`,`")?;
            }
        }
        Ok(chosen)
    }

    fn bind_import(&mut self, name: MacroName, token: &Token, id: MacroId) {
        self.bind_macro(name, token, self.world.definition(id).space(), BindingKind::Macro(id));
    }

    pub(crate) fn export_macro(&mut self, keyword: &Token, name: MacroName, id: MacroId) -> Result<()> {
        self.require_top_level(keyword, "`export`")?;
        self.file.linkage.exports.push((name, id));
        Ok(())
    }

    fn opt_sweet_export(&mut self, tokens: &[Token]) -> Result<bool> {
        let [keyword, name, end, ..] = tokens else { return Ok(false) };
        let has_shape = keyword.is(sym::EXPORT) && (end.is(sym::SEMI) || end.kind == Kind::End || end.starts_line());
        // Only a keyword or a punctuator could start one of JavaScript's own exports.
        let could_be_plain =
            name.kind != Kind::Paren && (!name.is_name() || (sym::ABSTRACT.0..=sym::YIELD.0).contains(&name.value));
        if !has_shape || could_be_plain && !self.file.linkage.defined.contains(&name.symbol()) || self.mode.capturing {
            return Ok(false);
        }
        self.require_top_level(keyword, "`export`")?;
        self.file.linkage.sweet_exports.push(*name);
        self.skip(2 + usize::from(end.is(sym::SEMI)));
        self.leave_slot(keyword, Token::NO_NOTE);
        Ok(true)
    }

    pub(crate) fn require_top_level(&self, token: &Token, what: &str) -> Result<()> {
        if self.mode.scope == self.file.scope {
            Ok(())
        } else {
            Err(self.error(token, format!("{what} must stand at the top level of its file")))
        }
    }

    /// In JavaScript's own `export { name }`.
    pub(crate) fn refuse_exporting_macro(&mut self) -> Result<()> {
        if self.macro_ahead(Spaces::MACRO)?.is_none() || self.peek().context != panela_syntax::Context::ROOT {
            return Ok(());
        }
        let name = self.name_of(self.peek().symbol());
        let error =
            Diagnostic::error(self.peek().span, format!("`{name}` is a macro, which this form does not export"));
        let help = format!(
            "write `export` before its definition, or `export {{ {name} }} from \"…\" with {{ type: \"macro\" }}`"
        );
        Err(self.fail(self.peek(), error.help(help)))
    }
}
