//! Source text to token trees, with no help from a parser.
//!
//! Macro calls need not be JavaScript, so whether `/` opens a regular expression, and `<` an element, is decided by
//! looking at the trees already read (`lookbehind`).

mod jsx;
mod leaves;
mod lookbehind;
mod short_words;
#[cfg(test)]
mod tests;

use crate::text::{self, Trivia};
use crate::{Context, Diagnostic, Flags, Kind, Run, Source, Span, Symbols, Token, Trees, with_stack};
use rustc_hash::FxHashSet;
use short_words::ShortWords;

pub struct Reading {
    /// After an error, the trees up to it, with open brackets closed.
    pub tokens: Run,
    /// Where the space and comments after the last token start.
    pub trailer: u32,
    pub error: Option<Diagnostic>,
}

pub fn read(source: &Source, nesting_limit: u32, symbols: &mut Symbols, trees: &mut Trees) -> Reading {
    let mut reader = Reader {
        source,
        text: &source.text,
        first_position: source.span.start,
        dialect_flags: if source.dialect.typescript { Flags::TYPESCRIPT } else { Flags::empty() },
        offset: 0,
        symbols,
        short_words: ShortWords::default(),
        trees,
        pending: Vec::new(),
        levels: vec![Level { kind: Kind::End, first: 0, opener: Span::at(source.span.start) }],
        nesting_limit,
        not_elements: FxHashSet::default(),
        broken_element: None,
    };
    if reader.text.starts_with("#!") {
        reader.offset = text::line_end(reader.text);
    }
    let (trailer, error) = match reader.tokens_until_closer() {
        Ok(trailer) => (trailer, None),
        Err(error) => (source.span.end, Some(reader.with_element_hint(*error))),
    };
    Reading { tokens: reader.trees.store(&reader.pending), trailer, error }
}

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

struct Reader<'a> {
    source: &'a Source,
    text: &'a str,
    first_position: u32,
    dialect_flags: Flags,
    offset: usize,
    symbols: &'a mut Symbols,
    short_words: ShortWords,
    trees: &'a mut Trees,
    /// The trees read so far in every open group, outermost first.
    pending: Vec<Token>,
    levels: Vec<Level>,
    nesting_limit: u32,
    /// Offsets of `<` that open no element. Trying each once keeps nested failures from being exponential.
    not_elements: FxHashSet<usize>,
    /// The latest `<name` that had a whole opening tag and yet was no element.
    broken_element: Option<Span>,
}

/// An open group.
#[derive(Clone, Copy)]
struct Level {
    kind: Kind,
    /// Where its children start in `pending`.
    first: usize,
    opener: Span,
}

