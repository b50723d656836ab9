//! What would keep a typed macro from ending: left recursion, no finite input, and cycles of calls.

use super::Edge;
use crate::definition::{Macro, MacroId};
use crate::hygiene::Site;
use crate::pattern::{Element, ElementKind, Nonterminal, Starts};
use crate::{Expander, Result};
use panela_syntax::Diagnostic;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

impl Expander<'_> {
    pub(super) fn refuse_left_recursion(&mut self, id: MacroId, definition: &Macro) -> Result<()> {
        for rule in &definition.rules {
            let mut starts = Starts::default();
            self.add_starts(rule.pattern.arguments(), definition.site, &mut starts)?;
            let Some(back) = starts.entered.iter().position(|entered| entered.0 == id) else { continue };
            let mut cycle = vec![id];
            for &(between, _) in &starts.entered[..back] {
                let mut onward = Starts::default();
                self.add_macro_starts(between, &mut onward)?;
                cycle.extend(onward.entered.iter().any(|entered| entered.0 == id).then_some(between));
            }
            let message =
                format!("`{}` is left-recursive: {}", self.name_of(definition.name.text), self.cycle_text(&cycle));
            let error =
                Diagnostic::error(rule.pattern.token.span, message).label("this recurs before it takes a token");
            return Err(
                self.fail(&rule.pattern.token, error.help("match the first item, and let the recursion follow it"))
            );
        }
        Ok(())
    }

    pub(super) fn refuse_endless(&mut self, id: MacroId) -> Result<()> {
        let mut open = vec![id];
        let mut next = 0;
        while let Some(&user) = open.get(next) {
            for Edge { to, .. } in self.classes_used(&self.world.definition(user).clone())? {
                self.spend(open.len() / 16)?;
                open.extend(Some(to).filter(|to| !open.contains(to)));
            }
            next += 1;
        }
        let mut finite = FxHashSet::default();
        loop {
            let known = finite.len();
            for &candidate in open.iter().rev() {
                let definition = self.world.definition(candidate).clone();
                for rule in &definition.rules {
                    if self.is_finite(rule.pattern.arguments(), definition.site, &finite)? {
                        finite.insert(candidate);
                    }
                }
            }
            open.retain(|candidate| !finite.contains(candidate));
            if finite.contains(&id) {
                return Ok(());
            } else if finite.len() == known {
                break;
            }
        }
        let definition = self.world.definition(id);
        let message =
            format!("`{}` matches no finite input: {}", self.name_of(definition.name.text), self.cycle_text(&open));
        let error = Diagnostic::error(definition.token.span, message).label("every rule needs another round");
        Err(self.fail(&definition.token, error.help("add a rule that ends the recursion, such as `rule { } => …`")))
    }

    fn is_finite(&mut self, elements: &[Element], site: Site, finite: &FxHashSet<MacroId>) -> Result<bool> {
        for element in elements {
            let is_finite = match &element.kind {
                ElementKind::Variable(Some(class)) => match self.nonterminal(class, site)? {
                    Nonterminal::Macro(id) => finite.contains(&id),
                    Nonterminal::BuiltIn(_) => true,
                },
                ElementKind::Optional(_) => true,
                ElementKind::Repeat(repeat) if !repeat.at_least_one => true,
                _ => self.descend(|this| this.is_finite(element.children(), site, finite))?,
            };
            if !is_finite {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(super) fn refuse_cycle_through(&mut self, id: MacroId) -> Result<()> {
        let edges = |id: &MacroId| self.checks.edges.get(id).into_iter().flatten();
        let mut reached_by: FxHashMap<MacroId, (MacroId, Edge)> = FxHashMap::default();
        let mut waiting: VecDeque<_> = edges(&id).filter(|edge| edge.is_call).map(|edge| (id, *edge)).collect();
        while let Some((from, edge)) = waiting.pop_front().filter(|_| !reached_by.contains_key(&id)) {
            reached_by.entry(edge.to).or_insert_with(|| {
                waiting.extend(edges(&edge.to).map(|onward| (edge.to, *onward)));
                (from, edge)
            });
        }
        self.spend(reached_by.len())?;
        let back = |&(from, _): &(MacroId, Edge)| reached_by.get(&from).copied().filter(|_| from != id);
        let mut path: Vec<_> = std::iter::successors(reached_by.get(&id).copied(), back).collect();
        path.reverse();
        let Some((&(_, first), others)) = path.split_first() else { return Ok(()) };

        let cycle: Vec<_> = path.iter().map(|&(from, _)| from).collect();
        let describe = |from: MacroId, edge: Edge| {
            let [from, to] = [from, edge.to].map(|id| self.name_of(self.world.definition(id).name.text));
            format!("`{from}` {} `{to}` here", if edge.is_call { "calls" } else { "uses" })
        };
        let error = Diagnostic::error(
            first.token.span,
            format!("typed macros may not call in a cycle: {}", self.cycle_text(&cycle)),
        );
        let error = others.iter().take(8).fold(error.label(describe(id, first)), |error, &(from, edge)| {
            error.related(edge.token.span, describe(from, edge))
        });
        Err(self
            .fail(&first.token, error.help("recur in the pattern with a `metamorph`, or leave out the result class")))
    }

    fn cycle_text(&self, cycle: &[MacroId]) -> String {
        let names = cycle
            .iter()
            .chain(&cycle[..1])
            .map(|&id| format!("`{}`", self.name_of(self.world.definition(id).name.text)));
        names.collect::<Vec<_>>().join(" → ")
    }
}
