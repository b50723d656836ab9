//! What goes between tokens: space, comments and inserted semicolons. A token's flags decide whether there is a line
//! break before it, whatever the text had.

use super::printer::Printer;
use panela_syntax::text::{Trivia, has_line_break, is_line_break, is_word_part};
use panela_syntax::{Flags, Kind, Span, Token, sym};

impl Printer<'_, '_> {
    /// Writes what goes before a token, and says whether the token followed the last one in its source too.
    #[inline]
    pub fn begin(&mut self, token: &Token, is_as_written: bool) -> bool {
        let is_adjacent =
            is_as_written && self.source_end == Some(token.lead) && !token.has(Flags::MOVED | Flags::MADE);
        if self.has_pending_semicolon {
            let starts_statement = token.kind == Kind::Word
                && !matches!(token.symbol(), sym::IN | sym::INSTANCEOF | sym::OF | sym::AS | sym::SATISFIES);
            self.has_pending_semicolon = !(is_adjacent && token.starts_line() && starts_statement);
            self.write_pending_semicolon();
        }
        self.write_lead(token);
        is_adjacent
    }

    pub fn write_pending_semicolon(&mut self) {
        if std::mem::take(&mut self.has_pending_semicolon) {
            self.text.push(';');
        }
    }

    /// The space and comments before a closer, or at the end of the file.
    pub fn write_trailer(&mut self, trailer: Span) {
        self.has_pending_semicolon &= self.source_end != Some(trailer.start);
        self.write_pending_semicolon();
        self.text.push_str(self.slice(trailer));
    }

    #[inline]
    fn write_lead(&mut self, token: &Token) {
        if self.needs_line_break {
            self.needs_line_break = false;
            if !token.starts_line() {
                self.text.push('\n');
            }
        }
        if !token.has(Flags::SPACE | Flags::COMMENT) {
        } else if token.has(Flags::MOVED | Flags::MADE | Flags::LEAD_IS_SYMBOL) {
            self.write_moved_lead(token);
        } else {
            self.text.push_str(self.slice(Span::new(token.lead, token.span.start)));
        }
    }

    fn write_moved_lead(&mut self, token: &Token) {
        let lead = || self.expander.world.lead_of(token);
        match (token.has(Flags::COMMENT), token.starts_line()) {
            (false, false) if matches!(self.text.as_bytes(), [] | [.., b' ' | b'(' | b'\n']) => {}
            (false, false) => self.text.push(' '),
            (false, true) => {
                let last_space =
                    lead().last().filter(|piece| matches!(piece, Trivia::Space(space) if has_line_break(space)));
                self.text.push_str(last_space.map_or("\n", Trivia::text));
            }
            (true, true) => {
                let text: String = lead().map(Trivia::text).collect();
                self.text.push_str(if !has_line_break(&text) {
                    "\n"
                } else if self.text.ends_with('/') {
                    " "
                } else {
                    ""
                });
                self.text.push_str(&text);
            }
            (true, false) => {
                let comments: Vec<_> = lead().filter_map(Trivia::comment).collect();
                for comment in comments {
                    let space = if self.text.is_empty() { "" } else { " " };
                    self.text.extend([space, "/*", &comment.replace(is_line_break, " ").replace("*/", "* /"), "*/"]);
                }
                self.text.push(' ');
            }
        }
    }
}

/// Whether two tokens that were not written side by side would be read as something else with nothing between them.
pub(super) fn would_join(before: &str, after: &str) -> bool {
    if matches!(before.as_bytes(), [.., b' ' | b'(' | b'\n']) {
        return false;
    }
    let (Some(last), Some(first)) = (before.chars().next_back(), after.chars().next()) else { return false };
    let is_operator = |character| "+-*/<>=!&|?.%^".contains(character);
    // A word may end in an escape such as `\u{61}`, and a regular expression takes a word after it for its flags.
    if is_word_part(first) || first == '\\' {
        is_word_part(last)
            || matches!(last, '/' | '}')
            || last == '.'
                && (first.is_ascii_digit() || before[..before.len() - 1].ends_with(|it: char| it.is_ascii_digit()))
    } else {
        let last_word = || &before[before.trim_end_matches(is_word_part).len()..];
        is_operator(first)
            && (is_operator(last) || first == '.' && last_word().starts_with(|it: char| it.is_ascii_digit()))
    }
}
