//! One file's way through the expander: read, confirm, expand, resolve, print.

use crate::compaction::FEWEST_COMPACTED;
use crate::hygiene::{BindingId, ScopeId, Unit};
use crate::limits::Budget;
use crate::modules::Linkage;
use crate::{Draft, Expander, Expansion, Host, ModuleId, Outcome, Result, Settings, Stop, World};
use panela_syntax::{Diagnostic, Kind, Limit, Reading, Run, Source, Span, Token, read};
use std::sync::Arc;

pub fn expand_file(world: World, source: Arc<Source>, settings: &Settings, host: &mut dyn Host) -> Expansion<Draft> {
    let mut expander = Expander::new(world, source, settings, host);
    let draft = expander.draft();
    expander.finish(draft)
}

/// Finds the macros that a file exports. A file with no macro syntax is a module that exports none.
pub fn compile_module(
    world: World,
    source: Arc<Source>,
    settings: &Settings,
    host: &mut dyn Host,
) -> Expansion<ModuleId> {
    let mut expander = Expander::new(world, source, settings, host);
    let id = expander.module().map(Some);
    expander.finish(id)
}

pub(crate) struct File {
    pub source: Arc<Source>,
    pub scope: ScopeId,
    pub first_binding: u32,
    /// Each exported declaration, with the occurrence of its `export` keyword.
    pub exported: Vec<(u32, BindingId)>,
    /// Functions in blocks that sloppy mode also makes a `var`, in order.
    pub sloppy_functions: Vec<BindingId>,
    /// Macro imports and exports aside.
    pub has_module_syntax: bool,
    pub linkage: Linkage,
}

impl File {
    pub fn new(source: Arc<Source>, scope: ScopeId, first_binding: u32) -> Self {
        let (exported, sloppy_functions, linkage) = Default::default();
        Self { source, scope, first_binding, exported, sloppy_functions, has_module_syntax: false, linkage }
    }

    #[inline]
    pub fn forget_since(&mut self, occurrences: u32, bindings: u32) {
        while self.exported.pop_if(|(keyword, _)| *keyword >= occurrences).is_some() {}
        while self.sloppy_functions.pop_if(|function| function.0 >= bindings).is_some() {}
    }

    pub fn may_be_script(&self) -> bool {
        self.source.dialect.may_be_script && !self.has_module_syntax
    }
}

impl Expander<'_> {
    fn draft(&mut self) -> Result<Option<Draft>> {
        let Some(reading) = self.read_if_it_has_macros()? else { return Ok(None) };
        let statements = tracing::debug_span!("enforest").in_scope(|| self.whole_file(reading.tokens))?;
        self.run_pending_checks()?;

        let hygiene = tracing::debug_span!("hygiene").entered();
        let mut resolved = self.resolve_occurrences(self.file.may_be_script());
        self.check_labels_and_private_names(&resolved)?;
        let module = self.describe_module()?;
        let helpers = self.bind_helpers(&mut resolved)?;
        self.rename(Unit { first_binding: self.file.first_binding }, &resolved);
        let statements = self.write_imports(statements, &helpers, &resolved);
        let exports = self.write_exports(&module);
        drop(hygiene);
        self.trace_names(statements);
        // Printing needs memory of its own, and only the spellings.
        self.names.occurrences = Vec::new();
        self.world.scopes.forget_names();
        // A small arena is freed whole, so that the next file finds its pages ready: faulting them in took a sixth of the time.
        if self.trees.capacity() > FEWEST_COMPACTED {
            self.trees.shrink_to_fit();
        }

        tracing::debug_span!("print").in_scope(|| self.print_file(statements, reading.trailer, &exports)).map(Some)
    }

    /// Nothing in a function's body can be exported, so bodies are left alone.
    fn module(&mut self) -> Result<ModuleId> {
        if crate::may_have_macros(&self.file.source.text)
            && let Some(reading) = self.read_if_it_has_macros()?
        {
            self.top_level(reading.tokens)?;
            self.run_pending_checks()?;
        }
        let module = self.describe_module()?;
        Ok(ModuleId(self.world.modules.push(Arc::new(module))))
    }

    fn whole_file(&mut self, tokens: Run) -> Result<Run> {
        let statements = self.top_level(tokens)?;
        let file = Token { kind: Kind::Brace, value: self.trees.group(statements), ..self.frame.group };
        // These have had room for the whole top level.
        (self.out, self.statement_starts) = Default::default();
        let mut size = self.compaction_size();
        for body in std::mem::take(&mut self.deferred) {
            self.deferred_body(body)?;
            if self.trees.token_count() > size {
                self.compact(file);
                size = self.compaction_size();
            }
        }
        Ok(self.trees.children(&file))
    }

    fn top_level(&mut self, tokens: Run) -> Result<Run> {
        self.parse_run(tokens, self.frame.group, Self::body_statements).map(|((), statements)| statements)
    }

    fn read_if_it_has_macros(&mut self) -> Result<Option<Reading>> {
        let _span = tracing::debug_span!("read").entered();
        let (source, limits) = (self.file.source.clone(), self.settings.limits);
        if source.text.len() as u64 > limits.file_bytes {
            let error = Diagnostic::limit(Span::at(source.span.start), Limit::FileBytes, limits.file_bytes);
            return Err(Stop::Error(error.into()));
        }
        // Growing would copy the tokens, while room that is never used costs nothing.
        self.trees.reserve((source.text.len() * 2).min(FEWEST_COMPACTED));
        let reading = read(&source, limits.nesting, &mut self.world.symbols, &mut self.trees);
        self.budget = Budget::new(&limits, self.trees.token_count());
        self.frame.group.span = Span::at(reading.trailer);
        self.trace_source(reading.tokens);
        let imports_macros = self.hoist_imports(reading.tokens)?;
        // Reading stopped at the limit, so what lies beyond cannot be confirmed or ruled out.
        let is_past_limit = reading.error.as_ref().is_some_and(|error| error.is_limit);
        if !imports_macros && !is_past_limit && !self.holds_definition(reading.tokens) {
            return Ok(None);
        }
        match reading.error {
            Some(error) => Err(Stop::Error(error.into())),
            None => Ok(Some(reading)),
        }
    }

    fn finish<T>(self, result: Result<Option<T>>) -> Expansion<T> {
        let outcome = match result {
            Ok(Some(done)) => Outcome::Done(done),
            Ok(None) => Outcome::Plain,
            Err(Stop::Interrupted) => Outcome::Interrupted,
            Err(Stop::Error(error)) => Outcome::Failed(error),
            Err(Stop::Mismatch | Stop::Rewind(_) | Stop::Unverifiable) => {
                unreachable!("whoever causes these also catches them")
            }
        };
        Expansion {
            world: self.world,
            warnings: self.warnings,
            trace: self.trace.map(|trace| trace.into_value()),
            outcome,
        }
    }
}
