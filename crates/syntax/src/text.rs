//! JavaScript's lexical rules that hold without a reader: lines, space, comments, words and literals.

#[inline]
pub fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

#[inline]
pub fn is_word_start(character: char) -> bool {
    character == '$' || character == '_' || unicode_id_start::is_id_start(character)
}

#[inline]
pub fn is_word_part(character: char) -> bool {
    matches!(character, '$' | '\u{200c}' | '\u{200d}') || unicode_id_start::is_id_continue(character)
}

pub fn is_word(text: &str) -> bool {
    let mut characters = text.chars();
    characters.next().is_some_and(is_word_start) && characters.all(is_word_part)
}

/// The offset of the first line break, or the length of the text.
pub fn line_end(text: &str) -> usize {
    let bytes = text.as_bytes();
    // 0xE2 opens U+2028 and U+2029.
    memchr::memchr3_iter(b'\n', b'\r', 0xE2, bytes)
        .find(|&offset| text[offset..].starts_with(is_line_break))
        .unwrap_or(bytes.len())
}

pub fn has_line_break(text: &str) -> bool {
    line_end(text) < text.len()
}

pub fn line_starts(text: &str) -> Vec<u32> {
    let bytes = text.as_bytes();
    let mut starts = vec![0];
    for offset in memchr::memchr3_iter(b'\n', b'\r', 0xE2, bytes) {
        match bytes[offset..] {
            [b'\r', b'\n', ..] => {}
            [b'\n' | b'\r', ..] => starts.push(offset as u32 + 1),
            [0xE2, 0x80, 0xA8 | 0xA9, ..] => starts.push(offset as u32 + 3),
            _ => {}
        }
    }
    starts
}

/// One piece of what stands between tokens.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Trivia<'a> {
    Space(&'a str),
    /// With its opener: `//`, or `<!--` or `-->` in a script.
    LineComment(&'a str),
    BlockComment(&'a str),
}

impl<'a> Trivia<'a> {
    pub fn text(self) -> &'a str {
        let (Trivia::Space(text) | Trivia::LineComment(text) | Trivia::BlockComment(text)) = self;
        text
    }

    /// What a comment says, without its opener and closer.
    pub fn comment(self) -> Option<&'a str> {
        match self {
            Trivia::Space(_) => None,
            Trivia::LineComment(text) => ["//", "<!--", "-->"].iter().find_map(|opener| text.strip_prefix(opener)),
            Trivia::BlockComment(text) => Some(&text[2..text.len() - 2]),
        }
    }
}

/// The space and comments that `text` starts with. It stops before a comment that is never closed.
pub fn trivia(mut text: &str, html_comments: bool) -> impl Iterator<Item = Trivia<'_>> {
    let mut starts_line = false;
    std::iter::from_fn(move || {
        let is_html = html_comments && (text.starts_with("<!--") || starts_line && text.starts_with("-->"));
        let piece = if text.starts_with("//") || is_html {
            Trivia::LineComment(&text[..line_end(text)])
        } else if let Some(body) = text.strip_prefix("/*") {
            Trivia::BlockComment(&text[..memchr::memmem::find(body.as_bytes(), b"*/")? + 4])
        } else {
            let rest = text.trim_start_matches(|c: char| c.is_whitespace() && c != '\u{85}' || c == '\u{feff}');
            Trivia::Space(&text[..text.len() - rest.len()])
        };
        text = &text[piece.text().len()..];
        starts_line = starts_line || html_comments && has_line_break(piece.text());
        (!piece.text().is_empty()).then_some(piece)
    })
}

/// Reads what follows `\u`, and gives the code point and the length read.
pub fn unicode_escape(text: &str) -> Option<(u32, usize)> {
    let (digits, length) = match text.strip_prefix('{') {
        Some(rest) => {
            let count = rest.bytes().take_while(u8::is_ascii_hexdigit).count();
            rest[count..].starts_with('}').then_some((&rest[..count], count + 2))?
        }
        None => (text.get(..4).filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))?, 4),
    };
    Some((u32::from_str_radix(digits, 16).ok()?, length))
}

/// The value of a string literal, given with its quotes. A lone surrogate becomes U+FFFD.
pub fn string_value(literal: &str) -> String {
    let mut rest = literal.get(1..literal.len().saturating_sub(1)).unwrap_or_default();
    let mut units = Vec::new();
    while let Some((plain, escaped)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let Some(first) = escaped.chars().next() else { break };
        rest = &escaped[first.len_utf8()..];
        let (code, length) = match first {
            'u' => unicode_escape(rest).unwrap_or((0xFFFD, 0)),
            'x' => {
                rest.get(..2).and_then(|hex| u32::from_str_radix(hex, 16).ok()).map_or((0xFFFD, 0), |code| (code, 2))
            }
            _ if is_line_break(first) => {
                rest = if first == '\r' { rest.strip_prefix('\n').unwrap_or(rest) } else { rest };
                continue;
            }
            _ => {
                ("btnvfr".find(first).map_or(if first == '0' { 0 } else { first as u32 }, |index| 8 + index as u32), 0)
            }
        };
        rest = &rest[length..];
        match char::from_u32(code) {
            Some(character) => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
            None => units.push(code as u16),
        }
    }
    units.extend(rest.encode_utf16());
    String::from_utf16_lossy(&units)
}

/// The value of a numeric literal; `None` for a BigInt.
pub fn number_value(literal: &str) -> Option<f64> {
    let digits = literal.replace('_', "").to_ascii_lowercase();
    let radix = [("0x", 16), ("0o", 8), ("0b", 2)].into_iter().find(|(prefix, _)| digits.starts_with(prefix));
    match radix {
        Some((_, radix)) => u128::from_str_radix(&digits[2..], radix).ok().map(|value| value as f64),
        None => digits.parse().ok(),
    }
}

/// A string literal whose value is `text`.
pub fn quote(text: &str) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    literal.push('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => literal.extend(['\\', character]),
            '\n' => literal.push_str("\\n"),
            '\0'..'\x20' | '\u{2028}' | '\u{2029}' => literal.push_str(&format!("\\u{:04x}", character as u32)),
            _ => literal.push(character),
        }
    }
    literal.push('"');
    literal
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_survive_quoting() {
        for text in ["", "a\"b\\c", "line\r\nbreak\u{2028}", "\0\u{1}😀"] {
            assert_eq!(string_value(&quote(text)), text);
        }
        assert_eq!(string_value(r"'\x41\u{1F600}\ud83d\ude00\t\q'"), "A😀😀\tq");
    }

    #[test]
    fn every_kind_of_line_break_starts_a_line() {
        assert_eq!(line_starts("a\r\nb\rc\u{2028}d…\n"), [0, 3, 5, 9, 14]);
    }
}
