//! The space and comments before a token. Its flags decide whether there is a line break, whatever the text had.

use super::printer::Printer;
use panela_syntax::text::{Trivia, has_line_break, is_line_break};
use panela_syntax::{Flags, Span, Token};

impl Printer<'_, '_> {
    #[inline]
    pub fn write_lead(&mut self, token: &Token) {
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
            self.push(self.slice(Span::new(token.lead, token.span.start)));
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
