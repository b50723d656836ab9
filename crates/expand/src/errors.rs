//! Why expansion stops, and how a diagnostic finds its way back to the user's own text.

use crate::{Expander, World};
use panela_syntax::{Context, Diagnostic, Span, Token, TrailStep};

pub(crate) type Result<T> = std::result::Result<T, Stop>;

pub(crate) enum Stop {
    /// The tokens are not what was tried, and something further out will try something else.
    Mismatch,
    /// An infix macro took back the output from this index on. See `grammar::checkpoint`.
    Rewind(u32),
    /// A template being checked calls an untyped macro, so nothing can be said of it yet.
    Unverifiable,
    /// The host must do something before this file can be expanded, and will start it again.
    Interrupted,
    Error(Box<Diagnostic>),
}

/// A long trail keeps this many steps at each end.
const TRAIL_ENDS: usize = 4;

impl Expander<'_> {
    #[cold]
    pub(crate) fn error(&self, token: &Token, message: impl Into<String>) -> Stop {
        self.fail(token, Diagnostic::error(token.span, message))
    }

    /// Stops with a diagnostic whose span is that of `token`.
    #[cold]
    pub(crate) fn fail(&self, token: &Token, diagnostic: Diagnostic) -> Stop {
        Stop::Error(Box::new(self.world.with_trail(diagnostic, token.context)))
    }

    /// Stops at `found`, which is in the call of `name`. The trail leads to that call even if `found` is the user's own.
    #[cold]
    pub(crate) fn fail_in_call(&self, name: &Token, found: &Token, mut diagnostic: Diagnostic) -> Stop {
        if found.context != Context::ROOT || name.context == Context::ROOT {
            return self.fail(found, diagnostic);
        }
        let call = self.world.with_trail(Diagnostic::error(name.span, ""), name.context);
        diagnostic.related.extend(call.related);
        Stop::Error(Box::new(Diagnostic { trail: call.trail, trail_gap: call.trail_gap, ..diagnostic }))
    }

    pub(crate) fn warn(&mut self, token: &Token, warning: Diagnostic) {
        let warning = self.world.with_trail(warning, token.context);
        if self.warned.insert((warning.span, warning.message.clone())) {
            self.warnings.push(warning);
        }
    }
}

impl World {
    /// Moves a diagnostic about a macro's token to the user's call, and records the expansions in between.
    pub fn with_trail(&self, mut diagnostic: Diagnostic, mut context: Context) -> Diagnostic {
        let (fault, mut written) = (diagnostic.span, diagnostic.span);
        while let Some(call) = self.contexts.newest_call(context) {
            let name = self.symbols.text(call.macro_name).into();
            diagnostic.trail.push(TrailStep { name, call: call.name.span, template: written });
            (written, context) = (call.name.span, call.name.context);
        }
        let Some(outermost) = diagnostic.trail.last() else { return diagnostic };
        diagnostic.span = written;
        if written != fault {
            let label = std::mem::replace(&mut diagnostic.label, format!("in this call of `{}`", outermost.name));
            let label =
                if label.is_empty() { format!("written by `{}` here", diagnostic.trail[0].name) } else { label };
            diagnostic.related.insert(0, (fault, label));
        }
        if diagnostic.trail.len() > 2 * TRAIL_ENDS + 1 {
            diagnostic.trail_gap = diagnostic.trail.drain(TRAIL_ENDS..diagnostic.trail.len() - TRAIL_ENDS).len();
        }
        diagnostic
    }

    /// Where a token stands in the user's text: at its own place, or at the call that produced it.
    #[inline]
    pub(crate) fn origin(&self, span: Span, context: Context) -> Span {
        self.contexts.newest_call(context).map_or(span, |call| call.origin)
    }
}

/// The candidate that `wrong` is most likely a misspelling of.
pub(crate) fn nearest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (wrong.chars().count() / 3).clamp(1, 4);
    let close =
        candidates.into_iter().filter(|candidate| candidate.len().abs_diff(wrong.len()) <= 4 && wrong.len() < 100);
    let scored =
        close.map(|candidate| (strsim::osa_distance(&wrong.to_lowercase(), &candidate.to_lowercase()), candidate));
    scored
        .filter(|&(distance, name)| distance <= allowed && name != wrong && name.len() > 1)
        .min()
        .map(|(_, name)| name)
}

/// `a`, `a or b`, `a, b or c`.
pub(crate) fn alternatives(items: &[String]) -> String {
    const MOST_SHOWN: usize = 9;
    match items {
        _ if items.len() > MOST_SHOWN + 1 => {
            format!("{} or {} others", items[..MOST_SHOWN].join(", "), items.len() - MOST_SHOWN)
        }
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} or {last}", most.join(", ")),
    }
}

/// On one line, and cut to `width` characters.
pub(crate) fn shortened(text: &str, width: usize) -> String {
    let words = text.split_whitespace().flat_map(|word| [" ", word]).skip(1);
    let mut characters = words.flat_map(str::chars);
    let mut short: String = characters.by_ref().take(width).collect();
    if characters.next().is_some() {
        short.push('…');
    }
    short
}
