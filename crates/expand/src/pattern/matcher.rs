//! Matches a pattern's elements against the input.
//!
//! An untyped repetition is lazy, as in sweet.js: before each round the rest of its own list is tried. A typed one is
//! greedy, and its definition was checked to have an end that the next token shows.

use super::bindings::{Columns, prefer_shallowest};
use super::{Bindings, Capture, ClassName, Element, ElementKind, Nonterminal, Repeat};
use crate::definition::MacroId;
use crate::hygiene::{CallId, Site};
use crate::input::{Cursor, closer_of};
use crate::{Expander, Result};
use panela_syntax::{Class, Flags, Kind, Run, Token, sym};

/// One attempt at one rule.
pub(crate) struct Matcher {
    pub call: CallId,
    pub is_typed: bool,
    pub repeats_variable: bool,
    /// For a `case`, whose code may parse the tokens that it is given, calls included.
    pub runs_code: bool,
    /// It has taken a `<`, so its `>` may be the first piece of `>>` or `>=`, as in a type.
    has_angle: bool,
    pub bindings: Bindings,
    /// How a typed rule took each piece of the input, by which its specificity is judged.
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy)]
pub(crate) enum Step {
    Literal,
    Class(Class, Run),
    /// A repetition or optional part began.
    Choice,
    /// A metamorphism, or a macro as a class, took the next steps, from the token at this index on.
    Nonterminal(MacroId, u32),
}

/// Elements that are still to be matched, and those that wait further out.
#[derive(Clone, Copy)]
pub(crate) struct Rest<'a> {
    pub elements: &'a [Element],
    /// Where their classes are looked up.
    pub site: Site,
    pub fills_group: bool,
    pub outer: Option<&'a Rest<'a>>,
}

impl<'a> Rest<'a> {
    pub fn whole(elements: &'a [Element], site: Site, fills_group: bool) -> Self {
        Self { elements, site, fills_group, outer: None }
    }

    fn nested(&'a self, elements: &'a [Element]) -> Self {
        Self { elements, site: self.site, fills_group: false, outer: Some(self) }
    }

    fn tail(&self) -> Self {
        Self { elements: &self.elements[1..], ..*self }
    }
}

#[derive(Clone, Copy)]
struct Snapshot {
    input: Cursor,
    bindings: usize,
    steps: usize,
}

impl Matcher {
    pub fn new(call: CallId, is_typed: bool, repeats_variable: bool) -> Self {
        Self {
            call,
            is_typed,
            repeats_variable,
            runs_code: false,
            has_angle: false,
            bindings: Vec::new(),
            steps: Vec::new(),
        }
    }

    #[inline]
    fn step(&mut self, step: Step) {
        if self.is_typed {
            self.steps.push(step);
        }
    }
}

