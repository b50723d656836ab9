//! The left side of an infix rule, which matches the end of what has already been parsed.

use super::{Element, ElementKind, Matcher, Rest};
use crate::grammar::single_token_test;
use crate::hygiene::Site;
use crate::input::Cursor;
use crate::{Expander, Result};
use panela_syntax::{Class, Flags, Kind};

impl Expander<'_> {
    /// Returns the index in the output of the first token taken, which is never inside a finished term.
    pub(crate) fn match_left(
        &mut self,
        matcher: &mut Matcher,
        elements: &[Element],
        site: Site,
    ) -> Result<Option<u32>> {
        let (input, recorder) = (self.input, self.recorder.take());
        let mut taken = None;
        for start in self.left_starts(elements)? {
            let tokens = &self.out[start..];
            if tokens.first().is_some_and(|first| first.has(Flags::INSIDE_TERM))
                || tokens.iter().any(|token| token.kind == Kind::Slot)
            {
                continue;
            }
            self.input = Cursor::over(self.trees.store(tokens));
            self.spend(self.out.len() - start)?;
            if self.match_list(matcher, Rest::whole(elements, site, true))? {
                taken = Some(start as u32);
                break;
            }
            matcher.bindings.clear();
            matcher.steps.clear();
        }
        (self.input, self.recorder) = (input, recorder);
        Ok(taken)
    }

    /// Where the elements could start, best first.
    fn left_starts(&mut self, elements: &[Element]) -> Result<Vec<usize>> {
        let (base, end) = (self.frame.base as usize, self.out.len());
        if elements.iter().all(is_one_tree) {
            return Ok(end.checked_sub(elements.len()).filter(|&start| start >= base).into_iter().collect());
        }
        let first = &elements[0];
        let class = first.class_name().and_then(|class| class.built_in);
        let is_greedy = matches!(first.kind, ElementKind::Repeat(_) | ElementKind::Optional(_))
            || class.is_some_and(Class::is_plural);
        let mut starts = if is_greedy { vec![end] } else { Vec::new() };
        let mut earliest = end;
        for (index, token) in self.out.iter().enumerate().skip(base).rev() {
            earliest = index;
            let may_start = match &first.kind {
                ElementKind::Literal => self.same_value(&first.token, token),
                ElementKind::Group(_) => token.kind == first.token.kind,
                _ if class == Some(Class::Expr) => token.has(Flags::STARTS_EXPRESSION),
                _ if matches!(class, Some(Class::Stmt | Class::Decl)) => {
                    token.has(Flags::STARTS_STATEMENT) || index == base
                }
                _ => true,
            };
            if may_start {
                starts.push(index);
            }
            if token.has(Flags::STARTS_STATEMENT) || class == Some(Class::Expr) && starts.len() == elements.len() {
                break;
            }
        }
        self.spend(end - earliest)?;
        if is_greedy {
            starts.reverse();
        }
        Ok(starts)
    }
}

fn is_one_tree(element: &Element) -> bool {
    match &element.kind {
        ElementKind::Variable(Some(class)) => class.built_in.and_then(single_token_test).is_some(),
        ElementKind::Sequence(_) | ElementKind::Optional(_) | ElementKind::Repeat(_) => false,
        _ => true,
    }
}
