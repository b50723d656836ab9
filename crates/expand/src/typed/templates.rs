//! Checks a template at its definition: fills it with samples, and parses that as the result class.

use super::{Edge, Variant};
use crate::call::Matched;
use crate::definition::{Body, Macro, MacroId};
use crate::grammar::Mode;
use crate::hygiene::{ScopeKind, Site};
use crate::meta::QuoteId;
use crate::pattern::{ElementKind, Pattern, Step};
use crate::template::{Filling, Template};
use crate::{Expander, Result, Stop};
use panela_syntax::{Class, Diagnostic, Flags, Kind, Run, Token};

/// Beyond this many, a pattern's repetitions and optional parts are varied only all together.
const MOST_VARIED_ALONE: usize = 8;

pub(crate) struct Checking {
    /// A `#{ }` may call any macro, but can then be checked only as it is filled in.
    is_quote: bool,
    calls: Vec<Edge>,
}

struct Subject<'a> {
    template: &'a Template,
    pattern: Option<&'a Pattern>,
    class: Class,
    site: Site,
    is_quote: bool,
}

impl Expander<'_> {
    /// Returns the calls that the templates make.
    pub(super) fn check_templates(&mut self, definition: &Macro) -> Result<Vec<Edge>> {
        let mut calls = Vec::new();
        for rule in &definition.rules {
            let Body::Templates(templates) = &rule.body else { continue };
            for (template, &(_, class)) in templates.iter().zip(&definition.results) {
                let subject =
                    Subject { template, pattern: Some(&rule.pattern), class, site: definition.site, is_quote: false };
                let owner = format!("a template of `{}`", self.name_of(definition.name.text));
                calls.extend(self.check_template(&subject, &owner)?);
            }
        }
        Ok(calls)
    }

    pub(super) fn check_quote(&mut self, id: QuoteId) -> Result<()> {
        let quote = self.world.quote(id).clone();
        let Some(class) = quote.class.filter(|_| quote.has_known_variables) else { return Ok(()) };
        let subject = Subject {
            template: &quote.template,
            pattern: quote.pattern.as_deref(),
            class,
            site: quote.site,
            is_quote: true,
        };
        match self.check_template(&subject, "this template") {
            Ok(_) | Err(Stop::Unverifiable) => Ok(()),
            Err(stop) => Err(stop),
        }
    }

    fn check_template(&mut self, subject: &Subject, owner: &str) -> Result<Vec<Edge>> {
        let mut choices = 0;
        if let Some(pattern) = subject.pattern {
            pattern.visit(&mut |element| {
                choices += usize::from(matches!(element.kind, ElementKind::Repeat(_) | ElementKind::Optional(_)))
            });
        }
        let uniform = [1, 0, 2].map(|rounds| Variant { rounds, odd_one: None });
        let varied = if choices > 1 { 0..choices.min(MOST_VARIED_ALONE) } else { 0..0 };
        let mixed = varied.flat_map(|odd_one| [0, 1].map(|rounds| Variant { rounds, odd_one: Some(odd_one) }));
        let mut calls = Vec::new();
        for variant in uniform.into_iter().chain(mixed) {
            let tokens = match self.fill_with_samples(subject, variant) {
                // Two repetitions that the template steps through together cannot differ.
                Err(Stop::Error(_)) if variant.odd_one.is_some() => continue,
                tokens => tokens?,
            };
            match self.parse_samples(subject, tokens) {
                Ok(found) => calls.extend(found),
                Err(Stop::Error(mut error)) if error.message.starts_with("expected") => {
                    error.message = format!("{owner} does not give {}: {}", subject.class.description(), error.message);
                    match (variant.rounds, variant.odd_one) {
                        (1, None) => {}
                        (2, _) => error.notes.push("this happens when a list or repetition has several items".into()),
                        _ => error.notes.push("this happens when a list, repetition or optional part is empty".into()),
                    }
                    return Err(Stop::Error(error));
                }
                Err(stop) => return Err(stop),
            }
        }
        Ok(calls)
    }

    fn fill_with_samples(&mut self, subject: &Subject, variant: Variant) -> Result<Run> {
        let mut bindings = subject
            .pattern
            .map(|pattern| self.sample_bindings(pattern, Some(subject.site), variant))
            .transpose()?
            .unwrap_or_default();
        let splices = subject.template.splices.iter();
        let splices: Vec<_> =
            splices.map(|splice| self.sample_capture(splice.class.unwrap_or(Class::Expr), &splice.dollar, 1)).collect();
        self.fill(
            subject.template,
            &mut bindings,
            Filling { call: None, site: subject.site, class: Some(subject.class), splices: &splices },
        )
    }

    fn parse_samples(&mut self, subject: &Subject, tokens: Run) -> Result<Vec<Edge>> {
        let checkpoint = self.checkpoint();
        let scope = self.world.scopes.open_at(subject.site, ScopeKind::TopLevel, self.module_id);
        let checked = self.aside(Mode::new(scope, false), |this| {
            this.checking = Some(Checking { is_quote: subject.is_quote, calls: Vec::new() });
            this.land_sample(tokens, &subject.template.token, subject.class)?;
            Ok(this.checking.take().map(|checking| checking.calls).unwrap_or_default())
        });
        self.forget_since(&checkpoint);
        checked
    }

    fn land_sample(&mut self, tokens: Run, group: &Token, class: Class) -> Result<()> {
        (self.mode.capturing, self.mode.tentative) = (false, false);
        self.with_bodies(|this| this.parse_run(tokens, *group, |this| this.class_tokens(class))).map(drop)
    }

    /// In a template that is being checked, a call gives a sample of its class, and its arguments are checked in full.
    pub(crate) fn stand_in_for_call(&mut self, id: MacroId, matched: &Matched, name: &Token) -> Result<Run> {
        let definition = self.world.definition(id).clone();
        let Some(class) = definition.class() else { return Err(self.refuse_untyped_call(&definition, name)) };
        if let Some(checking) = &mut self.checking {
            checking.calls.push(Edge { to: id, token: *name, is_call: true });
        }
        for step in &matched.matcher.steps {
            if let Step::Class(class, tokens) = *step {
                let checkpoint = self.checkpoint();
                self.land_sample(tokens, &self.frame.group.clone(), class)?;
                self.restore(&checkpoint);
            }
        }
        Ok(self.sample(class, name, 1))
    }

    pub(crate) fn refuse_untyped_call(&self, definition: &Macro, name: &Token) -> Stop {
        self.refuse_untyped(name, &format!("calls `{}`, which has no result class", self.name_of(definition.name.text)))
    }

    pub(crate) fn refuse_untyped(&self, token: &Token, what: &str) -> Stop {
        if self.checking.as_ref().is_some_and(|checking| checking.is_quote) {
            return Stop::Unverifiable;
        }
        let error = Diagnostic::error(token.span, format!("a typed macro's template {what}"));
        self.fail(
            token,
            error.note("a typed template may call only typed macros, so that it can be checked and always ends"),
        )
    }

    /// How a message names a token, which may be the sample for a variable.
    pub(crate) fn describe_in_template(&self, token: &Token) -> String {
        let is_sample = self.checking.is_some() && token.has(Flags::MADE) && token.kind != Kind::End;
        match (if is_sample { self.world.sources.slice(token.span) } else { "" }, token.kind) {
            ("", _) => self.world.describe(token),
            ("$", _) => format!("a splice of {}", self.world.describe(token)),
            (written, Kind::Node(class)) => format!("`{written}`, which is {}", class.description()),
            (written, _) => format!("`{written}`"),
        }
    }
}
