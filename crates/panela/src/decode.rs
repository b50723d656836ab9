//! From bytes to text. Nothing is guessed: what is not UTF-8, or UTF-16 with a mark, is refused.

use panela_syntax::text::line_starts;

/// A byte-order mark is kept, as U+FEFF. The error names the file, as `name`, and the line.
pub fn decode(bytes: Vec<u8>, name: &str) -> Result<String, String> {
    let refuse = |before: &str, fault: &str| {
        Err(format!("{name}:{}: {fault}. Save the file as UTF-8", line_starts(before).len()))
    };
    let unit: fn([u8; 2]) -> u16 = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return refuse("", "this is UTF-32, not UTF-8"),
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        [1..0x80, 0, 1..0x80, 0, ..] | [0, 1..0x80, 0, 1..0x80, ..] => {
            return refuse("", "this is not UTF-8, and looks like UTF-16 with no byte-order mark");
        }
        _ => {
            return String::from_utf8(bytes).or_else(|error| {
                let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
                refuse(&String::from_utf8_lossy(valid), &format!("the byte 0x{:02X} is not valid UTF-8", rest[0]))
            });
        }
    };

    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => return refuse(&text, "half of a surrogate pair is not valid UTF-16"),
        }
    }
    if odd_byte.is_empty() { Ok(text) } else { refuse(&text, "this UTF-16 file ends in the middle of a character") }
}

#[cfg(test)]
mod tests {
    use super::decode;

    fn check(bytes: &[u8]) -> String {
        decode(bytes.into(), "a.js").unwrap_or_else(|refusal| refusal)
    }

    #[test]
    fn utf16_is_read_in_either_order() {
        assert_eq!(check(b"\xFF\xFEa\0\x3D\xD8\x00\xDE"), "\u{feff}a😀");
        assert_eq!(check(b"\xFE\xFF\0a\xD8\x3D\xDE\x00"), "\u{feff}a😀");
    }

    #[test]
    fn a_refusal_names_the_line_and_the_cause() {
        assert_eq!(check(b"a\r\ncaf\xE9"), "a.js:2: the byte 0xE9 is not valid UTF-8. Save the file as UTF-8");
        assert!(check(b"\xFF\xFE\n\0\x3D\xD8a\0").starts_with("a.js:2: half of a surrogate pair"));
        assert!(check(b"\xFF\xFEa\0b").contains("ends in the middle"));
        assert!(check(b"\xFF\xFE\0\0a\0\0\0").contains("UTF-32"));
        assert!(check(b"l\0e\0t\0").contains("no byte-order mark"));
    }
}
