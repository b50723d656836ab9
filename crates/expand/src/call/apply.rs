//! One call: choose a rule, and produce its result.

use super::Callee;
use crate::definition::{Body, Macro, MacroKind, Rule};
use crate::hygiene::{Call, CallId};
use crate::input::Cursor;
use crate::pattern::{Bindings, Capture, Matcher, Rest};
use crate::template::Filling;
use crate::{Expander, Result};
use panela_syntax::{Class, Flags, Kind, Limit, Run, Span, Token, sym};

/// Which of a macro's rules may be tried.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rules {
    All,
    Prefix,
    Infix,
    /// The token before has not been parsed, so the grammar must go back even if the rule leaves it.
    InfixOnUnparsed,
}

pub(crate) struct Matched<'a> {
    pub rule: &'a Rule,
    pub matcher: Matcher,
    /// The input after the name, and after the arguments.
    pub start: Cursor,
    pub end: Cursor,
    /// For an infix rule, where its left side starts in the output.
    pub taken: Option<u32>,
}

/// What a call costs beside its matching, in steps and in bytes that stay.
const CALL_STEPS: usize = 8;
const CALL_BYTES: usize = 96;

impl Expander<'_> {
    /// Consumes the call that comes next, and returns its result and what it took from the output.
    pub(crate) fn apply(&mut self, callee: Callee, name: &Token, rules: Rules) -> Result<Option<(Run, Option<u32>)>> {
        let (start, definition) = (self.input, self.world.definition(callee.id).clone());
        let _span = tracing::trace_span!("call", name = self.name_of(definition.name.text)).entered();
        self.ensure_checked(callee.id)?;
        let call = self.take_name(callee, &definition)?;
        let recorder = self.recorder.take();
        self.calls.in_progress += 1;
        let applied = self.choose_rule(&definition, call, name, rules, None).and_then(|matched| {
            let Some(matched) = matched else { return Ok(None) };
            let taken = matched.taken;
            if self.checking.is_some() {
                return self.stand_in_for_call(callee.id, &matched, name).map(|result| Some((result, taken)));
            }
            let step = self.trace_match(&definition, &matched, Some(start));
            let Some(result) = self.produce(&definition, matched, name)? else { return Ok(None) };
            self.trace_result(step, std::iter::once(result));
            Ok(Some((result, taken)))
        });
        self.calls.in_progress -= 1;
        self.recorder = recorder;
        if let Ok(None) = applied {
            self.input = start;
        }
        applied
    }

    pub(super) fn take_name(&mut self, callee: Callee, definition: &Macro) -> Result<CallId> {
        let (mut name, last) = (*self.peek(), self.nth(callee.pieces - 1));
        if last.context == name.context && (name.span.end..name.span.end + 64).contains(&last.span.end) {
            name.span = Span::new(name.span.start, last.span.end);
        }
        self.skip(callee.pieces);
        self.begin_call(definition, name)
    }

    pub(crate) fn begin_call(&mut self, definition: &Macro, name: Token) -> Result<CallId> {
        let depth = self.world.contexts.newest_call(name.context).map_or(1, |outer| outer.depth + 1);
        let origin = self.world.origin(name.span, name.context);
        let call = self.world.contexts.add_call(Call { macro_name: definition.name.text, name, origin, depth });
        self.calls.latest = Some(call);
        let limit = self.settings.limits.expansion_depth;
        if depth > limit {
            return Err(self.past_limit(Limit::ExpansionDepth, limit.into()));
        }
        self.spend(CALL_STEPS)?;
        self.hold_bytes(CALL_BYTES)?;
        Ok(call)
    }

    /// The first rule that matches or, for a typed macro, the most specific. The input moves past what it matched.
    pub(crate) fn choose_rule<'a>(
        &mut self,
        definition: &'a Macro,
        call: CallId,
        name: &Token,
        rules: Rules,
        outer: Option<&Rest>,
    ) -> Result<Option<Matched<'a>>> {
        let start = self.input;
        let mut best: Option<Matched> = None;
        for rule in &definition.rules {
            let pattern = &rule.pattern;
            let mut matcher = Matcher::new(call, definition.is_typed(), pattern.repeats_variable);
            matcher.runs_code = pattern.takes_name;
            let taken = match (&pattern.left, rules) {
                (None, Rules::Infix | Rules::InfixOnUnparsed) | (Some(_), Rules::Prefix) => continue,
                (None, _) => None,
                (Some(left), _) => match self.match_left(&mut matcher, left, definition.site)? {
                    None => continue,
                    taken => taken,
                },
            };
            let mut elements = &pattern.elements[..];
            if pattern.takes_name {
                self.offer_name(&mut matcher, &mut elements, name);
            }
            if self.match_pattern(&mut matcher, Rest { elements, site: definition.site, fills_group: false, outer })? {
                let matched = Matched { rule, matcher, start, end: self.input, taken };
                best = match best {
                    _ if !definition.is_typed() => return Ok(Some(matched)),
                    Some(best) => Some(self.more_specific(best, matched)?),
                    None => Some(matched),
                };
            }
            self.input = start;
        }
        self.input = best.as_ref().map_or(start, |best| best.end);
        Ok(best)
    }

    /// Lets the first element of a `case` pattern have the macro's name, whose comments go to the result instead.
    fn offer_name(&mut self, matcher: &mut Matcher, elements: &mut &[crate::pattern::Element], name: &Token) {
        let name = self.trees.store(&[*name]);
        match elements.split_first() {
            Some((first, rest)) if first.children().is_empty() => {
                matcher.bindings.extend(first.variable().map(|variable| (variable, Capture::One(name))));
                *elements = rest;
            }
            _ => self.push_run(name),
        }
    }

    /// `None` if compile-time code refused the call.
    pub(super) fn produce(&mut self, definition: &Macro, matched: Matched, name: &Token) -> Result<Option<Run>> {
        let Matcher { call, mut bindings, .. } = matched.matcher;
        let result = match &matched.rule.body {
            Body::Templates(templates) => {
                self.fill(&templates[0], &mut bindings, Filling::for_call(definition, call, 0))?
            }
            Body::Identity | Body::With(_) => {
                let mut tokens = matched.taken.map_or_else(Vec::new, |taken| self.out[taken as usize..].to_vec());
                tokens.extend(self.tokens_between(matched.start, matched.end));
                self.reserve(tokens.len())?;
                self.trees.store(&tokens)
            }
            &Body::Case(code) | &Body::Primitive(code) => {
                let is_primitive = matches!(matched.rule.body, Body::Primitive(_));
                let frame = self.open_frame(definition, call, name, matched.start, bindings)?;
                let Some(result) =
                    (if is_primitive { self.run_primitive(code, frame) } else { self.run_case(code, frame) })?
                else {
                    return Ok(None);
                };
                return self.checked_result(definition, matched.rule, call, result).map(Some);
            }
        };
        Ok(Some(definition.class().map_or(result, |class| self.as_one(class, result, name))))
    }

    /// What a macro binds when it is used as a class. The part named `sym::NONE` is the variable itself.
    pub(crate) fn produce_parts(
        &mut self,
        definition: &Macro,
        matched: Matched,
        name: &Token,
    ) -> Result<Option<Bindings>> {
        let capture = |class: Option<Class>, run| {
            if class.is_some_and(Class::is_comma_list) { Capture::List(run) } else { Capture::One(run) }
        };
        let call = matched.matcher.call;
        match &matched.rule.body {
            _ if self.checking.is_some() && definition.is_typed() => Ok(Some(self.sample_results(definition, name, 1))),
            Body::With(clauses) => {
                let mut parts = matched.matcher.bindings;
                for &(variable, repeats, code) in clauses {
                    let frame = self.open_frame(definition, call, name, matched.start, parts.clone())?;
                    let Some(value) = self.run_case(code, frame)? else { return Ok(None) };
                    parts.push((variable, if repeats { Capture::Tokens(value) } else { Capture::One(value) }));
                }
                parts.push((sym::NONE, Capture::One(Run::default())));
                Ok(Some(parts))
            }
            Body::Templates(templates) if definition.kind == MacroKind::Metamorph => {
                let (mut bindings, mut parts) = (matched.matcher.bindings, Vec::new());
                for (index, (template, &(part, class))) in templates.iter().zip(&definition.results).enumerate() {
                    let result = self.fill(template, &mut bindings, Filling::for_call(definition, call, index))?;
                    parts.push((part, capture(Some(class), self.as_one(class, result, name))));
                }
                Ok(Some(parts))
            }
            _ => {
                let part = definition.results.first().map_or(sym::NONE, |result| result.0);
                Ok(self
                    .produce(definition, matched, name)?
                    .map(|result| vec![(part, capture(definition.class(), result))]))
            }
        }
    }

    /// Makes tokens of a class one node, unless they are one tree anyway or a list that joins its neighbours.
    pub(crate) fn as_one(&mut self, class: Class, run: Run, lender: &Token) -> Run {
        let is_list = class.is_comma_list() || matches!(class, Class::Members | Class::Cases) && run.is_empty();
        if is_list || crate::grammar::single_token_test(class).is_some() {
            return run;
        }
        let node = match &self.trees[run] {
            [only] if only.kind == Kind::Node(class) => *only,
            [] => self.make_group(Kind::Node(class), &[], lender).with(Flags::MOVED),
            _ => {
                let copy = self.trees.copy(run);
                self.wrap_stored(Kind::Node(class), copy)
            }
        };
        self.trees.store(&[node])
    }
}
