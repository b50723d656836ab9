//! Diagnostics that hold on to their sources, so that they outlive a world, and their rendering.

mod frame;

use crate::project::Project;
use crate::response::{MacroCall, Position, Problem};
use annotate_snippets::{Group, Level};
use panela_syntax::{Diagnostic, Location, Severity, Source, Sources, Span};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

/// Longer messages, labels and notes are cut. Compile-time code can throw a string of any size.
const LONGEST_TEXT: usize = 4000;

#[derive(Clone)]
pub(crate) struct Report {
    pub message: String,
    pub place: Place,
    severity: Severity,
    label: String,
    related: Vec<(Place, String)>,
    notes: Vec<String>,
    help: Option<String>,
    trail: Vec<Step>,
    trail_gap: usize,
}

#[derive(Clone)]
pub(crate) struct Place {
    source: Arc<Source>,
    /// Whole characters of the source's text.
    range: Range<usize>,
}

#[derive(Clone)]
struct Step {
    name: String,
    call: Place,
    template: Place,
}

impl Report {
    pub fn new(diagnostic: Diagnostic, sources: &Sources) -> Self {
        let Diagnostic { severity, message, span, label, related, notes, help, trail, trail_gap, .. } = diagnostic;
        let place = |span| Place::new(span, sources);
        // The default span is in no file.
        let related = related.into_iter().filter(|(span, _)| *span != Span::default());
        let steps = trail.into_iter().map(|step| Step {
            name: step.name,
            call: place(step.call),
            template: place(step.template),
        });
        let related = related.map(|(span, label)| (place(span), label)).collect();
        Self { message, place: place(span), severity, label, related, notes, help, trail: steps.collect(), trail_gap }
    }

    /// An error that no part of the file's text is to blame for.
    pub fn about(file: &Path, message: String) -> Self {
        let mut sources = Sources::default();
        sources.add(file, String::new());
        Self::new(Diagnostic::error(Span::default(), message), &sources)
    }

    pub fn related(mut self, place: Place, label: &str) -> Self {
        self.related.push((place, label.into()));
        self
    }

    pub fn note(mut self, note: &str) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn to_problem(&self, project: &Project) -> Problem {
        let (report, colored) = frame::render(self.layout(&|path| project.display(path)));
        Problem {
            position: self.place.position(),
            message: printable(self.message.lines().next().unwrap_or_default()),
            report,
            colored,
            trail: self.calls(),
        }
    }

    pub fn calls(&self) -> Vec<MacroCall> {
        let calls = self.trail.iter().map(|Step { name, call, template }| MacroCall {
            name: name.clone(),
            call: call.position(),
            template: template.position(),
        });
        calls.collect()
    }

    fn trail_notes(&self, display: &dyn Fn(&Path) -> String) -> Vec<String> {
        let address = |place: &Place| {
            let Location { line, column } = place.location();
            format!("{}:{line}:{}", display(&place.source.path), column + 1)
        };
        let places = |step: &Step| {
            format!("called at {}, with its template at {}", address(&step.call), address(&step.template))
        };
        let notes = |steps: &[Step]| -> Vec<String> {
            let runs = steps.chunk_by(|a, b| a.name == b.name && places(a) == places(b));
            runs.map(|run| match run {
                [step] => format!("in `{}`, {}", step.name, places(step)),
                _ => format!("in `{}` ({} times), {}", run[0].name, run.len(), places(&run[0])),
            })
            .collect()
        };
        if self.trail_gap == 0 {
            return notes(&self.trail);
        }
        let (inner, outer) = self.trail.split_at(self.trail.len() / 2);
        [notes(inner), vec![format!("… {} more expansions …", self.trail_gap)], notes(outer)].concat()
    }

    fn layout(&self, display: &dyn Fn(&Path) -> String) -> Group<'static> {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let notes = self
            .trail_notes(display)
            .into_iter()
            .chain(self.notes.iter().cloned())
            .map(|note| Level::NOTE.message(printable(&note)));
        let related = self.related.iter().map(|(place, label)| (place, label.as_str()));
        Group::with_title(level.primary_title(printable(&self.message)))
            .elements(frame::frames([(&self.place, self.label.as_str())].into_iter().chain(related), display))
            .elements(notes)
            .elements(self.help.iter().map(|help| Level::HELP.message(printable(help))))
    }
}

impl Place {
    /// Any span gives some place: a report must not fail for being slightly wrong.
    fn new(span: Span, sources: &Sources) -> Self {
        let source = sources.containing(if span == Span::default() { u32::MAX } else { span.start }).clone();
        let offset =
            |position: u32| source.text.floor_char_boundary(position.saturating_sub(source.span.start) as usize);
        let range = offset(span.start)..offset(span.end.max(span.start));
        Self { source, range }
    }

    fn location(&self) -> Location {
        self.source.locate(self.source.span.start + self.range.start as u32)
    }

    fn position(&self) -> Position {
        let Location { line, column } = self.location();
        Position { file: self.source.path.to_string_lossy().into_owned(), line, column }
    }
}

/// Of a bounded length, and with nothing that a terminal would obey.
fn printable(text: &str) -> String {
    let kept = &text[..text.floor_char_boundary(LONGEST_TEXT)];
    let safe = kept.replace("\r\n", "\n").replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), "\u{fffd}");
    if kept.len() < text.len() { safe + "…" } else { safe }
}

#[cfg(test)]
mod tests;
