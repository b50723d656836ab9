//! Tokens to text. The space and comments that were written before a token are copied, so untouched code comes out as
//! it went in, and every comment that a tool reads stays in place.

mod gaps;
mod printer;
mod verbatim;

use crate::errors::shortened;
use crate::{Draft, Expander, Mapping, Result};
use panela_syntax::{Flags, Run, Span, Token, text};
use printer::{Printer, Style};

/// How much of some tokens a message needs, in bytes.
const EXCERPT_BYTES: usize = 2000;

/// A longer run of touched statements is split, so that swc holds the syntax tree of only a few at a time.
const TOUCHED_BYTES: usize = 1024;

impl Expander<'_> {
    pub(crate) fn print_file(&self, statements: Run, trailer: u32, appended: &str) -> Result<Draft> {
        let source = &self.file.source;
        let mut printer = Printer::new(self, Style::Output, self.budget.output_bytes());
        printer.text.reserve(source.text.len() + source.text.len() / 8);
        printer.mappings.reserve(source.text.len() / 5);
        if source.text.starts_with("#!") {
            printer.write_hashbang(&source.text[..text::line_end(&source.text)]);
        }
        let mut touched: Vec<std::ops::Range<u32>> = Vec::new();
        for statement in self.trees[statements].chunk_by(|_, next| !next.has(Flags::STARTS_STATEMENT)) {
            let first_mapping = printer.mappings.len();
            printer.is_touched = false;
            printer.trees(statement);
            if !printer.is_touched || printer.is_verbatim_from(first_mapping) {
                continue;
            }
            printer.write_pending_semicolon();
            let Some(start) = printer.mappings.get(first_mapping).map(|first| first.generated) else { continue };
            let follows_touched = |last: &&mut std::ops::Range<u32>| {
                printer.mappings[first_mapping - 1].generated < last.end && last.len() < TOUCHED_BYTES
            };
            match touched.last_mut().filter(follows_touched) {
                Some(last) => last.end = printer.text.len() as u32,
                None => touched.push(start..printer.text.len() as u32),
            }
        }
        printer.write_trailer(Span::new(trailer, source.span.end));
        printer.append(appended);
        if printer.is_full() {
            return Err(self.too_many_tokens());
        }
        Ok(Draft { text: printer.text, mappings: printer.mappings, touched, may_be_script: self.file.may_be_script() })
    }

    pub(crate) fn print_code(&self, before: &str, tokens: Run, after: &str) -> Result<(String, Vec<Mapping>)> {
        let mut printer = Printer::new(self, Style::Output, self.budget.output_bytes());
        printer.text.push_str(before);
        printer.trees_without_lead(&self.trees[tokens]);
        printer.write_pending_semicolon();
        printer.text.push_str(after);
        if printer.is_full() { Err(self.too_many_tokens()) } else { Ok((printer.text, printer.mappings)) }
    }

    /// The tokens as their author wrote them, before any macro among them was expanded.
    pub(crate) fn source_text(&mut self, tokens: &[Token]) -> Result<String> {
        self.printed(tokens, Style::Written)
    }

    pub(crate) fn expanded_text(&mut self, tokens: &[Token]) -> Result<String> {
        self.printed(tokens, Style::Expanded)
    }

    fn printed(&mut self, tokens: &[Token], style: Style) -> Result<String> {
        let mut printer = Printer::new(self, style, self.budget.output_bytes());
        printer.trees_without_lead(tokens);
        let (is_full, text) = (printer.is_full(), printer.text);
        self.spend(text.len() / 4)?;
        // A file gives the same program whatever its line ends are.
        if is_full { Err(self.too_many_tokens()) } else { Ok(text.replace("\r\n", "\n").replace('\r', "\n")) }
    }

    /// For a message: short, and on one line.
    pub(crate) fn excerpt(&self, tokens: &[Token]) -> String {
        self.shortened(tokens, Style::Expanded)
    }

    pub(crate) fn written_excerpt(&self, tokens: &[Token]) -> String {
        self.shortened(tokens, Style::Written)
    }

    fn shortened(&self, tokens: &[Token], style: Style) -> String {
        let mut printer = Printer::new(self, style, EXCERPT_BYTES);
        printer.trees_without_lead(tokens);
        shortened(&printer.text, 120)
    }
}
