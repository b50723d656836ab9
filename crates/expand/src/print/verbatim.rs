//! Stretches of the output that are a source's text, just as it was written.

use super::printer::Printer;
use crate::Mapping;
use panela_syntax::{Context, Flags, Kind, Span, Token};

impl Printer<'_, '_> {
    /// Prints the first tokens with one copy, as long as they go on from the last in its source. Gives the others.
    /// It saves 9% of the instructions for three.js.
    #[inline]
    pub fn copy_adjacent_leaves<'t>(&mut self, tokens: &'t [Token]) -> &'t [Token] {
        let (Some(start), Some(&last)) = (self.source_end, self.mappings.last()) else { return tokens };
        if self.has_pending_semicolon || self.is_full() {
            return tokens;
        }
        let (mut end, mut count) = (start, 0);
        let shift = (self.text.len() as u32).wrapping_sub(start);
        let is_own = last.context == Context::ROOT && self.own_span.contains(start);
        for token in tokens {
            let is_plain_leaf = match token.kind {
                Kind::Word => self.expander.names.spellings.get(token.note).is_none(),
                Kind::Punct | Kind::Number | Kind::String => true,
                _ => false,
            };
            let is_adjacent = token.lead == end && !token.has(Flags::MOVED | Flags::MADE | Flags::LEAD_IS_SYMBOL);
            if !is_plain_leaf || !is_adjacent || token.context != last.context {
                break;
            }
            let written = token.span.start;
            let original = if is_own { written } else { last.original };
            self.mappings.push(Mapping { generated: written.wrapping_add(shift), original, written, ..last });
            (end, count) = (token.span.end, count + 1);
        }
        if count > 0 {
            self.text.push_str(self.slice(Span::new(start, end)));
            self.is_touched |= last.context != Context::ROOT;
            self.source_end = Some(end);
        }
        &tokens[count..]
    }

    /// Whether the text from this mapping on stands in the user's file, just as it is.
    pub fn is_verbatim_from(&self, mapping: usize) -> bool {
        self.mappings.get(mapping).filter(|first| first.context == Context::ROOT).is_some_and(|first| {
            self.expander.world.sources.text_from(first.written).starts_with(&self.text[first.generated as usize..])
                && self.mappings[mapping..]
                    .iter()
                    .all(|it| it.written.wrapping_sub(first.written) == it.generated - first.generated)
        })
    }
}
