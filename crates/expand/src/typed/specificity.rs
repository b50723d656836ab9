//! Which of two rules that both match is the more specific. The order in which they were written never counts.

use super::classes::Openers;
use crate::call::Matched;
use crate::definition::MacroId;
use crate::pattern::{Starts, Step};
use crate::{Expander, Result};
use panela_syntax::Class;
use rustc_hash::FxHashSet;

/// How much else a rule would have taken in place of one piece of the input. Less is more specific.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Breadth {
    /// The widest class that could have taken it, with `None` for a literal, and how many things could have stood there.
    /// `Class` lists each class before those that are wider.
    Piece { widest: Option<Class>, alternatives: usize, taken_by: Option<Class> },
    /// So that the longer rule wins.
    End,
}

impl Expander<'_> {
    pub(crate) fn more_specific<'a>(&mut self, a: Matched<'a>, b: Matched<'a>) -> Result<Matched<'a>> {
        let choices = |it: &Matched| it.matcher.steps.iter().filter(|step| matches!(step, Step::Choice)).count();
        let order = self.breadths(&a.matcher.steps)?.cmp(&self.breadths(&b.matcher.steps)?);
        // The last resort, for rules such as `$a:expr (,) ...` and `$a:expr (;) ...` on a single expression.
        let spelling = |it: &Matched| self.world.sources.slice(it.rule.pattern.token.span);
        let order = order.then_with(|| choices(&a).cmp(&choices(&b))).then_with(|| spelling(&a).cmp(spelling(&b)));
        Ok(if order.is_le() { a } else { b })
    }

    fn breadths(&mut self, steps: &[Step]) -> Result<Vec<Breadth>> {
        let (mut breadths, mut entered) = (Vec::with_capacity(steps.len() + 1), None);
        for &step in steps {
            let taken_by = match step {
                Step::Literal => None,
                Step::Class(class, _) => Some(class),
                Step::Choice => continue,
                Step::Nonterminal(id, token) => {
                    entered.get_or_insert((id, token));
                    continue;
                }
            };
            let (widest, alternatives) = match entered.take() {
                Some((id, token)) => self.breadth_of_starts(id, token)?,
                None => (None, 1),
            };
            breadths.push(Breadth::Piece { widest: widest.max(taken_by), alternatives, taken_by });
        }
        breadths.push(Breadth::End);
        Ok(breadths)
    }

    /// A metamorphism is compared by all that it can start with, whichever of its rules matched.
    fn breadth_of_starts(&mut self, id: MacroId, token: u32) -> Result<(Option<Class>, usize)> {
        let mut starts = Starts::default();
        self.add_macro_starts(id, &mut starts)?;
        let opener = Openers::of_token(&self.trees[token]);
        let classes = starts.items.iter().filter_map(|&(_, class)| class);
        let widest = classes.filter(|&class| Openers::of_class(class).intersects(opener)).max();
        let distinct: FxHashSet<_> =
            starts.items.iter().map(|(token, class)| class.ok_or_else(|| self.world.describe(token))).collect();
        Ok((widest, distinct.len()))
    }
}
