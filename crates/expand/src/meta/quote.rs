//! `#{ }` and `#stmt{ }`. The template stays in the expander, and the code gets a call that asks for it to be filled in.

use super::Surroundings;
use crate::hygiene::{CallId, ScopeId, ScopeKind, Site, Spaces};
use crate::pattern::{Bindings, Capture, Pattern};
use crate::template::{Filling, Notation, Splice, Template};
use crate::tokens::punctuation;
use crate::{Expander, Result};
use panela_syntax::{Class, Context, Kind, Run, Token, sym};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(crate) struct QuoteId(pub u32);

pub(crate) struct Quote {
    pub template: Template,
    pub class: Option<Class>,
    pub site: Site,
    pub pattern: Option<Arc<Pattern>>,
    /// Each of its variables has a built-in class in the pattern, so it can be checked at the definition.
    pub has_known_variables: bool,
}

/// What the engine gave for a splice: pieces of syntax, or `None` for an empty array that could be data.
pub(super) type Pieces = Option<Vec<Vec<Token>>>;

impl Expander<'_> {
    pub(crate) fn opt_quote(&mut self) -> Result<bool> {
        let [hash, second, third] = self.lookahead();
        let class =
            Class::named(self.name_of(second.symbol())).filter(|_| second.touches() && third.kind == Kind::Brace);
        if second.kind != Kind::Brace && class.is_none() || !self.mode.compile_time && !self.mode.capturing {
            return Ok(false);
        }
        let (length, braces) = if class.is_some() { (3, third) } else { (2, second) };
        if self.mode.capturing {
            self.keep_for_landing(length);
            return Ok(true);
        }
        self.skip(length);
        let tokens = self.quotation(&braces, class.or_else(|| self.returned_class()), Notation::Quote)?;
        self.push_as_expression(&tokens, &hash);
        Ok(true)
    }

    /// The macro's result class, if the template just passed is all that its body returns here.
    fn returned_class(&self) -> Option<Class> {
        let is_returned = self.out[self.frame.base as usize..].last().is_some_and(|last| last.is(sym::RETURN))
            && (self.at_end() || self.at(sym::SEMI) || self.peek().starts_line() && self.peek().kind == Kind::Word);
        let scopes = &self.world.scopes;
        let mut inner =
            scopes.outwards(self.mode.scope).take_while(|&scope| scopes[scope].kind != ScopeKind::CompileTime);
        // The functions that `letstx` makes are not the user's.
        let is_function = |scope: ScopeId| {
            scopes[scope].kind == ScopeKind::Parameters
                && scopes.find(scope, sym::ENV, Context::ROOT, Spaces::VALUE).is_none()
        };
        self.meta.surroundings.as_ref()?.result.filter(|_| is_returned && !inner.any(is_function))
    }

    /// The code that stands for a template.
    pub(super) fn quotation(&mut self, braces: &Token, class: Option<Class>, notation: Notation) -> Result<Vec<Token>> {
        let Surroundings { site, pattern, has_only_pattern_variables, .. } =
            self.meta.surroundings.clone().expect("compile-time code has surroundings");
        let template = self.compile_template(braces, notation)?;
        if let Some(pattern) = pattern.as_ref().filter(|_| has_only_pattern_variables) {
            self.lint_template(&template, pattern)?;
        }
        let mut arguments = Vec::new();
        for Splice { dollar, code, class: marked, .. } in &template.splices {
            let class =
                marked.or(class.map(|_| Class::Expr)).map_or(String::new(), |class| format!(", \"{}\"", class.name()));
            arguments.extend(self.build(
                &format!("__splice ( #0 {class} ) ,"),
                &[&[Token { kind: Kind::Paren, ..*code }.with(panela_syntax::Flags::MADE)]],
                dollar,
            ));
        }
        let mut classed = Vec::new();
        if let Some(pattern) = &pattern {
            pattern.visit(&mut |it| {
                classed.extend(it.variable().filter(|_| it.class_name().is_some_and(|class| class.built_in.is_some())))
            });
        }
        let has_known_variables = template.variables().iter().all(|variable| classed.contains(&variable.symbol()));
        let id =
            QuoteId(self.world.quotes.push(Arc::new(Quote { template, class, site, pattern, has_known_variables })));
        self.checks.quotes.push(id);
        self.file.linkage.templates.push(*braces);
        let splices = if arguments.is_empty() { "" } else { ", [ #0 ]" };
        Ok(self.build(&format!("__quote ( {} , __env {splices} )", id.0), &[&arguments], braces))
    }

    pub(super) fn fill_quote(
        &mut self,
        quote: &Quote,
        call: CallId,
        mut bindings: Bindings,
        splices: Vec<Pieces>,
    ) -> Result<Run> {
        let splices = quote.template.splices.iter().zip(splices);
        let splices = splices
            .map(|(splice, pieces)| self.spliced(splice, pieces, quote.class.is_some(), call))
            .collect::<Result<Vec<_>>>()?;
        let filled = self.fill(
            &quote.template,
            &mut bindings,
            Filling { call: Some(call), site: quote.site, class: quote.class, splices: &splices },
        )?;
        let Some(class) = quote.class else { return Ok(filled) };
        if quote.has_known_variables && !class.is_comma_list() {
            return Ok(self.as_one(class, filled, &quote.template.token));
        }
        self.conform(filled, class)?.ok_or_else(|| {
            let complaint =
                format!("has a template for {} that gave `{}`", class.description(), self.excerpt(&self.trees[filled]));
            self.blame_macro(call, &quote.template.token, &complaint)
        })
    }

    fn spliced(&mut self, splice: &Splice, pieces: Pieces, is_checked: bool, call: CallId) -> Result<Capture> {
        let class = splice.class.or(is_checked.then_some(Class::Expr));
        let is_data = class.map_or(splice.needs_value, |class| !class.is_plural());
        let pieces = pieces.unwrap_or_else(|| {
            if is_data { vec![vec![self.make_group(Kind::Bracket, &[], &splice.dollar)]] } else { Vec::new() }
        });
        let joined = self.trees.store(&pieces.concat());
        let Some(class) = class else { return Ok(Capture::One(joined)) };
        let mut conformed = None;
        if class.is_comma_list() {
            let items: Vec<_> = pieces.into_iter().filter(|piece| !piece.is_empty()).collect();
            let with_commas = self.trees.store(&items.join(&punctuation(sym::COMMA, &splice.dollar)));
            conformed = self.conform(with_commas, class)?;
        }
        if conformed.is_none() {
            conformed = self.conform(joined, class)?;
        }
        if conformed.is_none() && class.is_comma_list() {
            let trees: Vec<_> = self.trees[joined].chunks(1).collect();
            let with_commas = self.trees.store(&trees.join(&punctuation(sym::COMMA, &splice.dollar)));
            conformed = self.conform(with_commas, class)?;
        }
        let run = conformed.ok_or_else(|| {
            let complaint =
                format!("splices `{}` where {} must stand", self.excerpt(&self.trees[joined]), class.description());
            self.blame_macro(call, &splice.code, &complaint)
        })?;
        Ok(if class.is_comma_list() { Capture::List(run) } else { Capture::One(run) })
    }
}
