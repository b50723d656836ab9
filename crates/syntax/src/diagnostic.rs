//! Errors and warnings as data. The `panela` crate renders them.

use crate::Span;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, PartialEq, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub span: Span,
    /// What to write under `span`.
    pub label: String,
    pub related: Vec<(Span, String)>,
    pub notes: Vec<String>,
    pub help: Option<String>,
    /// The expansions that led here, innermost first.
    pub trail: Vec<TrailStep>,
    /// How many steps are left out between the two halves of `trail`.
    pub trail_gap: usize,
    /// The input may be right, but is past one of the limits.
    pub is_limit: bool,
}

#[derive(Clone, PartialEq, Debug)]
pub struct TrailStep {
    pub name: String,
    pub call: Span,
    pub template: Span,
}

/// Each is an option of the same name.
#[derive(Clone, Copy)]
pub enum Limit {
    FileBytes,
    Nesting,
    ExpansionDepth,
    Tokens,
    Work,
    CompileTimeMs,
    CompileTimeBytes,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            span,
            label: String::new(),
            related: Vec::new(),
            notes: Vec::new(),
            help: None,
            trail: Vec::new(),
            trail_gap: 0,
            is_limit: false,
        }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    pub fn limit(span: Span, limit: Limit, value: u64) -> Self {
        let (option, what, unit) = match limit {
            Limit::FileBytes => ("fileBytes", "this file is larger than", "bytes"),
            Limit::Nesting => ("nesting", "this code is nested deeper than", "levels"),
            Limit::ExpansionDepth => ("expansionDepth", "macros call one another deeper than", "levels"),
            Limit::Tokens => ("tokens", "the expansion grows past", "tokens"),
            Limit::Work => ("work", "the expansion takes more than", "steps"),
            Limit::CompileTimeMs => ("compileTimeMs", "compile-time code runs longer than", "ms"),
            Limit::CompileTimeBytes => ("compileTimeBytes", "compile-time code needs more memory than", "bytes"),
        };
        Self { is_limit: true, ..Self::error(span, format!("{what} the limit of {value} {unit}")) }
            .help(format!("if this is intended, raise the option `limits.{option}`"))
    }

    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.label = label.into();
        self
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn suggest(self, spelling: Option<&str>) -> Self {
        match spelling {
            Some(spelling) => self.help(format!("did you mean `{spelling}`?")),
            None => self,
        }
    }
}