impl Reader<'_> {
    /// Reads up to the innermost group's closer, takes it, and returns where the space before it starts.
    fn tokens_until_closer(&mut self) -> Result<u32> {
        loop {
            let mut token = self.begin_token()?;
            token.kind = match self.byte(0) {
                None | Some(b')' | b']' | b'}') => return self.close().map(|()| token.lead),
                Some(b'(') => Kind::Paren,
                Some(b'[') => Kind::Bracket,
                Some(b'{') => Kind::Brace,
                Some(b'`') => Kind::Template,
                Some(b'<') if self.source.dialect.jsx && self.opt_element(token)? => continue,
                Some(first) => {
                    self.leaf(first, token)?;
                    continue;
                }
            };
            self.group(token)?;
        }
    }

    fn group(&mut self, mut token: Token) -> Result<()> {
        self.offset += token.kind.delimiters().0.len();
        let opener = Span::new(token.span.start, self.position());
        self.check_nesting(opener)?;
        let first = self.pending.len();
        self.levels.push(Level { kind: token.kind, first, opener });
        let trailer = with_stack(|| match token.kind {
            Kind::Template => self.template_parts(),
            Kind::Jsx => self.element_parts(),
            _ => self.tokens_until_closer(),
        });
        self.levels.pop();
        token.value = self.trees.store_group(&self.pending[first..]);
        token.note = *trailer.as_ref().unwrap_or(&Token::NO_NOTE);
        self.pending.truncate(first);
        self.finish(token);
        trailer.map(drop)
    }

    #[inline]
    fn check_nesting(&self, opener: Span) -> Result<()> {
        if self.levels.len() > self.nesting_limit as usize {
            return Err(Diagnostic::limit(opener, crate::Limit::Nesting, self.nesting_limit.into()).into());
        }
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        let level = self.levels[self.levels.len() - 1];
        let (opener, closer) = level.kind.delimiters();
        if self.byte(0) == closer.bytes().next() {
            self.offset += closer.len();
            return Ok(());
        }
        let found = self.byte(0).map(char::from);
        let here = Span::new(self.position(), self.position() + u32::from(found.is_some()));
        Err(Box::new(match found {
            None if level.kind == Kind::Template => {
                Diagnostic::error(level.opener, "unclosed template literal").label("this is never closed")
            }
            None => Diagnostic::error(level.opener, format!("unclosed `{opener}`")).label("this is never closed"),
            Some(found) if level.kind == Kind::End => {
                Diagnostic::error(here, format!("unmatched `{found}`")).label("nothing is open here")
            }
            Some(found) => Diagnostic::error(level.opener, format!("unclosed `{opener}`"))
                .label("this is never closed")
                .related(here, format!("found `{found}` where `{closer}` was expected")),
        }))
    }

    fn template_parts(&mut self) -> Result<u32> {
        let mut text = self.token_here(Kind::Text);
        loop {
            match (self.byte(0), self.byte(1)) {
                (Some(b'\\'), Some(_)) => self.offset += 2,
                (None | Some(b'`'), _) => {
                    self.finish(text);
                    let trailer = self.position();
                    return self.close().map(|()| trailer);
                }
                (Some(b'$'), Some(b'{')) => {
                    self.finish(text);
                    self.group(self.token_here(Kind::Hole))?;
                    text = self.token_here(Kind::Text);
                }
                _ => self.offset += 1,
            }
        }
    }

    /// Skips space and comments, and returns a token that starts after them.
    #[inline(always)]
    fn begin_token(&mut self) -> Result<Token> {
        let lead = self.position();
        let mut flags = Flags::empty();
        let mut rest = &self.text.as_bytes()[self.offset..];
        loop {
            match rest {
                [b' ' | b'\t', ..] => flags |= Flags::SPACE,
                [b'\n' | b'\r', ..] => flags |= Flags::SPACE | Flags::NEWLINE,
                _ => break,
            }
            rest = &rest[1..];
        }
        if let [b'/', b'/' | b'*', ..] | [b'<', b'!', ..] | [b'-', b'-', ..] | [0x0B | 0x0C | 0x80.., ..] = rest {
            flags = self.skip_comments()?;
        } else {
            self.offset = self.text.len() - rest.len();
        }
        if flags.contains(Flags::NEWLINE) {
            let first = self.levels[self.levels.len() - 1].first;
            if let Some(previous) = self.pending[first..].last_mut() {
                previous.flags |= Flags::BREAK_AFTER;
            }
        }
        Ok(Token { lead, ..self.token_here(Kind::End).with(flags) })
    }

    fn skip_comments(&mut self) -> Result<Flags> {
        let mut flags = Flags::empty();
        for piece in text::trivia(&self.text[self.offset..], self.source.dialect.may_be_script) {
            self.offset += piece.text().len();
            flags |= if matches!(piece, Trivia::Space(_)) { Flags::SPACE } else { Flags::SPACE | Flags::COMMENT };
            if text::has_line_break(piece.text()) {
                flags |= Flags::NEWLINE;
            }
        }
        if self.text[self.offset..].starts_with("/*") {
            return Err(Diagnostic::error(Span::new(self.position(), self.position() + 2), "unclosed comment").into());
        }
        Ok(flags)
    }

    #[inline]
    fn token_here(&self, kind: Kind) -> Token {
        Token { flags: self.dialect_flags, ..Token::made(kind, 0, Context::ROOT, Span::at(self.position())) }
    }

    #[inline]
    fn finish(&mut self, mut token: Token) {
        token.span.end = self.position();
        self.pending.push(token);
    }

    #[inline]
    fn byte(&self, ahead: usize) -> Option<u8> {
        self.text.as_bytes().get(self.offset + ahead).copied()
    }

    #[inline]
    fn position(&self) -> u32 {
        self.first_position + self.offset as u32
    }
}
