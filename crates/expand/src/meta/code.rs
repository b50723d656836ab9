//! Expands a piece of compile-time code like any other, and prints it for the engine.

use crate::definition::Macro;
use crate::grammar::Mode;
use crate::hygiene::{Binding, BindingId, Resolved, ScopeId, ScopeKind, Site, Spaces, Unit};
use crate::pattern::Pattern;
use crate::{Expander, Mapping, ModuleId, Result};
use panela_syntax::{Class, Context, Run, Token, sym};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(crate) struct CodeId(pub u32);

pub(crate) struct Code {
    pub text: String,
    pub mappings: Vec<Mapping>,
    pub module: ModuleId,
    /// Other modules whose `meta` declarations it refers to.
    pub uses: Vec<ModuleId>,
}

/// What the `#{ }` templates in a piece of code need to know.
#[derive(Clone)]
pub(crate) struct Surroundings {
    pub(super) site: Site,
    pub(super) result: Option<Class>,
    pub(super) pattern: Option<Arc<Pattern>>,
    /// The code is certain to bind no pattern variables of its own, so its templates can be linted.
    pub(super) has_only_pattern_variables: bool,
}

impl Surroundings {
    pub fn of(definition: &Macro, pattern: Option<&Arc<Pattern>>) -> Self {
        Self {
            site: definition.site,
            result: definition.class(),
            pattern: pattern.cloned(),
            has_only_pattern_variables: false,
        }
    }

    pub(super) fn at(site: Site) -> Self {
        Self { site, result: None, pattern: None, has_only_pattern_variables: false }
    }
}

/// What a piece of code declares at its top level, each with the name under which it is printed.
pub(super) type Declared = Vec<(Binding, String)>;

