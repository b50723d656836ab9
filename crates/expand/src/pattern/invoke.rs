//! A macro, macroclass or metamorphism as a pattern class.

use super::{Bindings, Capture, ClassName, Element, Matcher, Rest, Step};
use crate::call::Rules;
use crate::definition::{MacroId, MacroKind};
use crate::errors::nearest;
use crate::hygiene::{CallId, Site, Spaces};
use crate::input::Cursor;
use crate::{Expander, Result};
use panela_syntax::{Class, Diagnostic, Kind, Run, Token, sym};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nonterminal {
    BuiltIn(Class),
    Macro(MacroId),
}

/// What a macro made of the input when it was used as a class.
pub(crate) struct Invocation {
    /// The part named `sym::NONE` is the variable itself.
    parts: Bindings,
    steps: Vec<Step>,
    end: Cursor,
}

impl Expander<'_> {
    #[inline]
    pub(crate) fn nonterminal(&mut self, class: &ClassName, site: Site) -> Result<Nonterminal> {
        match class.built_in {
            Some(built_in) if self.world.hints(class.name).is_empty() => Ok(Nonterminal::BuiltIn(built_in)),
            _ => self.look_up_class(class, site),
        }
    }

    fn look_up_class(&mut self, class: &ClassName, site: Site) -> Result<Nonterminal> {
        let binding = self.resolve_macro(class.name, class.token.context, site, Spaces::MACRO, true);
        let found =
            self.macro_of(binding)?.filter(|&id| !matches!(self.world.definition(id).kind, MacroKind::Unary(_)));
        found.map(Nonterminal::Macro).or(class.built_in.map(Nonterminal::BuiltIn)).ok_or_else(|| {
            let name = self.name_of(class.name);
            let defined = self.file.linkage.defined.iter().map(|&name| self.name_of(name));
            let error =
                Diagnostic::error(class.token.span, format!("there is no pattern class or macro named `{name}`"));
            let error = error.help("to match a colon after a variable, write `$[:]`");
            self.fail(
                &class.token,
                error.suggest(nearest(name, Class::ALL.iter().map(|class| class.name()).chain(defined))),
            )
        })
    }

    pub(super) fn match_invocation(
        &mut self,
        matcher: &mut Matcher,
        element: &Element,
        id: MacroId,
        rest: &Rest,
    ) -> Result<bool> {
        // A metamorphism's results carry the mark of the call that uses it.
        let shared_call = (self.world.definition(id).kind == MacroKind::Metamorph).then_some(matcher.call);
        let start = self.input;
        let key = (start, id, shared_call);
        let invocation = match self.calls.invocations.get(&key) {
            Some(known) => known.clone(),
            None => {
                let invocation = self.descend(|this| this.invoke(id, matcher.call, shared_call, rest))?.map(Rc::new);
                self.calls.invocations.insert(key, invocation.clone());
                invocation
            }
        };
        let Some(invocation) = invocation else { return Ok(false) };
        if matcher.is_typed && start != invocation.end {
            matcher.steps.push(Step::Nonterminal(id, start.index));
        }
        self.input = invocation.end;
        self.spend(invocation.parts.len() + invocation.steps.len() / 16)?;
        self.hold_bytes(invocation.steps.len() * size_of::<Step>())?;
        matcher.steps.extend(&invocation.steps);
        let variable = element.token.symbol();
        for (part, capture) in &invocation.parts {
            let capture = match capture {
                Capture::One(result)
                    if *part == sym::NONE && element.class_name().is_some_and(|class| class.keeps_expanding) =>
                {
                    Capture::One(self.expand_leading_calls(*result)?)
                }
                _ => capture.clone(),
            };
            matcher.bindings.push((self.part_name(variable, *part), capture));
        }
        Ok(true)
    }

    fn invoke(
        &mut self,
        id: MacroId,
        outer: CallId,
        shared_call: Option<CallId>,
        rest: &Rest,
    ) -> Result<Option<Invocation>> {
        self.ensure_checked(id)?;
        let definition = self.world.definition(id).clone();
        let lender = self.world.contexts.call(outer).name;
        let name = crate::tokens::made_like(Kind::Word, definition.name.first_piece.0, &lender);
        let call = match shared_call {
            Some(call) => call,
            None => self.begin_call(&definition, name)?,
        };
        let Some(mut matched) = self.choose_rule(&definition, call, &name, Rules::Prefix, Some(rest))? else {
            return Ok(None);
        };
        let steps = std::mem::take(&mut matched.matcher.steps);
        let step = self.trace_match(&definition, &matched, None).filter(|_| definition.kind != MacroKind::Macroclass);
        let Some(parts) = self.produce_parts(&definition, matched, &name)? else { return Ok(None) };
        self.trace_result(step, parts.iter().filter_map(|(_, capture)| capture.run()));
        Ok(Some(Invocation { parts, steps, end: self.input }))
    }

    /// For `:invokeRec`. What a result holds after its leading call goes back to the input.
    fn expand_leading_calls(&mut self, mut result: Run) -> Result<Run> {
        loop {
            let after = self.input;
            self.push_run(result);
            let callee = if result.is_empty() { None } else { self.callable_ahead()? };
            let name: Token = *self.peek();
            match callee {
                Some(callee) => match self.apply(callee, &name, Rules::Prefix)? {
                    Some((next, _)) => result = next,
                    None => return Err(self.no_rule_matches(callee)),
                },
                None => {
                    self.input = after;
                    return Ok(result);
                }
            }
        }
    }
}
