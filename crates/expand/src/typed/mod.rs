//! The checks that make a macro typed. They use the same matcher, templates and grammar as a call does.
//!
//! A macro is checked before its first call, or at the end of the file, when all that it could refer to is known.

mod ambiguity;
mod classes;
mod results;
mod samples;
mod specificity;
mod templates;
mod termination;

pub(crate) use classes::is_within;
pub(crate) use samples::Variant;
pub(crate) use templates::Checking;

use crate::definition::{Macro, MacroId};
use crate::meta::QuoteId;
use crate::pattern::{Element, ElementKind, Nonterminal};
use crate::{Expander, Result};
use panela_syntax::{Diagnostic, Token};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(crate) struct Checks {
    pub macros: Vec<MacroId>,
    pub quotes: Vec<QuoteId>,
    sound_patterns: FxHashSet<MacroId>,
    /// For each macro whose templates have been checked, the macros that it leads to.
    edges: FxHashMap<MacroId, Vec<Edge>>,
}

#[derive(Clone, Copy)]
struct Edge {
    to: MacroId,
    token: Token,
    /// Otherwise it is a class in a pattern, which takes input and so may recur.
    is_call: bool,
}

impl Expander<'_> {
    pub(crate) fn run_pending_checks(&mut self) -> Result<()> {
        self.check_macros_since(0)?;
        std::mem::take(&mut self.checks.quotes).into_iter().try_for_each(|quote| self.check_quote(quote))
    }

    pub(crate) fn check_macros_since(&mut self, first: usize) -> Result<()> {
        while self.checks.macros.len() > first {
            for id in self.checks.macros.split_off(first) {
                self.classes_used(&self.world.definition(id).clone())?;
                self.ensure_checked(id)?;
            }
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn ensure_checked(&mut self, id: MacroId) -> Result<()> {
        if !self.world.definition(id).is_typed()
            || self.world.macros.is_frozen(id.0)
            || self.checks.edges.contains_key(&id)
        {
            Ok(())
        } else if self.checking.is_some() {
            self.check_patterns(id)
        } else {
            self.check_all_from(id)
        }
    }

    fn check_all_from(&mut self, first: MacroId) -> Result<()> {
        let (mut waiting, mut checked) = (vec![first], Vec::new());
        while let Some(id) = waiting.pop() {
            if self.world.macros.is_frozen(id.0) || self.checks.edges.contains_key(&id) {
                continue;
            }
            self.check_patterns(id)?;
            let definition = self.world.definition(id).clone();
            let mut edges = self.classes_used(&definition)?;
            edges.extend(self.check_templates(&definition)?);
            waiting.extend(edges.iter().map(|edge| edge.to));
            self.checks.edges.insert(id, edges);
            checked.push(id);
        }
        checked.into_iter().try_for_each(|id| self.refuse_cycle_through(id))
    }

    fn check_patterns(&mut self, id: MacroId) -> Result<()> {
        if !self.checks.sound_patterns.insert(id) {
            return Ok(());
        }
        let definition = self.world.definition(id).clone();
        self.require_classes(&definition)?;
        self.refuse_left_recursion(id, &definition)?;
        self.refuse_endless(id)?;
        self.refuse_ambiguity(&definition)
    }

    /// The macros that a definition's patterns use as classes. An unknown class is an error.
    fn classes_used(&mut self, definition: &Macro) -> Result<Vec<Edge>> {
        let (mut names, mut edges) = (Vec::new(), Vec::new());
        definition.rules.iter().for_each(|rule| rule.pattern.visit(&mut |element| names.extend(element.class_name())));
        for name in names {
            if let Nonterminal::Macro(to) = self.nonterminal(name, definition.site)? {
                edges.push(Edge { to, token: name.token, is_call: false });
            }
        }
        Ok(edges)
    }

    fn require_classes(&mut self, definition: &Macro) -> Result<()> {
        let name = self.name_of(definition.name.text).to_owned();
        for pattern in definition.rules.iter().map(|rule| &rule.pattern) {
            let mut bare = None;
            for element in pattern.left.iter().flatten().chain(pattern.arguments()) {
                element.visit(&mut |it: &Element| {
                    bare = bare.or(matches!(it.kind, ElementKind::Variable(None)).then_some(it.token))
                });
            }
            if let Some(bare) = bare {
                let variable = self.name_of(bare.symbol());
                let error =
                    Diagnostic::error(bare.span, format!("`{variable}` needs a class, because `{name}` is typed"));
                return Err(self.fail(&bare, error.help(format!("write one after it, as in `{variable}:expr`"))));
            }
        }
        match self.classes_used(definition)?.into_iter().find(|edge| !self.world.definition(edge.to).is_typed()) {
            Some(Edge { token, .. }) => {
                let message = format!(
                    "`{name}` is typed, so it cannot use the untyped `{}` as a class",
                    self.name_of(token.symbol())
                );
                Err(self.fail(&token, Diagnostic::error(token.span, message).help("make that a `metamorph`")))
            }
            None => Ok(()),
        }
    }
}
