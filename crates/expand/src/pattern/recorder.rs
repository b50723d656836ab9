//! Finds the token at which the best rule gave up, and what the rules wanted there.

use super::Capture;
use crate::errors::{alternatives, nearest};
use crate::input::{Cursor, closer_of};
use crate::{Expander, Result};
use panela_syntax::{Class, Context, Diagnostic, Kind, Span, Token};
use rustc_hash::FxHashMap;

/// Beyond this many tokens into a call, a failure is placed by its position in the file.
const MOST_RANKED: usize = 100_000;
const MOST_PLACES_SHOWN: usize = 3;

#[derive(Default)]
pub(crate) struct Recorder {
    /// The order of the call's tokens. Those of a template and its arguments are not in order of position.
    ranks: FxHashMap<(u32, Context), u64>,
    furthest: Option<Failure>,
    /// Where the grammar gave up inside the class being matched.
    in_grammar: Option<Failure>,
    /// The closer of the pattern's innermost open group.
    pub(super) pattern_closer: Option<Span>,
}

struct Failure {
    rank: u64,
    found: Token,
    /// Each with its place in a pattern.
    wanted: Vec<(String, Option<Span>)>,
    /// The class, and its variable, in whose middle it happened.
    within: Option<(Class, Span)>,
}

impl Recorder {
    fn rank(&self, token: &Token) -> u64 {
        let unranked =
            if token.context == Context::ROOT { MOST_RANKED as u64 + u64::from(token.span.start) } else { 0 };
        self.ranks.get(&(token.span.start, token.context)).copied().unwrap_or(unranked)
    }

    fn failure(&self, found: Token, wanted: String, place: Option<Span>) -> Failure {
        Failure { rank: self.rank(&found), found, wanted: vec![(wanted, place)], within: None }
    }
}

fn keep_furthest(known: &mut Option<Failure>, failure: Failure) {
    match known {
        Some(known) if known.rank > failure.rank => {}
        Some(known) if known.rank == failure.rank => {
            let new: Vec<_> =
                failure.wanted.into_iter().filter(|new| known.wanted.iter().all(|old| old.0 != new.0)).collect();
            known.wanted.extend(new);
        }
        _ => *known = Some(failure),
    }
}

impl Expander<'_> {
    /// Runs `rematch`, and completes `error` with where it got furthest. Returns the token found there.
    pub(crate) fn explain_mismatch(
        &mut self,
        mut error: Diagnostic,
        rematch: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<(Diagnostic, Option<Token>)> {
        self.calls.invocations.clear();
        self.recorder = Some(Box::new(Recorder { ranks: self.rank_input(self.input), ..Recorder::default() }));
        let rematched = rematch(self);
        let furthest = self.recorder.take().and_then(|recorder| recorder.furthest);
        rematched?;
        let Some(Failure { found, wanted, within, .. }) = furthest else { return Ok((error, None)) };
        let descriptions: Vec<_> = wanted.iter().map(|(description, _)| description.clone()).collect();
        let complaint =
            format!("expected {}, found {}", alternatives(&descriptions), self.describe_in_template(&found));
        (error.message, error.span) = (format!("{}: {complaint}", error.message), found.span);
        for (description, place) in wanted.iter().take(MOST_PLACES_SHOWN) {
            error.related.extend(place.map(|place| (place, format!("this pattern wants {description}"))));
        }
        error
            .related
            .extend(within.map(|(class, place)| (place, format!("while matching this as {}", class.description()))));
        let words = descriptions.iter().filter_map(|wanted| wanted.strip_prefix('`')?.strip_suffix('`'));
        let spelling = nearest(self.name_of(found.symbol()), words).filter(|_| found.kind == Kind::Word);
        Ok((error.label(format!("expected {}", alternatives(&descriptions))).suggest(spelling), Some(found)))
    }

    fn rank_input(&self, input: Cursor) -> FxHashMap<(u32, Context), u64> {
        let mut ranks = FxHashMap::default();
        let mut open = vec![(input, self.frame.group)];
        for rank in 1..MOST_RANKED as u64 {
            let Some((cursor, group)) = open.pop() else { break };
            let mut token = self.trees[cursor.index];
            if cursor == Cursor::END {
                token = closer_of(&group);
            } else {
                open.push((self.ahead(cursor, 1), group));
                if token.is_group() {
                    open.push((Cursor::over(self.trees.children(&token)), token));
                }
            }
            ranks.entry((token.span.start, token.context)).or_insert(rank);
        }
        ranks
    }

    /// The grammar wanted something else, inside a class.
    pub(crate) fn note_mismatch(&mut self, wanted: &str) {
        let found = self.peek_or_closer();
        if let Some(recorder) = &mut self.recorder {
            let failure = recorder.failure(found, wanted.into(), None);
            keep_furthest(&mut recorder.in_grammar, failure);
        }
    }

    /// A class names itself, unless the grammar got further than its first token.
    #[inline]
    pub(super) fn note_class(&mut self, class: Class, variable: &Token) {
        self.note(|_| class.description().into(), Some(variable.span));
        self.note_short_class(class, variable);
    }

    /// A class takes as much as it can, so a mistake in an argument lies beyond where the class ended.
    #[inline]
    pub(super) fn note_short_class(&mut self, class: Class, variable: &Token) {
        if let Some(inner) = self.recorder.as_mut().and_then(|recorder| recorder.in_grammar.take()) {
            let here = self.peek_or_closer();
            if let Some(recorder) = self.recorder.as_mut().filter(|recorder| recorder.rank(&here) < inner.rank) {
                keep_furthest(&mut recorder.furthest, Failure { within: Some((class, variable.span)), ..inner });
            }
        }
    }

    /// A variable's second place matched something other than its first.
    pub(super) fn note_disagreement(&mut self, first: &Capture, second: &Capture) {
        let runs = first.run().zip(second.run()).filter(|(_, second)| self.recorder.is_some() && !second.is_empty());
        let Some((first, second)) = runs else { return };
        let (wanted, found) = (format!("`{}` again", self.excerpt(&self.trees[first])), self.trees[second.start]);
        let found = self.only_leaf(&found);
        if let Some(recorder) = &mut self.recorder {
            let failure = recorder.failure(found, wanted, None);
            keep_furthest(&mut recorder.furthest, failure);
        }
    }

    #[inline]
    pub(super) fn note_literal(&mut self, literal: &Token) {
        let opener = Span::new(literal.span.start, literal.span.end.min(literal.span.start + 1));
        self.note(|this| this.world.describe(literal), Some(if literal.is_group() { opener } else { literal.span }));
    }

    #[inline]
    pub(super) fn note_group_end(&mut self) {
        self.note(|this| this.describe_end(), self.recorder.as_ref().and_then(|recorder| recorder.pattern_closer));
    }

    #[inline]
    fn note(&mut self, wanted: impl FnOnce(&Self) -> String, place: Option<Span>) {
        if let Some(mut recorder) = self.recorder.take() {
            let failure = recorder.failure(self.peek_or_closer(), wanted(self), place);
            keep_furthest(&mut recorder.furthest, failure);
            self.recorder = Some(recorder);
        }
    }
}
