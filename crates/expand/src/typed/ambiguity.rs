//! Rules that cannot be told apart, and repetitions whose end cannot be seen.

use super::classes::{Openers, is_within};
use crate::definition::Macro;
use crate::hygiene::Site;
use crate::pattern::{Element, ElementKind, Rest, Starts};
use crate::{Expander, Result};
use panela_syntax::{Class, Diagnostic, Token};

enum Difference {
    None,
    Decidable,
    /// Classes that overlap, with neither narrower.
    Undecidable([(Token, Class); 2]),
}

impl Expander<'_> {
    pub(super) fn refuse_ambiguity(&mut self, definition: &Macro) -> Result<()> {
        let name = self.name_of(definition.name.text).to_owned();
        for (index, rule) in definition.rules.iter().enumerate() {
            let later = &rule.pattern;
            self.refuse_unseen_ends(&name, Rest::whole(later.arguments(), definition.site, false))?;
            for earlier in definition.rules[..index].iter().map(|rule| &rule.pattern) {
                let left = match (&earlier.left, &later.left) {
                    (None, None) => Difference::None,
                    (Some(a), Some(b)) => self.first_difference(a, b, definition.site)?,
                    _ => Difference::Decidable,
                };
                let difference = match left {
                    Difference::None => {
                        self.first_difference(earlier.arguments(), later.arguments(), definition.site)?
                    }
                    left => left,
                };
                let message = format!("two rules of `{name}` cannot be told apart");
                let error = match difference {
                    Difference::Decidable => continue,
                    Difference::None => Diagnostic::error(later.token.span, message)
                        .label("this matches the same calls")
                        .related(earlier.token.span, "the earlier rule"),
                    Difference::Undecidable([(first, first_class), (second, second_class)]) => {
                        Diagnostic::error(second.span, message)
                            .label(format!("this rule wants {}", second_class.description()))
                            .related(first.span, format!("this rule wants {}", first_class.description()))
                            .note("some code is both, and neither class is narrower than the other")
                    }
                };
                return Err(self.fail(&later.token, error));
            }
        }
        Ok(())
    }

    fn first_difference(&mut self, a: &[Element], b: &[Element], site: Site) -> Result<Difference> {
        use ElementKind::*;
        self.spend(a.len() + 1)?;
        for (a, b) in a.iter().zip(b) {
            let is_alike = match (&a.kind, &b.kind) {
                (Literal, Literal) => a.token.kind == b.token.kind && self.same_value(&a.token, &b.token),
                (Group(_), Group(_)) => a.token.kind == b.token.kind,
                (Variable(Some(a)), Variable(Some(b))) => self.nonterminal(a, site)? == self.nonterminal(b, site)?,
                (Repeat(a), Repeat(b)) => {
                    a.at_least_one == b.at_least_one && self.same_tokens(&a.separator, &b.separator)
                }
                (Wildcard, Wildcard) | (Sequence(_), Sequence(_)) | (Optional(_), Optional(_)) => true,
                _ => false,
            };
            if !is_alike {
                return self.difference_of_starts(a, b, site);
            }
            match self.descend(|this| this.first_difference(a.children(), b.children(), site))? {
                Difference::None => {}
                difference => return Ok(difference),
            }
        }
        Ok(if a.len() == b.len() { Difference::None } else { Difference::Decidable })
    }

    fn same_tokens(&self, a: &[Token], b: &[Token]) -> bool {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| self.same_value(a, b))
    }

    fn difference_of_starts(&mut self, a: &Element, b: &Element, site: Site) -> Result<Difference> {
        let mut classes = |element| -> Result<Vec<Class>> {
            let starts = self.starts_of(&Rest::whole(std::slice::from_ref(element), site, true))?;
            Ok(starts.items.iter().filter_map(|item| item.1).collect())
        };
        let (of_a, of_b) = (classes(a)?, classes(b)?);
        let clash = of_a.iter().flat_map(|&x| of_b.iter().map(move |&y| (x, y))).find(|&(x, y)| {
            Openers::of_class(x).intersects(Openers::of_class(y)) && !is_within(x, y) && !is_within(y, x)
        });
        Ok(clash.map_or(Difference::Decidable, |(x, y)| Difference::Undecidable([(a.token, x), (b.token, y)])))
    }

    fn refuse_unseen_ends(&mut self, name: &str, list: Rest) -> Result<()> {
        for (index, element) in list.elements.iter().enumerate() {
            let (here, rest) = (
                Rest { elements: &list.elements[index..], ..list },
                Rest { elements: &list.elements[index + 1..], ..list },
            );
            let outer = match &element.kind {
                ElementKind::Group(_) => None,
                ElementKind::Repeat(repeat) if repeat.separator.is_empty() => Some(&here),
                _ => Some(&rest),
            };
            let contents = Rest { elements: element.children(), outer, ..list };
            if let Some(follower) = self.hidden_end(element, &Rest { outer: None, ..contents }, &rest)? {
                let what =
                    if matches!(element.kind, ElementKind::Optional(_)) { "an optional part" } else { "a repetition" };
                let error = Diagnostic::error(
                    element.token.span,
                    format!("the end of {what} in `{name}` cannot be seen from the next token"),
                )
                .label("this may go on")
                .related(follower.span, "this may start with the same token")
                .help("put a literal token between them, or brackets around the first");
                return Err(self.fail(&element.token, error));
            }
            self.descend(|this| this.refuse_unseen_ends(name, contents))?;
        }
        Ok(())
    }

    /// What in `rest` could be taken for another round of `element`. A literal beats a class, so those never clash.
    fn hidden_end(&mut self, element: &Element, contents: &Rest, rest: &Rest) -> Result<Option<Token>> {
        let mut goes_on = Starts::default();
        match &element.kind {
            ElementKind::Repeat(repeat) => {
                if repeat.separator.is_empty() || !repeat.at_least_one {
                    goes_on = self.starts_of(contents)?;
                }
                goes_on.items.extend(repeat.separator.first().map(|&separator| (separator, None)));
            }
            ElementKind::Optional(_) => goes_on = self.starts_of(contents)?,
            ElementKind::Variable(Some(class))
                if matches!(class.built_in, Some(Class::Stmts | Class::Members | Class::Cases)) =>
            {
                goes_on = self.starts_of(&Rest { elements: std::slice::from_ref(element), ..*contents })?;
            }
            _ => return Ok(None),
        }
        let openers =
            |(token, class): &(Token, Option<Class>)| class.map_or(Openers::of_group(token.kind), Openers::of_class);
        let follows = self.starts_of(rest)?.items;
        let clashes = |a: &(Token, Option<Class>), b: &(Token, Option<Class>)| {
            openers(a).intersects(openers(b))
                || a.1.is_none() && b.1.is_none() && !a.0.is_group() && !b.0.is_group() && self.same_value(&a.0, &b.0)
        };
        Ok(follows
            .iter()
            .find(|follower| goes_on.items.iter().any(|start| clashes(start, follower)))
            .map(|follower| follower.0))
    }
}
