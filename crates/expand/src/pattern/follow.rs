//! What a pattern can start with, and so what ends the list or repetition before it.

use super::{Element, ElementKind, Nonterminal, Rest};
use crate::definition::MacroId;
use crate::grammar::{Follow, single_token_test};
use crate::hygiene::Site;
use crate::{Expander, Result};
use panela_syntax::{Class, Kind, Token};

#[derive(Default)]
pub(crate) struct Starts {
    /// Literals and groups, with no class, and variables, with theirs.
    pub items: Vec<(Token, Option<Class>)>,
    /// The macros that were entered, each with whether it can match nothing.
    pub entered: Vec<(MacroId, bool)>,
}

impl Expander<'_> {
    /// Adds what `elements` can start with, and says whether they can match nothing.
    pub(crate) fn add_starts(&mut self, elements: &[Element], site: Site, starts: &mut Starts) -> Result<bool> {
        for element in elements {
            let may_be_empty = match &element.kind {
                ElementKind::Literal | ElementKind::Group(_) => {
                    starts.items.push((element.token, None));
                    false
                }
                ElementKind::Wildcard | ElementKind::Variable(None) => {
                    starts.items.push((element.token, Some(Class::Token)));
                    false
                }
                ElementKind::Variable(Some(name)) => match self.nonterminal(name, site)? {
                    Nonterminal::BuiltIn(class) => {
                        starts.items.push((element.token, Some(class)));
                        class.is_plural()
                    }
                    Nonterminal::Macro(id) => self.descend(|this| this.add_macro_starts(id, starts))?,
                },
                kind => {
                    let may_be_skipped = match kind {
                        ElementKind::Repeat(repeat) => !repeat.at_least_one,
                        _ => matches!(kind, ElementKind::Optional(_)),
                    };
                    self.descend(|this| this.add_starts(element.children(), site, starts))? || may_be_skipped
                }
            };
            if !may_be_empty {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(crate) fn add_macro_starts(&mut self, id: MacroId, starts: &mut Starts) -> Result<bool> {
        if let Some(&(_, may_be_empty)) = starts.entered.iter().find(|entered| entered.0 == id) {
            return Ok(may_be_empty);
        }
        let (index, definition) = (starts.entered.len(), self.world.definition(id).clone());
        starts.entered.push((id, false));
        for rule in &definition.rules {
            starts.entered[index].1 |= self.add_starts(rule.pattern.arguments(), definition.site, starts)?;
        }
        Ok(starts.entered[index].1)
    }

    pub(crate) fn starts_of(&mut self, rest: &Rest) -> Result<Starts> {
        let mut starts = Starts::default();
        let mut next = Some(rest);
        while let Some(rest) = next {
            next = if self.add_starts(rest.elements, rest.site, &mut starts)? { rest.outer } else { None };
        }
        Ok(starts)
    }

    /// The literal words that may come after a variable of this class.
    #[inline]
    pub(super) fn follow_words(&mut self, class: Class, rest: &Rest) -> Result<Follow> {
        let word = |token: &Token| (token.kind == Kind::Word).then(|| token.symbol());
        Ok(match rest.elements.first() {
            Some(Element { token, kind: ElementKind::Literal }) => word(token).into_iter().collect(),
            // An expression ends at a word anyway, unless that word is a macro.
            _ if class == Class::Expr || single_token_test(class).is_some() => Follow::NONE,
            _ => self
                .starts_of(rest)?
                .items
                .iter()
                .filter(|(_, class)| class.is_none())
                .filter_map(|(token, _)| word(token))
                .collect(),
        })
    }

    /// Whether the next token is a literal that the rule's own `rest` can start with.
    pub(super) fn at_literal_of(&mut self, rest: &Rest) -> Result<bool> {
        let (starts, next) = (self.starts_of(rest)?, self.peek());
        let is_next = |token: &Token| token.kind == next.kind && !token.is_group() && self.same_value(token, next);
        Ok(starts.items.iter().any(|(token, class)| class.is_none() && is_next(token)))
    }
}
