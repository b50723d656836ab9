//! Which of two rules that both match is the more specific. The order in which they were written never counts.

use crate::World;
use crate::call::Matched;
use crate::pattern::{Pattern, Step};
use std::cmp::Ordering;

pub(crate) fn is_more_specific(world: &World, a: &Matched, b: &Matched) -> bool {
    // `Class` lists each class before those that are wider. Where the ranks end, the longer rule wins.
    let ranks = |matched: &Matched| {
        let ranks = matched.matcher.steps.iter().filter_map(|step| match step {
            Step::Literal => Some(0),
            Step::Class(class, _) => Some(1 + *class as u8),
            Step::Choice => None,
        });
        ranks.chain([u8::MAX]).collect::<Vec<_>>()
    };
    let choices = |matched: &Matched| matched.matcher.steps.iter().filter(|step| matches!(step, Step::Choice)).count();
    let order = ranks(a).cmp(&ranks(b)).then_with(|| choices(a).cmp(&choices(b)));
    order.then_with(|| spelling(world, &a.rule.pattern).cmp(&spelling(world, &b.rule.pattern))) == Ordering::Less
}

/// The last resort, for rules such as `$a:expr (,) ...` and `$a:expr (;) ...` on a single expression.
fn spelling<'a>(world: &'a World, pattern: &Pattern) -> &'a str {
    world.sources.slice(pattern.token.span)
}
