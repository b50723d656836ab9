//! Syntax errors.

use crate::errors::nearest;
use crate::hygiene::{Binding, BindingId, BindingKind, Spaces};
use crate::{Expander, Stop};
use panela_syntax::{Context, Diagnostic, Flags, Kind, Symbol, Token, sym};

/// How many trees of generated code a message shows on each side of the fault.
const SHOWN_TREES: usize = 8;

impl Expander<'_> {
    #[cold]
    pub(crate) fn expected(&mut self, wanted: &str) -> Stop {
        if self.mode.tentative {
            self.note_mismatch(wanted);
            return Stop::Mismatch;
        }
        if let Some(unmatched_call) = self.explain_stray_call() {
            return unmatched_call;
        }
        let found = self.peek_or_closer();
        let message = format!("expected {wanted}, found {}", self.describe_in_template(&found));
        let mut error = Diagnostic::error(found.span, message);
        if found.is(sym::LT) && self.nth(1).kind == Kind::Word && self.file.source.dialect.jsx {
            error = error
                .help("if this is JSX, check that every tag in it is closed, and that its text has no bare `>` or `}`");
        }
        let error = self.with_missed_macro(error);
        self.syntax_error(&found, error)
    }

    /// A word in a statement that cannot be parsed may have been meant for a macro.
    fn with_missed_macro(&self, error: Diagnostic) -> Diagnostic {
        let scopes = &self.world.scopes;
        let bindings = (self.file.first_binding..scopes.now()).map(|id| &scopes[BindingId(id)]);
        let macros: Vec<_> =
            bindings.filter(|it| it.spaces.intersects(Spaces::MACRO | Spaces::BINARY_OPERATOR)).collect();
        let before = &self.out[self.frame.base as usize..];
        let start = before.iter().rposition(|token| token.has(Flags::STARTS_STATEMENT)).unwrap_or(0);
        let recent = before[start..].iter().rev().take(SHOWN_TREES).chain([self.peek()]);
        for word in recent.filter(|token| token.is_name() && token.context == Context::ROOT) {
            let name = self.name_of(word.symbol());
            let is_later = |it: &&&Binding| it.name == word.symbol() && it.span.start > word.span.start;
            if let Some(later) = macros.iter().find(is_later) {
                let error = error.related(later.span, format!("`{name}` is defined here, after this use"));
                return error.help("move the definition above its first use");
            }
            let names = macros.iter().map(|it| self.name_of(it.name)).filter(|name| name.len() > 2);
            if let Some(meant) = nearest(name, names).filter(|_| !self.may_start_call(word)) {
                return error.related(word.span, "this is not a macro").suggest(Some(meant));
            }
            let variable = self.world.resolve(word.symbol(), word.context, self.mode.scope, Spaces::VALUE);
            if self.at_kind(Kind::Brace) && variable.is_some_and(|id| scopes[id].kind == BindingKind::Import) {
                return error.help(format!("if `{name}` is a macro, import it `with {{ type: \"macro\" }}`"));
            }
        }
        error
    }

    /// Blames the macro that wrote the token at fault, or the token or brackets just before it.
    #[cold]
    pub(crate) fn syntax_error(&mut self, found: &Token, mut error: Diagnostic) -> Stop {
        if self.mode.tentative {
            return Stop::Mismatch;
        }
        let before = &self.out[self.frame.base as usize..];
        let previous = before.last().filter(|last| !last.is(sym::SEMI)).unwrap_or(if before.is_empty() {
            &self.frame.group
        } else {
            found
        });
        let culprit = if found.context == Context::ROOT { *previous } else { *found };
        let Some(call) = self.world.contexts.newest_call(culprit.context).filter(|_| self.checking.is_none()) else {
            return self.fail(found, error);
        };
        let language = if self.file.source.dialect.typescript { "TypeScript" } else { "JavaScript" };
        error.message =
            format!("the expansion of `{}` is not valid {language}: {}", self.name_of(call.macro_name), error.message);
        error.span = culprit.span;
        let statement = before.iter().rposition(|token| token.has(Flags::STARTS_STATEMENT)).unwrap_or(0);
        let mut shown = before[statement.max(before.len().saturating_sub(SHOWN_TREES))..].to_vec();
        let after = self.lookahead::<SHOWN_TREES>();
        let line_end = after.iter().skip(1).position(Token::starts_line).map_or(SHOWN_TREES, |index| index + 1);
        shown.extend(after[..line_end].iter().filter(|token| token.kind != Kind::End));
        let cut = if before.len() > statement + SHOWN_TREES { "… " } else { "" };
        self.fail(&culprit, error.note(format!("the generated code reads: {cut}{}", self.excerpt(&shown))))
    }

    #[cold]
    pub(super) fn expected_symbol(&mut self, symbol: Symbol) -> Stop {
        self.expected(&format!("`{}`", self.name_of(symbol)))
    }

    #[cold]
    pub(super) fn expected_end(&mut self) -> Stop {
        self.expected(&self.describe_end())
    }

    pub(crate) fn describe_end(&self) -> String {
        match self.frame.group.kind {
            Kind::Node(class) => format!("the end of {}", class.description()),
            _ => self.world.describe(&crate::input::closer_of(&self.frame.group)),
        }
    }

    #[cold]
    pub(super) fn expected_comma_or_end(&mut self) -> Stop {
        self.expected(&format!("`,` or {}", self.world.describe(&crate::input::closer_of(&self.frame.group))))
    }
}
