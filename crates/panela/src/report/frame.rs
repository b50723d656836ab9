//! Code frames. Lines are picked and cut here, because the renderer knows only `\n` and would measure a whole file.

use super::{Place, printable};
use annotate_snippets::{AnnotationKind, Element, Group, Origin, Padding, Renderer, Snippet};
use panela_syntax::Source;
use panela_syntax::text::is_line_break;
use std::ops::{Range, RangeInclusive};
use std::path::Path;
use std::sync::Arc;

/// Wide enough that the renderer cuts nothing by itself.
const TERMINAL_WIDTH: usize = 1000;

/// In bytes, as is how much of a longer line is shown before a mark.
const LONGEST_LINE: usize = 140;
const LEAD: usize = 40;

/// A span of more lines is marked on its first only. Marks this near each other share a frame.
const NEARBY_LINES: usize = 3;

struct Mark<'a> {
    place: &'a Place,
    label: &'a str,
    kind: AnnotationKind,
    /// From 0.
    lines: RangeInclusive<usize>,
    /// Its line is too long to show whole, so the mark gets a frame of its own.
    is_on_long_line: bool,
}

/// The first place is the primary one.
pub(super) fn frames<'a>(
    places: impl Iterator<Item = (&'a Place, &'a str)>,
    display: &dyn Fn(&Path) -> String,
) -> Vec<Element<'static>> {
    let mut frames: Vec<Vec<Mark>> = Vec::new();
    for (place, label) in places {
        let mark =
            Mark::new(place, label, if frames.is_empty() { AnnotationKind::Primary } else { AnnotationKind::Context });
        let is_near = |frame: &Vec<Mark>| frame.iter().any(|other| other.is_near(&mark));
        let index = frames.iter().position(is_near).unwrap_or(frames.len());
        let mut joined: Vec<_> = frames.extract_if(.., |frame| is_near(frame)).flatten().collect();
        joined.push(mark);
        frames.insert(index, joined);
    }
    let mut elements = Vec::new();
    for marks in frames {
        let (source, location) = (&marks[0].place.source, marks[0].place.location());
        // The renderer would count the column in characters of the cut line, so the heading is an element of its own.
        let heading = Origin::path(printable(&display(&source.path))).line(location.line as usize);
        elements.extend((!elements.is_empty()).then_some(Padding.into()));
        elements.push(heading.char_column(location.column as usize + 1).into());
        elements.extend((!source.text.is_empty()).then(|| snippet(&marks)));
    }
    elements
}

/// Plain and coloured, less the empty heading that the renderer gives to each snippet.
pub(super) fn render(group: Group) -> (String, String) {
    let groups = [group];
    let [plain, colored] =
        [Renderer::plain(), Renderer::styled()].map(|style| style.term_width(TERMINAL_WIDTH).render(&groups));
    let lines = plain.lines().zip(colored.lines()).filter(|(line, _)| line.trim() != ":::");
    let (plain, colored): (Vec<_>, Vec<_>) = lines.unzip();
    (plain.join("\n"), colored.join("\n"))
}

impl<'a> Mark<'a> {
    fn new(place: &'a Place, label: &'a str, kind: AnnotationKind) -> Self {
        let Place { source, range } = place;
        let line_at = |offset| source.line_starts().partition_point(|&start| start as usize <= offset) - 1;
        let is_long = |line| line_range(source, line).len() > LONGEST_LINE;
        let (first, last) = (line_at(range.start), line_at(range.end.saturating_sub(1).max(range.start)));
        let is_shown_whole = last - first <= NEARBY_LINES && !(first..=last).any(is_long);
        Self {
            place,
            label,
            kind,
            lines: first..=if is_shown_whole { last } else { first },
            is_on_long_line: is_long(first),
        }
    }

    fn is_near(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.place.source, &other.place.source)
            && !(self.is_on_long_line || other.is_on_long_line)
            && self.lines.start().abs_diff(*other.lines.start()) <= NEARBY_LINES
    }
}

fn snippet(marks: &[Mark]) -> Element<'static> {
    let source = &marks[0].place.source;
    let first = marks.iter().map(|mark| *mark.lines.start()).min().unwrap_or_default();
    let last = marks.iter().map(|mark| *mark.lines.end()).max().unwrap_or_default();
    let focus = if marks[0].is_on_long_line { marks[0].place.range.start.saturating_sub(LEAD) } else { 0 };

    // For each line: the part of the source that is shown, and where that starts in `text`.
    let (mut text, mut shown) = (String::new(), Vec::new());
    for line in (first..=last).map(|line| line_range(source, line)) {
        let start = source.text.floor_char_boundary(focus.clamp(line.start, line.end));
        let end = source.text.floor_char_boundary(line.end.min(start + LONGEST_LINE));
        text += if start > line.start { "…" } else { "" };
        shown.push((start..end, text.len()));
        text += &source.text[start..end];
        text += if end < line.end { "…\n" } else { "\n" };
    }
    let moved = |offset: usize, line: usize| {
        let (part, start) = &shown[line - first];
        start + offset.clamp(part.start, part.end) - part.start
    };
    let annotations = marks.iter().map(|Mark { place, label, kind, lines, .. }| {
        let range = moved(place.range.start, *lines.start())..moved(place.range.end, *lines.end());
        kind.span(range).label((!label.is_empty()).then(|| printable(label)))
    });
    Snippet::source(text).line_start(first + 1).fold(false).annotations(annotations).into()
}

/// Without its line break.
fn line_range(source: &Source, line: usize) -> Range<usize> {
    let start = source.line_starts()[line] as usize;
    let end = source.line_starts().get(line + 1).map_or(source.text.len(), |&next| next as usize);
    start..start + source.text[start..end].trim_end_matches(is_line_break).len()
}