impl Expander<'_> {
    pub(crate) fn compile_case_body(&mut self, braces: &Token, surroundings: Surroundings) -> Result<CodeId> {
        let surroundings =
            Surroundings { has_only_pattern_variables: !self.may_bind_variables(braces), ..surroundings };
        let parse = |this: &mut Self| {
            this.push_tokens(&[*braces]);
            this.inside(Self::body_statements)
        };
        self.compile_code(surroundings, parse, |_, declared| {
            let parameters =
                if declared.iter().any(|(binding, _)| binding.name == sym::MATCH) { "__env" } else { "__env, match" };
            (format!("function ({parameters}) "), String::new())
        })
    }

    /// Outside its templates, a body may bind variables by one of sweet.js's forms, or by a macro that writes one.
    fn may_bind_variables(&self, body: &Token) -> bool {
        let mut waiting = vec![body];
        while let Some(group) = waiting.pop() {
            let mut previous = group;
            for token in self.trees.inside(group) {
                let name = self.name_of(token.symbol());
                if matches!(name, "letstx" | "withSyntax" | "syntaxCase" | "matchPatterns" | "match")
                    || self.may_start_call(token)
                {
                    return true;
                }
                waiting.extend((token.is_group() && !previous.is(sym::HASH)).then_some(token));
                previous = token;
            }
        }
        false
    }

    /// The function that comes next.
    pub(crate) fn compile_primitive(&mut self, surroundings: Surroundings) -> Result<CodeId> {
        let keyword = self.take();
        self.push_tokens(&[keyword.with(panela_syntax::Flags::EXPANDED)]);
        self.compile_code(surroundings, |this| this.function_expression(), |_, _| Default::default())
    }

    /// The expression that comes next.
    pub(crate) fn compile_value(&mut self, surroundings: Surroundings) -> Result<CodeId> {
        // A `$let` needs a statement, which an arrow's body gets.
        let head = self.build("( ) =>", &[], &self.peek_or_closer());
        self.push_tokens(&head);
        self.compile_code(
            surroundings,
            |this| this.assignment().map(drop),
            |_, _| ("function (__env, match) { return (".into(), "\n)(); }".into()),
        )
    }

    /// `parse` takes the code from the input. `wrap` gives the text that goes before and after it.
    pub(super) fn compile_code(
        &mut self,
        surroundings: Surroundings,
        parse: impl Fn(&mut Self) -> Result<()>,
        wrap: impl FnOnce(&Self, Declared) -> (String, String),
    ) -> Result<CodeId> {
        self.file.linkage.has_compile_time_code = true;
        let outer = (std::mem::take(&mut self.names), self.meta.surroundings.replace(surroundings));
        let (first_binding, first_macro) = (self.world.scopes.now(), self.checks.macros.len());
        let scope = self.world.scopes.open(self.mode.scope, ScopeKind::CompileTime, self.module_id);
        let parsed = self.aside(Mode { compile_time: true, ..Mode::new(scope, false) }, |this| {
            this.with_bodies(|this| this.restartable(&parse))?;
            this.check_macros_since(first_macro)?;
            Ok((this.trees.store(&this.out[this.frame.base as usize..]), this.input))
        });
        let code = parsed.and_then(|(tokens, end)| {
            self.input = end;
            self.finish_code(tokens, scope, Unit { first_binding }, wrap)
        });
        self.world.scopes.unbind_since(first_binding);
        self.file.forget_since(u32::MAX, first_binding);
        (self.names, self.meta.surroundings) = outer;
        Ok(CodeId(self.world.codes.push(Arc::new(code?))))
    }

    fn finish_code(
        &mut self,
        tokens: Run,
        scope: ScopeId,
        unit: Unit,
        wrap: impl FnOnce(&Self, Declared) -> (String, String),
    ) -> Result<Code> {
        let resolved = self.resolve_occurrences(true);
        let outside = self.detach_from_run_time(&resolved, unit);
        self.rename(unit, &resolved);
        let mut uses = Vec::new();
        for index in outside {
            let occurrence = self.names.occurrences[index as usize];
            let Some(id) = self.world.resolve(occurrence.name, occurrence.context, occurrence.scope, Spaces::META)
            else {
                continue;
            };
            let (binding, module) = (&self.world.scopes[id], self.world.scopes[self.world.scopes[id].scope].module);
            let mut spelling = self.meta_key(binding, id);
            if module != self.module_id {
                spelling = format!("__module({}).{spelling}", module.0);
                uses.extend(Some(module).filter(|module| !uses.contains(module)));
            }
            let spelling = self.world.symbols.intern(&spelling);
            self.respell(index, spelling);
        }
        let bindings =
            (unit.first_binding..self.world.scopes.now()).map(BindingId).map(|id| (self.world.scopes[id], id));
        let declared = bindings.filter(|(binding, _)| binding.scope == scope && binding.spaces.contains(Spaces::VALUE));
        let (before, after) = wrap(self, declared.map(|(binding, id)| (binding, self.final_name(id).into())).collect());
        let (text, mappings) = self.print_code(&before, tokens, &after)?;
        self.hold_bytes(text.len() + size_of_val(&mappings[..]))?;
        Ok(Code { text, mappings, module: self.module_id, uses })
    }

    /// Compile-time code cannot see the file's variables. Returns the occurrences that it does not bind itself.
    fn detach_from_run_time(&mut self, resolved: &Resolved, unit: Unit) -> Vec<u32> {
        let mut outside = resolved.indices.clone();
        outside.retain(|&index| {
            self.names.occurrences[index as usize].binding().is_none_or(|id| id.0 < unit.first_binding)
        });
        outside.iter().for_each(|&index| self.names.occurrences[index as usize].set_binding(None));
        outside
    }

    /// The name by which the engine knows a `meta` declaration. One that a macro wrote is private to that call.
    pub(super) fn meta_key(&self, binding: &Binding, id: BindingId) -> String {
        let name = self.name_of(binding.name);
        if binding.identity == Context::ROOT { name.into() } else { format!("{name}$meta{}", id.0) }
    }
}
