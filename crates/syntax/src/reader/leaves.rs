//! Words, numbers, strings, regular expressions and punctuation.

use super::{Reader, Result};
use crate::text::{is_line_break, is_word_part, is_word_start, unicode_escape};
use crate::{Diagnostic, Kind, Span, Symbol, Token, sym};

/// Against comparisons, the table saves 2% of the instructions for three.js.
static IS_ASCII_WORD_PART: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte.is_ascii() {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$';
        byte += 1;
    }
    table
};

impl Reader<'_> {
    #[inline(always)]
    pub(super) fn leaf(&mut self, first: u8, mut token: Token) -> Result<()> {
        (token.kind, Symbol(token.value)) = match first {
            b'a'..=b'z' | b'A'..=b'Z' | b'$' | b'_' | b'\\' | 0x80.. => (Kind::Word, self.word()?),
            b'0'..=b'9' => (self.number(), sym::NONE),
            b'.' if self.byte(1).is_some_and(|next| next.is_ascii_digit()) => (self.number(), sym::NONE),
            b'"' | b'\'' => (self.string(first)?, sym::NONE),
            b'/' if self.operand_may_start(&token) && self.opt_regex() => (Kind::Regex, sym::NONE),
            _ => (Kind::Punct, self.punctuation()?),
        };
        self.finish(token);
        Ok(())
    }

    #[inline(always)]
    fn word(&mut self) -> Result<Symbol> {
        let start = self.offset;
        self.skip_while(|byte| IS_ASCII_WORD_PART[usize::from(byte)]);
        if let Some(b'\\' | 0x80..) = self.byte(0) {
            return self.unusual_word(start);
        }
        let intern = || self.symbols.intern(&self.text[start..self.offset]);
        Ok(self.short_words.get_or(&self.text.as_bytes()[start..], self.offset - start, intern))
    }

    /// A word with escapes, or with letters beyond ASCII.
    fn unusual_word(&mut self, start: usize) -> Result<Symbol> {
        let mut word = self.text[start..self.offset].to_owned();
        loop {
            let rest = &self.text[self.offset..];
            let next = match rest.strip_prefix("\\u") {
                Some(escape) => {
                    unicode_escape(escape).and_then(|(code, length)| Some((char::from_u32(code)?, length + 2)))
                }
                None => rest.chars().next().map(|character| (character, character.len_utf8())),
            };
            match next {
                Some((next, length)) if if word.is_empty() { is_word_start(next) } else { is_word_part(next) } => {
                    word.push(next);
                    self.offset += length;
                }
                _ if word.is_empty() => return Err(self.unexpected_character()),
                _ => return Ok(self.symbols.intern(&word)),
            }
        }
    }

    fn number(&mut self) -> Kind {
        let is_digit = |byte: u8| byte.is_ascii_digit() || byte == b'_';
        if let (Some(b'0'), Some(b'x' | b'X' | b'o' | b'O' | b'b' | b'B')) = (self.byte(0), self.byte(1)) {
            self.offset += 2;
            self.skip_while(|byte| byte.is_ascii_hexdigit() || byte == b'_');
        } else {
            let start = self.offset;
            self.skip_while(is_digit);
            let digits = &self.text.as_bytes()[start..self.offset];
            let is_legacy_octal = digits.len() > 1 && digits[0] == b'0' && digits.iter().all(|&digit| digit < b'8');
            if self.byte(0) == Some(b'.') && !is_legacy_octal && !self.text[self.offset..].starts_with("...") {
                self.offset += 1;
                self.skip_while(is_digit);
            }
            let sign = usize::from(matches!(self.byte(1), Some(b'+' | b'-')));
            if matches!(self.byte(0), Some(b'e' | b'E')) && self.byte(1 + sign).is_some_and(is_digit) {
                self.offset += 1 + sign;
                self.skip_while(is_digit);
            }
        }
        self.offset += usize::from(self.byte(0) == Some(b'n'));
        Kind::Number
    }

    fn string(&mut self, quote: u8) -> Result<Kind> {
        let start = self.position();
        self.offset += 1;
        loop {
            self.offset += match (self.byte(0), self.byte(1), self.byte(2)) {
                (Some(b'\\'), Some(b'\r'), Some(b'\n')) => 3,
                (Some(b'\\'), Some(_), _) => 2,
                (None | Some(b'\n' | b'\r'), ..) => {
                    let error = Diagnostic::error(Span::new(start, self.position()), "unclosed string");
                    return Err(error.label("the line ends before the closing quote").into());
                }
                (Some(byte), ..) if byte == quote => break,
                _ => 1,
            };
        }
        self.offset += 1;
        Ok(Kind::String)
    }

    /// Takes a regular expression if one closes on this line. If none does, `/` may be part of a macro's syntax.
    fn opt_regex(&mut self) -> bool {
        let (mut in_class, mut escaped) = (false, false);
        for (length, character) in self.text[self.offset..].char_indices().skip(1) {
            match character {
                _ if is_line_break(character) => break,
                _ if escaped => escaped = false,
                '\\' => escaped = true,
                '[' => in_class = true,
                ']' => in_class = false,
                '/' if !in_class => {
                    self.offset += length + 1;
                    self.skip_while(|byte| byte.is_ascii_alphabetic());
                    return true;
                }
                // A lone `/` in brackets is the name of an operator or macro, and `)` starts no regular expression.
                ')' if length == 1 => break,
                _ => {}
            }
        }
        false
    }

    #[inline(always)]
    fn punctuation(&mut self) -> Result<Symbol> {
        let (symbol, length) = match self.text.as_bytes()[self.offset..] {
            [b'.', b'.', b'.', ..] => (sym::ELLIPSIS, 3),
            [b'.', ..] => (sym::DOT, 1),
            [b',', ..] => (sym::COMMA, 1),
            [b';', ..] => (sym::SEMI, 1),
            [b':', ..] => (sym::COLON, 1),
            [b'?', ..] => (sym::QUESTION, 1),
            [b'#', ..] => (sym::HASH, 1),
            [b'@', ..] => (sym::AT, 1),
            [b'~', ..] => (sym::TILDE, 1),
            [b'=', b'=', b'=', ..] => (sym::STRICT_EQ, 3),
            [b'=', b'=', ..] => (sym::EQ, 2),
            [b'=', b'>', ..] => (sym::ARROW, 2),
            [b'=', ..] => (sym::ASSIGN, 1),
            [b'!', b'=', b'=', ..] => (sym::STRICT_NE, 3),
            [b'!', b'=', ..] => (sym::NE, 2),
            [b'!', ..] => (sym::BANG, 1),
            [b'+', b'+', ..] => (sym::PLUS_PLUS, 2),
            [b'+', b'=', ..] => (sym::PLUS_ASSIGN, 2),
            [b'+', ..] => (sym::PLUS, 1),
            [b'-', b'-', ..] => (sym::MINUS_MINUS, 2),
            [b'-', b'=', ..] => (sym::MINUS_ASSIGN, 2),
            [b'-', ..] => (sym::MINUS, 1),
            [b'*', b'=', ..] => (sym::STAR_ASSIGN, 2),
            [b'*', ..] => (sym::STAR, 1),
            [b'/', b'=', ..] => (sym::SLASH_ASSIGN, 2),
            [b'/', ..] => (sym::SLASH, 1),
            [b'%', b'=', ..] => (sym::PERCENT_ASSIGN, 2),
            [b'%', ..] => (sym::PERCENT, 1),
            [b'^', b'=', ..] => (sym::CARET_ASSIGN, 2),
            [b'^', ..] => (sym::CARET, 1),
            [b'&', b'&', ..] => (sym::AND, 2),
            [b'&', b'=', ..] => (sym::AMP_ASSIGN, 2),
            [b'&', ..] => (sym::AMP, 1),
            [b'|', b'|', ..] => (sym::OR, 2),
            [b'|', b'=', ..] => (sym::PIPE_ASSIGN, 2),
            [b'|', ..] => (sym::PIPE, 1),
            [b'<', b'<', b'=', ..] => (sym::SHL_ASSIGN, 3),
            [b'<', b'<', ..] => (sym::SHL, 2),
            [b'<', b'=', ..] => (sym::LE, 2),
            [b'<', ..] => (sym::LT, 1),
            [b'>', b'>', b'>', b'=', ..] => (sym::USHR_ASSIGN, 4),
            [b'>', b'>', b'>', ..] => (sym::USHR, 3),
            [b'>', b'>', b'=', ..] => (sym::SHR_ASSIGN, 3),
            [b'>', b'>', ..] => (sym::SHR, 2),
            [b'>', b'=', ..] => (sym::GE, 2),
            [b'>', ..] => (sym::GT, 1),
            _ => return Err(self.unexpected_character()),
        };
        self.offset += length;
        Ok(symbol)
    }

    #[inline]
    pub(super) fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        self.offset += self.text.as_bytes()[self.offset..].iter().take_while(|&&byte| wanted(byte)).count();
    }

    pub(super) fn unexpected_character(&self) -> Box<Diagnostic> {
        let character = self.text[self.offset..].chars().next();
        let span = Span::new(self.position(), self.position() + character.map_or(0, char::len_utf8) as u32);
        let shown = character.map(|character| character.escape_debug().to_string()).unwrap_or_default();
        Diagnostic::error(span, format!("unexpected character `{shown}`")).into()
    }
}
