//! Stand-ins for a pattern's variables, with which a template is filled in when it is checked.

use crate::definition::Macro;
use crate::hygiene::Site;
use crate::pattern::{Bindings, Capture, Columns, Element, ElementKind, Nonterminal, Pattern, prefer_shallowest};
use crate::{Expander, Result};
use panela_syntax::{Class, Flags, Kind, Run, Token};

/// How often repetitions, optional parts and lists are taken.
#[derive(Clone, Copy)]
pub(crate) struct Variant {
    pub rounds: usize,
    /// Counting from the left, the one repetition or optional part that is empty if the others are not, or the reverse.
    pub odd_one: Option<usize>,
}

impl Variant {
    pub const ONCE: Self = Self { rounds: 1, odd_one: None };
}

struct Sampler {
    /// With none, classes are not looked up, and every variable stands for a name.
    site: Option<Site>,
    variant: Variant,
    choices_seen: usize,
    bindings: Bindings,
}

impl Sampler {
    fn next_rounds(&mut self) -> usize {
        self.choices_seen += 1;
        if self.variant.odd_one == Some(self.choices_seen - 1) {
            usize::from(self.variant.rounds == 0)
        } else {
            self.variant.rounds
        }
    }
}

impl Expander<'_> {
    pub(crate) fn sample_bindings(
        &mut self,
        pattern: &Pattern,
        site: Option<Site>,
        variant: Variant,
    ) -> Result<Bindings> {
        let mut sampler = Sampler { site, variant, choices_seen: 0, bindings: Vec::new() };
        for elements in [pattern.left.as_deref().unwrap_or_default(), &pattern.elements] {
            self.sample_elements(&mut sampler, elements)?;
        }
        if pattern.repeats_variable {
            prefer_shallowest(&mut sampler.bindings);
        }
        Ok(sampler.bindings)
    }

    /// Returns input that the elements would match.
    fn sample_elements(&mut self, sampler: &mut Sampler, elements: &[Element]) -> Result<Vec<Token>> {
        let mut tokens = Vec::new();
        for element in elements {
            self.reserve(tokens.len())?;
            self.descend(|this| this.sample_element(sampler, element, &mut tokens))?;
        }
        Ok(tokens)
    }

    fn sample_element(&mut self, sampler: &mut Sampler, element: &Element, tokens: &mut Vec<Token>) -> Result<()> {
        let (token, first_binding) = (&element.token, sampler.bindings.len());
        match &element.kind {
            ElementKind::Literal | ElementKind::Wildcard => tokens.push(*token),
            ElementKind::Group(contents) => {
                let contents = self.sample_elements(sampler, contents)?;
                tokens.push(self.make_group(token.kind, &contents, token));
            }
            ElementKind::Variable(class) => {
                let nonterminal =
                    class.as_ref().zip(sampler.site).map(|(class, site)| self.nonterminal(class, site)).transpose()?;
                let parts = match nonterminal.unwrap_or(Nonterminal::BuiltIn(Class::Ident)) {
                    Nonterminal::BuiltIn(class) => {
                        vec![(panela_syntax::sym::NONE, self.sample_capture(class, token, sampler.variant.rounds))]
                    }
                    Nonterminal::Macro(id) => {
                        self.sample_results(&self.world.definition(id).clone(), token, sampler.variant.rounds)
                    }
                };
                if let Some((_, Capture::One(run) | Capture::List(run))) = parts.first() {
                    tokens.extend(&self.trees[*run]);
                }
                sampler
                    .bindings
                    .extend(parts.into_iter().map(|(part, capture)| (self.part_name(token.symbol(), part), capture)));
            }
            ElementKind::Sequence(contents) => {
                let contents = self.sample_elements(sampler, contents)?;
                if let Some(name) = element.variable() {
                    sampler.bindings[first_binding..]
                        .iter_mut()
                        .for_each(|(part, _)| *part = self.part_name(name, *part));
                    sampler.bindings.push((name, Capture::One(self.trees.store(&contents))));
                }
                tokens.extend(contents);
            }
            ElementKind::Optional(contents) => {
                let is_present = sampler.next_rounds() > 0;
                tokens.extend(self.sample_elements(sampler, contents)?.iter().filter(|_| is_present));
                sampler.bindings[first_binding..]
                    .iter_mut()
                    .filter(|_| !is_present)
                    .for_each(|binding| binding.1 = Capture::Absent);
            }
            ElementKind::Repeat(repeat) => {
                let rounds = sampler.next_rounds().max(usize::from(repeat.at_least_one));
                let round = self.sample_elements(sampler, std::slice::from_ref(&repeat.body))?;
                let (bindings, mut columns) = (sampler.bindings.split_off(first_binding), Columns::default());
                bindings.iter().for_each(|&(name, _)| columns.add_variable(name));
                for index in 0..rounds {
                    columns.add_round(bindings.iter().cloned());
                    tokens.extend(repeat.separator.iter().filter(|_| index > 0).chain(&round));
                }
                columns.bind(&mut sampler.bindings);
            }
        }
        Ok(())
    }

    pub(crate) fn sample_results(&mut self, definition: &Macro, lender: &Token, rounds: usize) -> Bindings {
        definition.results.iter().map(|&(part, class)| (part, self.sample_capture(class, lender, rounds))).collect()
    }

    pub(crate) fn sample_capture(&mut self, class: Class, lender: &Token, rounds: usize) -> Capture {
        let run = self.sample(class, lender, rounds);
        if class.is_comma_list() { Capture::List(run) } else { Capture::One(run) }
    }

    /// Tokens of a class that pass for no other, unless that is wider. Lists have `rounds` items, and the classes that
    /// come in several shapes take a different one for each number of rounds.
    pub(super) fn sample(&mut self, class: Class, lender: &Token, rounds: usize) -> Run {
        let (kind, text) = match class {
            Class::Num => (None, "0"),
            Class::Str => (None, "\"a\""),
            Class::Lit => (None, ["\"a\"", "0", "null"][rounds]),
            Class::Ident => (None, "name"),
            Class::Binding => (None, ["[ , ]", "name", "{ name = 0 }"][rounds]),
            Class::Block => (None, "{ ; }"),
            Class::Jsx => (Some(Kind::Jsx), ""),
            Class::Token => (Some(Kind::Hole), ""),
            Class::Expr | Class::Exprs => (Some(Kind::Node(Class::Expr)), "name"),
            Class::Prop | Class::Props => (Some(Kind::Node(Class::Prop)), "name"),
            Class::Type | Class::Params => (Some(Kind::Node(class)), "name"),
            Class::Decl => (Some(Kind::Node(class)), "class name { }"),
            Class::Stmt | Class::Stmts => (Some(Kind::Node(Class::Stmt)), ";"),
            Class::Member | Class::Members => (Some(Kind::Node(Class::Member)), "name ;"),
            Class::Cases => (Some(Kind::Node(class)), "default :"),
        };
        let contents = self.build(text, &[], lender);
        let item = kind.map_or_else(|| contents[0], |kind| self.make_group(kind, &contents, lender)).with(Flags::SPACE);
        let mut tokens = vec![item; if class.is_plural() { rounds } else { 1 }];
        if class.is_comma_list() && rounds == 2 {
            tokens.insert(1, crate::tokens::punctuation(panela_syntax::sym::COMMA, lender));
        } else if class == Class::Stmts {
            tokens = vec![self.make_group(Kind::Node(class), &tokens, lender)];
        }
        self.trees.store(&tokens)
    }
}
