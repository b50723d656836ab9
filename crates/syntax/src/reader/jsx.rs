//! JSX elements. `<` opens one only if a whole element follows; otherwise it is punctuation.

use super::{Level, Reader, Result};
use crate::text::is_word_start;
use crate::{Diagnostic, Flags, Kind, Span, Symbol, Token, sym, with_stack};

impl Reader<'_> {
    pub(super) fn opt_element(&mut self, token: Token) -> Result<bool> {
        let (offset, pending) = (self.offset, self.pending.len());
        if !self.element_may_start(&token) || self.not_elements.contains(&offset) {
            return Ok(false);
        }
        match self.group(Token { kind: Kind::Jsx, ..token }) {
            Ok(()) => Ok(true),
            // Reading the text another way would hide it.
            Err(error) if error.is_limit => Err(error),
            Err(_) => {
                self.offset = offset;
                self.pending.truncate(pending);
                Ok(false)
            }
        }
    }

    pub(super) fn element_parts(&mut self) -> Result<u32> {
        let start = self.offset;
        let result = self.tags_and_children();
        if result.is_err() {
            self.not_elements.insert(start);
        }
        result.map(|()| self.position())
    }

    /// Points out a likely cause of an error that follows text which looked like an element.
    pub(super) fn with_element_hint(&self, error: Diagnostic) -> Diagnostic {
        match self.broken_element {
            Some(tag) if !self.source.dialect.typescript || self.text.contains("</") => {
                error.related(tag, "if this is JSX, its element is not closed properly")
            }
            _ => error,
        }
    }

    fn tags_and_children(&mut self) -> Result<()> {
        let start = self.position();
        self.expect_tag_punctuation(b'<', sym::LT)?;
        let name = self.tag_name()?;
        let opening = Span::new(start, self.position());
        if !name.is_empty() {
            self.type_arguments()?;
            self.attributes()?;
            if self.opt_tag_punctuation(b'/', sym::SLASH)? {
                return self.expect_tag_punctuation(b'>', sym::GT);
            }
        }
        self.expect_tag_punctuation(b'>', sym::GT)?;
        let closed = self.children().and_then(|()| self.closing_tag(&name));
        if closed.is_err() {
            self.broken_element = Some(opening);
        }
        closed
    }

    fn closing_tag(&mut self, name: &[u32]) -> Result<()> {
        self.expect_tag_punctuation(b'<', sym::LT)?;
        self.expect_tag_punctuation(b'/', sym::SLASH)?;
        if self.tag_name()? != name {
            return Err(self.unexpected_character());
        }
        self.expect_tag_punctuation(b'>', sym::GT)
    }

    /// The symbols of a name such as `a.b` or `a:b`; none for a fragment.
    fn tag_name(&mut self) -> Result<Vec<u32>> {
        let first = self.pending.len();
        while self.opt_tag_word()? {
            if !self.opt_tag_punctuation(b'.', sym::DOT)? && !self.opt_tag_punctuation(b':', sym::COLON)? {
                break;
            }
        }
        Ok(self.pending[first..].iter().map(|token| token.value).collect())
    }

    fn type_arguments(&mut self) -> Result<()> {
        if !self.source.dialect.typescript || !self.opt_tag_punctuation(b'<', sym::LT)? {
            return Ok(());
        }
        let mut depth = 1;
        while depth > 0 {
            if self.opt_tag_punctuation(b'<', sym::LT)? {
                depth += 1;
            } else if self.opt_tag_punctuation(b'>', sym::GT)? {
                depth -= 1;
            } else {
                let token = self.begin_token()?;
                match self.byte(0) {
                    Some(b'(') => self.group(Token { kind: Kind::Paren, ..token })?,
                    Some(b'[') => self.group(Token { kind: Kind::Bracket, ..token })?,
                    Some(b'{') => self.group(Token { kind: Kind::Brace, ..token })?,
                    Some(b'`') => self.group(Token { kind: Kind::Template, ..token })?,
                    None | Some(b';') => return Err(self.unexpected_character()),
                    Some(first) => self.leaf(first, token)?,
                }
            }
        }
        Ok(())
    }

    fn attributes(&mut self) -> Result<()> {
        loop {
            if let Some(token) = self.opt_token_starting(|next| next == '{')? {
                self.group(Token { kind: Kind::Brace, ..token })?;
            } else if self.tag_name()?.is_empty() {
                return Ok(());
            } else if self.byte(0) == Some(b'(') && self.pending.last().is_some_and(|last| last.is(sym::DOLLAR)) {
                self.repeated_attributes()?;
            } else if self.opt_tag_punctuation(b'=', sym::ASSIGN)? {
                self.attribute_value()?;
            }
        }
    }

    /// A template's `$( a={1} ) ...` or `$( a={1} )?`, after its `$`.
    fn repeated_attributes(&mut self) -> Result<()> {
        let (group, first) = (self.token_here(Kind::Paren), self.pending.len());
        self.offset += 1;
        self.levels.push(Level { kind: Kind::Paren, first, opener: group.span });
        let closer = self.check_nesting(group.span).and_then(|()| with_stack(|| self.attributes()));
        let closer = closer.and_then(|()| self.opt_token_starting(|next| next == ')'));
        self.levels.pop();
        let note = closer?.ok_or_else(|| self.unexpected_character())?.lead;
        self.offset += 1;
        let value = self.trees.store_group(&self.pending[first..]);
        self.pending.truncate(first);
        self.finish(Token { value, note, ..group });
        let mark =
            self.opt_token_starting(|next| matches!(next, '.' | '?'))?.ok_or_else(|| self.unexpected_character())?;
        self.leaf(self.text.as_bytes()[self.offset], mark)
    }

    fn attribute_value(&mut self) -> Result<()> {
        let token = self.begin_token()?;
        match self.byte(0) {
            Some(b'{') => self.group(Token { kind: Kind::Brace, ..token }),
            Some(b'<') => self.nested_element(token),
            Some(quote @ (b'"' | b'\'')) => {
                self.offset += 1;
                self.skip_while(|byte| byte != quote);
                self.byte(0).ok_or_else(|| self.unexpected_character())?;
                self.offset += 1;
                self.finish(Token { kind: Kind::String, ..token });
                Ok(())
            }
            _ => Err(self.unexpected_character()),
        }
    }

    fn children(&mut self) -> Result<()> {
        loop {
            let text = self.token_here(Kind::Text);
            self.skip_while(|byte| !matches!(byte, b'{' | b'}' | b'<' | b'>'));
            if self.position() > text.span.start {
                self.finish(text);
            }
            match self.byte(0) {
                Some(b'{') => self.group(self.token_here(Kind::Brace))?,
                Some(b'<') if self.at_closing_tag() => return Ok(()),
                Some(b'<') => self.nested_element(self.token_here(Kind::Jsx))?,
                _ => return Err(self.unexpected_character()),
            }
        }
    }

    fn nested_element(&mut self, token: Token) -> Result<()> {
        if self.not_elements.contains(&self.offset) {
            return Err(self.unexpected_character());
        }
        self.group(Token { kind: Kind::Jsx, ..token })
    }

    fn at_closing_tag(&self) -> bool {
        let rest = &self.text[self.offset + 1..];
        let space: usize = crate::text::trivia(rest, false).map(|piece| piece.text().len()).sum();
        rest[space..].starts_with('/')
    }

    /// A word that may hold dashes.
    fn opt_tag_word(&mut self) -> Result<bool> {
        let Some(token) = self.opt_token_starting(is_word_start)? else { return Ok(false) };
        let start = self.offset;
        let rest = self.text[start..].trim_start_matches(|next| next == '-' || crate::text::is_word_part(next));
        self.offset = self.text.len() - rest.len();
        let Symbol(value) = self.symbols.intern(&self.text[start..self.offset]);
        self.finish(Token { kind: Kind::Word, value, ..token });
        Ok(true)
    }

    fn expect_tag_punctuation(&mut self, byte: u8, symbol: Symbol) -> Result<()> {
        if self.opt_tag_punctuation(byte, symbol)? { Ok(()) } else { Err(self.unexpected_character()) }
    }

    fn opt_tag_punctuation(&mut self, byte: u8, Symbol(value): Symbol) -> Result<bool> {
        let Some(token) = self.opt_token_starting(|next| next == char::from(byte))? else { return Ok(false) };
        self.offset += 1;
        self.finish(Token { kind: Kind::Punct, value, ..token }.with(Flags::GLUED));
        Ok(true)
    }

    fn opt_token_starting(&mut self, wanted: impl Fn(char) -> bool) -> Result<Option<Token>> {
        let offset = self.offset;
        let token = self.begin_token()?;
        if self.text[self.offset..].starts_with(wanted) {
            return Ok(Some(token));
        }
        self.offset = offset;
        Ok(None)
    }
}
