//! Turns a fault in generated text into a diagnostic at the user's line that names the macro behind it.

use panela_expand::{Draft, Mapping, World};
use panela_syntax::text::{is_line_break, is_word_part};
use panela_syntax::{Context, Diagnostic, Source, Span};
use std::ops::Range;

/// What swc found wrong, and where in the draft's text.
pub(crate) struct Fault {
    pub range: Range<u32>,
    pub message: String,
}

/// How far from one of the user's own tokens a macro's may stand and still be worth naming.
const NEARBY_TOKENS: usize = 12;

/// Bytes of generated text shown on each side of a fault.
const EXCERPT_REACH: usize = 50;

/// Words that are allowed or not by the code far around them, which a macro may have changed.
const PLACED_WORDS: [&str; 9] =
    ["arguments", "await", "break", "continue", "export", "import", "new", "super", "yield"];

/// How far from a fault a macro's work may begin and still have caused it.
const SEAM_TOKENS: usize = 3;

/// Otherwise the fault lies within the user's own text. Then it is their tools' to report, or a gap in swc.
pub(crate) fn may_be_macros_doing(fault: &Fault, draft: &Draft) -> bool {
    let Range { start: first, end } = draft.mappings_in(&fault.range);
    let around = &draft.mappings[first.saturating_sub(SEAM_TOKENS)..draft.mappings.len().min(end + SEAM_TOKENS)];
    let shift = |mapping: &Mapping| mapping.generated.wrapping_sub(mapping.written);

    words_at(fault, draft).iter().any(|word| PLACED_WORDS.contains(word))
        || around.iter().any(|mapping| mapping.context != Context::ROOT || shift(mapping) != shift(&around[0]))
}

/// The word before a fault, and the one that it starts with. Either may be empty.
fn words_at<'a>(fault: &Fault, draft: &'a Draft) -> [&'a str; 2] {
    let (before, after) = draft.text.split_at(draft.text.floor_char_boundary(fault.range.start as usize));
    let is_gap = |character| !is_word_part(character);
    [before.trim_end().rsplit(is_gap).next(), after.split(is_gap).next()].map(Option::unwrap_or_default)
}

pub(crate) fn blame(fault: &Fault, draft: &Draft, source: &Source, world: &World) -> Diagnostic {
    let language = if source.dialect.typescript { "TypeScript" } else { "JavaScript" };
    let mut cause = fault.message.trim_end_matches('.').to_owned();
    cause.get_mut(..1).into_iter().for_each(str::make_ascii_lowercase);
    // swc takes such a word for a name, and so complains of what follows it.
    match words_at(fault, draft) {
        ["await", _] if cause.starts_with("expected") => {
            cause = "this `await` is not directly in an async function".into()
        }
        ["yield", _] if cause.starts_with("expected") => cause = "this `yield` is not directly in a generator".into(),
        _ => {}
    }
    let index = draft.mappings.partition_point(|mapping| mapping.generated <= fault.range.start).saturating_sub(1);
    let at_token = |index| {
        let Some(mapping): Option<&Mapping> = draft.mappings.get(index) else {
            return Diagnostic::error(Span::at(source.span.start), "");
        };
        world.with_trail(Diagnostic::error(written_span(index, draft, world), ""), mapping.context)
    };

    let mut diagnostic = at_token(index);
    let mut culprit = diagnostic.trail.first().map(|step| step.name.clone());
    if culprit.is_none()
        && let Some(step) = nearest_macro_token(index, draft).and_then(|index| at_token(index).trail.pop())
    {
        diagnostic = diagnostic.related(step.call, format!("`{}` wrote the code around it", step.name));
        culprit = Some(step.name);
    }
    let subject = culprit.map_or("the expanded code".into(), |name| format!("the expansion of `{name}`"));
    diagnostic.message = format!("{subject} is not valid {language}: {cause}");
    diagnostic.note(format!("the generated code reads:\n{}", excerpt(&draft.text, &fault.range)))
}

/// As much of a token's source as was printed unchanged.
fn written_span(index: usize, draft: &Draft, world: &World) -> Span {
    let Mapping { generated, written, .. } = draft.mappings[index];
    let end = draft.mappings.get(index + 1).map_or(draft.text.len(), |next| next.generated as usize);
    let printed = draft.text.get(generated as usize..end).unwrap_or_default().trim_end();
    let pairs = printed.chars().zip(world.sources.text_from(written).chars());
    let length: usize =
        pairs.take_while(|(printed, written)| printed == written).map(|(same, _)| same.len_utf8()).sum();
    Span::new(written, written + length as u32)
}

fn nearest_macro_token(index: usize, draft: &Draft) -> Option<usize> {
    let nearby = index.saturating_sub(NEARBY_TOKENS)..draft.mappings.len().min(index + NEARBY_TOKENS);
    nearby.filter(|&other| draft.mappings[other].context != Context::ROOT).min_by_key(|other| other.abs_diff(index))
}

/// The fault's line, cut short, over a line of carets.
fn excerpt(text: &str, fault: &Range<u32>) -> String {
    let start = text.floor_char_boundary(fault.start as usize).min(text.trim_end().len());
    let line_before = text[..start].rsplit(is_line_break).next().unwrap_or_default().trim_start();
    let line_after = text[start..].split(is_line_break).next().unwrap_or_default().trim_end();
    let before = &line_before[line_before.ceil_char_boundary(line_before.len().saturating_sub(EXCERPT_REACH))..];
    let after = &line_after[..line_after.floor_char_boundary(EXCERPT_REACH)];
    let ellipsis = |shown: &str, whole: &str| if shown.len() < whole.len() { "…" } else { "" };

    let lead = format!("  {}{}", ellipsis(before, line_before), before.replace('\t', " "));
    let width = after[..after.floor_char_boundary(fault.len())].chars().count().max(1);
    format!("{lead}{after}{}\n{}{}", ellipsis(after, line_after), " ".repeat(lead.chars().count()), "^".repeat(width))
}

#[cfg(test)]
mod tests {
    use super::excerpt;

    #[test]
    fn an_excerpt_underlines_the_fault_in_its_own_line() {
        assert_eq!(excerpt("a;\n\té = 12 = 3;\nb;", &(9..11)), "  é = 12 = 3;\n      ^^");
        assert_eq!(excerpt("a +\n", &(4..4)), "  a +\n     ^");
    }

    #[test]
    fn a_long_line_is_cut_on_both_sides() {
        let shown = excerpt(&"é".repeat(500), &(500..502));
        assert_eq!(shown, format!("  …{}…\n{}^", "é".repeat(50), " ".repeat(28)));
    }
}
