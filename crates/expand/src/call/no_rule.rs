//! The error for a call that no rule matches.

use super::{Callee, Rules};
use crate::{Expander, Result, Stop};
use panela_syntax::{Diagnostic, Flags};

impl Expander<'_> {
    #[cold]
    pub(crate) fn no_rule_matches(&mut self, callee: Callee) -> Stop {
        let definition = self.world.definition(callee.id);
        if self.checking.is_some() && !definition.is_typed() {
            return self.refuse_untyped_call(definition, self.peek());
        }
        match self.explain_call(callee) {
            Ok(stop) | Err(stop) => stop,
        }
    }

    /// The grammar is stuck at a macro's name that it passed over, so the call is the likelier fault.
    pub(crate) fn explain_stray_call(&mut self) -> Option<Stop> {
        let (_, callee) = self.calls.unmatched.filter(|&(place, _)| place == self.input)?;
        Some(self.no_rule_matches(callee))
    }

    fn explain_call(&mut self, callee: Callee) -> Result<Stop> {
        let (first_piece, definition) = (*self.peek(), self.world.definition(callee.id).clone());
        let call = self.take_name(callee, &definition)?;
        let name = self.world.contexts.call(call).name;
        let text = self.name_of(definition.name.text).to_owned();
        let mut was_refused = false;
        let error = Diagnostic::error(name.span, format!("no rule of `{text}` matches this call"));
        let (mut error, found) = self.explain_mismatch(error, |this| {
            was_refused = this.choose_rule(&definition, call, &first_piece, Rules::All, None)?.is_some();
            Ok(())
        })?;
        if let Some(reason) = self.meta.refusal.take() {
            if was_refused {
                return Ok(
                    self.fail(&name, Diagnostic::error(name.span, format!("`{text}` refuses this call: {reason}")))
                );
            }
            error = error.note(format!("a pattern class refused its input: {reason}"));
        }
        if found.is_none() && definition.has_infix_rule() {
            error = error.label("what stands before this does not match");
            error =
                error.related(definition.rules[0].pattern.token.span, "the left side of this pattern must match it");
            if self.out.last().is_some_and(|last| last.has(Flags::INSIDE_TERM)) {
                error = error.note("an infix macro cannot take a part of a finished term, such as a call's arguments");
            }
        }
        Ok(self.fail_in_call(&name, &found.unwrap_or(name), error))
    }
}
