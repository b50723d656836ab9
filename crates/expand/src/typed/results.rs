//! Checks what compile-time code gives, which no definition could vouch for. A failure blames the macro.

use crate::definition::{Body, Macro, Rule};
use crate::grammar::Follow;
use crate::hygiene::CallId;
use crate::input::Cursor;
use crate::{Expander, Result, Stop};
use panela_syntax::{Class, Diagnostic, Kind, Run, Token};

impl Expander<'_> {
    pub(crate) fn checked_result(&mut self, definition: &Macro, rule: &Rule, call: CallId, result: Run) -> Result<Run> {
        let (Some(class), Body::Case(_) | Body::Primitive(_)) = (definition.class(), &rule.body) else {
            return Ok(result);
        };
        self.conform(result, class)?.ok_or_else(|| {
            let text = self.excerpt(&self.trees[result]);
            self.blame_macro(
                call,
                &rule.pattern.token,
                &format!("must give {}, but gave `{text}`", class.description()),
            )
        })
    }

    /// All of `tokens` as one thing of a class, if that is what they are.
    pub(crate) fn conform(&mut self, tokens: Run, class: Class) -> Result<Option<Run>> {
        match self.trees[tokens] {
            [only] if only.kind == Kind::Node(class) => return Ok(Some(tokens)),
            [] if !class.is_plural() => return Ok(None),
            _ => {}
        }
        let captured = self.capture_from(tokens, class)?;
        Ok(captured.filter(|&(_, rest)| rest.is_empty()).map(|(captured, _)| captured))
    }

    /// One `class` from the start of `tokens`, and the rest.
    pub(crate) fn capture_from(&mut self, tokens: Run, class: Class) -> Result<Option<(Run, Run)>> {
        let mut mode = self.mode;
        mode.local.fence = None;
        self.aside(mode, |this| {
            this.input = Cursor::over(tokens);
            let captured = this.capture(class, Follow::NONE)?;
            Ok(captured.map(|captured| (captured, this.between(this.input, Cursor::END))))
        })
    }

    /// Points at the macro's own line if that is in this file, and otherwise at the call.
    pub(crate) fn blame_macro(&self, call: CallId, place: &Token, complaint: &str) -> Stop {
        let call = self.world.contexts.call(call);
        let message = format!("the macro `{}` {complaint}", self.name_of(call.macro_name));
        let note = "the fault is in the macro, not in this call of it";
        if self.file.source.span.contains(place.span.start) {
            let error = Diagnostic::error(place.span, message).related(call.origin, "while it expanded this call");
            return Stop::Error(Box::new(error.note(note)));
        }
        self.fail(&call.name, Diagnostic::error(call.name.span, message).related(place.span, "here").note(note))
    }
}