impl Expander<'_> {
    pub(crate) fn match_pattern(&mut self, matcher: &mut Matcher, rest: Rest) -> Result<bool> {
        let matches = self.match_list(matcher, rest)?;
        if !matches || !matcher.repeats_variable {
            return Ok(matches);
        }
        let agree = self.agree(&matcher.bindings)?;
        prefer_shallowest(&mut matcher.bindings);
        Ok(agree)
    }

    /// After a failure, the input and the matcher are left wherever it happened.
    pub(super) fn match_list(&mut self, matcher: &mut Matcher, mut rest: Rest) -> Result<bool> {
        self.spend(rest.elements.len() + 1)?;
        while let Some(element) = rest.elements.first() {
            let here = rest;
            rest = rest.tail();
            let matches = match &element.kind {
                ElementKind::Literal => self.match_literal(matcher, &element.token),
                ElementKind::Wildcard => {
                    self.skip(1);
                    true
                }
                ElementKind::Variable(class) => self.match_variable(matcher, element, class.as_ref(), &rest)?,
                ElementKind::Group(elements) => {
                    self.match_group(matcher, &element.token, Rest::whole(elements, rest.site, true))?
                }
                ElementKind::Sequence(elements) => {
                    self.descend(|this| this.match_sequence(matcher, element, rest.nested(elements)))?
                }
                ElementKind::Optional(_) => return self.descend(|this| this.match_optional(matcher, element, rest)),
                ElementKind::Repeat(repeat) => return self.descend(|this| this.match_repeat(matcher, repeat, here)),
            };
            if !matches {
                return Ok(false);
            }
        }
        if rest.fills_group && !self.at_end() {
            self.note_group_end();
            return Ok(false);
        }
        Ok(true)
    }

    #[inline]
    fn match_literal(&mut self, matcher: &mut Matcher, literal: &Token) -> bool {
        matcher.has_angle |= literal.is(sym::LT);
        if matcher.has_angle && literal.is(sym::GT) && self.is_type_syntax(self.peek()) {
            self.split_angle();
        }
        let matches = self.same_value(literal, self.peek()) && (!matcher.is_typed || self.at_kind(literal.kind));
        if matches {
            self.skip(1);
            matcher.step(Step::Literal);
        } else {
            self.note_literal(literal);
        }
        matches
    }

    fn match_variable(
        &mut self,
        matcher: &mut Matcher,
        element: &Element,
        class: Option<&ClassName>,
        rest: &Rest,
    ) -> Result<bool> {
        let class = match class {
            None if !self.at_end() => {
                matcher
                    .bindings
                    .push((element.token.symbol(), Capture::One(Run::new(self.input.index, self.input.index + 1))));
                self.skip(1);
                return Ok(true);
            }
            None => Class::Token,
            Some(name) => match self.nonterminal(name, rest.site)? {
                Nonterminal::BuiltIn(class) => class,
                Nonterminal::Macro(id) => return self.match_invocation(matcher, element, id, rest),
            },
        };
        let follow = self.follow_words(class, rest)?;
        let Some(mut run) = self.capture(class, follow)? else {
            self.note_class(class, &element.token);
            return Ok(false);
        };
        self.note_short_class(class, &element.token);
        if let (Class::Block | Class::Binding, [group]) = (class, &self.trees[run])
            && group.is_group()
        {
            self.meta.group_classes.insert(group.value, class);
        }
        if matcher.is_typed
            && !(class == Class::Token && matcher.runs_code)
            && let [word @ Token { kind: Kind::Word, .. }] = self.trees[run]
        {
            run = self.trees.store(&[word.with(Flags::EXPANDED)]);
        }
        matcher.step(Step::Class(class, run));
        matcher
            .bindings
            .push((element.token.symbol(), if class.is_comma_list() { Capture::List(run) } else { Capture::One(run) }));
        Ok(true)
    }

    fn match_group(&mut self, matcher: &mut Matcher, wanted: &Token, contents: Rest) -> Result<bool> {
        // Libraries written for sweet.js take a captured expression apart as if it were in parentheses.
        let is_parenthesised = wanted.kind == Kind::Paren && self.at_kind(Kind::Node(Class::Expr)) && !matcher.is_typed;
        if wanted.kind == Kind::Brace && self.at_kind(Kind::Word) && matcher.is_typed {
            self.expand_typed_call_within(Class::Block)?;
        }
        if !self.at_kind(wanted.kind) && !is_parenthesised {
            self.note_literal(wanted);
            return Ok(false);
        }
        let group = self.take();
        matcher.step(Step::Literal);
        let outer = self.recorder.as_mut().and_then(|recorder| recorder.pattern_closer.replace(closer_of(wanted).span));
        let matches = self.within(&group, |this| this.match_list(matcher, contents))?;
        self.recorder.iter_mut().for_each(|recorder| recorder.pattern_closer = outer);
        matcher.step(Step::Literal);
        Ok(matches)
    }

    fn match_sequence(&mut self, matcher: &mut Matcher, element: &Element, contents: Rest) -> Result<bool> {
        let start = self.snapshot(matcher);
        if !self.match_list(matcher, contents)? {
            return Ok(false);
        }
        if let Some(name) = element.variable() {
            for (part, _) in &mut matcher.bindings[start.bindings..] {
                *part = self.part_name(name, *part);
            }
            matcher.bindings.push((name, Capture::One(self.between(start.input, self.input))));
        }
        Ok(true)
    }

    fn match_optional(&mut self, matcher: &mut Matcher, optional: &Element, rest: Rest) -> Result<bool> {
        matcher.step(Step::Choice);
        let start = self.snapshot(matcher);
        let is_passed = matcher.is_typed && self.at_literal_of(&rest)?;
        if !is_passed
            && self.match_list(matcher, rest.nested(optional.children()))?
            && self.match_list(matcher, rest)?
        {
            return Ok(true);
        }
        self.go_back(matcher, start);
        optional.visit(&mut |element| matcher.bindings.extend(element.variable().map(|name| (name, Capture::Absent))));
        self.match_list(matcher, rest)
    }

    /// `here` starts with the repetition.
    fn match_repeat(&mut self, matcher: &mut Matcher, repeat: &Repeat, here: Rest) -> Result<bool> {
        let rest = here.tail();
        if matches!(repeat.body.kind, ElementKind::Variable(None)) && repeat.separator.is_empty() {
            return self.match_tokens(matcher, repeat, rest);
        }
        matcher.step(Step::Choice);
        let is_lazy = !matcher.is_typed && !rest.elements.is_empty();
        let mut columns = Columns::default();
        let mut may_go_on = true;
        let matches = loop {
            let may_stop = columns.rounds > 0 || !repeat.at_least_one;
            if may_stop && is_lazy && self.try_list(matcher, rest)? {
                break true;
            }
            may_go_on = may_go_on && !(may_stop && matcher.is_typed && self.at_literal_of(&rest)?);
            if !may_go_on || !self.match_round(matcher, repeat, &here, &mut columns)? {
                break may_stop && !is_lazy && self.match_list(matcher, rest)?;
            }
            let after_round = self.snapshot(matcher);
            may_go_on = repeat.separator.iter().all(|piece| self.match_literal(matcher, piece));
            if !may_go_on {
                self.go_back(matcher, after_round);
            }
        };
        if matches && columns.rounds == 0 {
            repeat
                .body
                .visit(&mut |element| element.variable().into_iter().for_each(|name| columns.add_variable(name)));
        }
        columns.bind(&mut matcher.bindings);
        Ok(matches)
    }

    fn match_round(
        &mut self,
        matcher: &mut Matcher,
        repeat: &Repeat,
        here: &Rest,
        columns: &mut Columns,
    ) -> Result<bool> {
        let class = repeat.body.class_name();
        while self.at_kind(Kind::Node(Class::Stmts)) && class.is_none_or(|class| class.built_in != Some(Class::Stmts)) {
            self.open_node();
        }
        // A macro that matches nothing is an array's hole: `[]` has one, and `[a,]` has none.
        let may_be_hole =
            columns.rounds == 0 && !matcher.is_typed && class.is_some_and(|class| class.built_in.is_none());
        let start = self.snapshot(matcher);
        let has_input = !self.at_end() || may_be_hole || repeat.at_least_one && columns.rounds == 0;
        let matches = has_input
            && self.match_list(matcher, here.nested(std::slice::from_ref(&repeat.body)))?
            && (self.input != start.input || !repeat.separator.is_empty())
            && (!matcher.repeats_variable
                || self.agree(&matcher.bindings[start.bindings..])?
                    && self.single_captures_agree(&matcher.bindings)?);
        if matches {
            columns.add_round(matcher.bindings.drain(start.bindings..));
        } else {
            self.go_back(matcher, start);
        }
        Ok(matches)
    }

    /// `$x ...`, which needs no capture for each token.
    fn match_tokens(&mut self, matcher: &mut Matcher, repeat: &Repeat, rest: Rest) -> Result<bool> {
        let start = self.input;
        if repeat.at_least_one && self.at_end() {
            self.note_class(Class::Token, &repeat.body.token);
            return Ok(false);
        }
        self.input =
            if rest.elements.is_empty() { Cursor::END } else { self.ahead(start, usize::from(repeat.at_least_one)) };
        let end = loop {
            let end = self.input;
            if self.try_list(matcher, rest)? {
                break end;
            } else if self.at_end() {
                return Ok(false);
            }
            self.skip(1);
        };
        let tokens = self.between(start, end);
        self.spend(tokens.len() / 8)?;
        matcher.bindings.push((repeat.body.token.symbol(), Capture::Tokens(tokens)));
        Ok(true)
    }

    fn try_list(&mut self, matcher: &mut Matcher, rest: Rest) -> Result<bool> {
        let start = self.snapshot(matcher);
        let matches = self.match_list(matcher, rest)?
            && (!matcher.repeats_variable || self.single_captures_agree(&matcher.bindings)?);
        if !matches {
            self.go_back(matcher, start);
        }
        Ok(matches)
    }

    fn snapshot(&self, matcher: &Matcher) -> Snapshot {
        Snapshot { input: self.input, bindings: matcher.bindings.len(), steps: matcher.steps.len() }
    }

    fn go_back(&mut self, matcher: &mut Matcher, snapshot: Snapshot) {
        self.input = snapshot.input;
        matcher.bindings.truncate(snapshot.bindings);
        matcher.steps.truncate(snapshot.steps);
    }
}
