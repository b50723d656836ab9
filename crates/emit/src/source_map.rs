//! Writes a version 3 source map in one pass over a draft's mappings, which are already in order.

use panela_expand::Draft;
use panela_syntax::Source;
use panela_syntax::text::line_starts;
use std::ops::Range;

/// The map from `draft` to `source`, which it calls `name`, as JSON.
pub fn source_map(draft: &Draft, source: &Source, name: &str) -> String {
    let mut json = Vec::with_capacity(source.text.len() * 9 / 8 + draft.mappings.len() * 5 + 128);
    json.extend(br#"{"version":3,"sources":["#);
    write_string(&mut json, name);
    json.extend(br#"],"sourcesContent":["#);
    write_string(&mut json, &source.text);
    json.extend(br#"],"names":[],"mappings":""#);
    write_mappings(&mut json, draft, source);
    json.extend(br#""}"#);
    String::from_utf8(json).expect("JSON and base 64 are UTF-8")
}

fn write_string(json: &mut Vec<u8>, text: &str) {
    serde_json::to_writer(json, text).expect("writing to memory cannot fail");
}

fn write_mappings(json: &mut Vec<u8>, draft: &Draft, source: &Source) {
    let generated_lines = line_starts(&draft.text);
    let line_ends = generated_lines[1..].iter().copied().chain([u32::MAX]);
    let is_ascii = draft.text.is_ascii();
    let mut rest = &draft.mappings[..];
    let mut original = Cursor { source, line: 0, column: 0, ascii_line: 0..0 };

    for (&line_start, line_end) in generated_lines.iter().zip(line_ends) {
        let (mut offset, mut previous) = (line_start, None);
        while let [mapping, later @ ..] = rest
            && mapping.generated < line_end
        {
            rest = later;
            // A macro's tokens all lead to its call, and one segment does for a run of them.
            if previous == Some(mapping.original) {
                continue;
            }
            let Some((lines, columns)) = original.move_to(mapping.original) else { continue };
            let passed = offset as usize..mapping.generated as usize;
            let width = if is_ascii { passed.len() } else { utf16_length(&draft.text.as_bytes()[passed]) };
            write_segment(json, width as i64, lines, columns);
            (offset, previous) = (mapping.generated, Some(mapping.original));
        }
        json.pop_if(|last| *last == b',');
        json.push(b';');
    }
    json.pop();
}

/// A place in the user's file, with its line and column from 0.
struct Cursor<'a> {
    source: &'a Source,
    line: usize,
    column: u32,
    /// The positions in the line if it is ASCII, where columns are bytes. Otherwise empty.
    /// Not searching there saves 9% of the instructions for three.js.
    ascii_line: Range<u32>,
}

impl Cursor<'_> {
    /// Gives the change in line and in column, unless the position is in another file.
    #[inline]
    fn move_to(&mut self, position: u32) -> Option<(i64, i64)> {
        let (line, column) = (self.line, self.column);
        if self.ascii_line.contains(&position) {
            self.column = position - self.ascii_line.start;
        } else if self.source.span.contains(position) {
            self.search(position);
        } else {
            return None;
        }
        Some((self.line as i64 - line as i64, i64::from(self.column) - i64::from(column)))
    }

    fn search(&mut self, position: u32) {
        let source = self.source;
        let (offset, starts) = (position - source.span.start, source.line_starts());
        let end_of = |line: usize| starts.get(line + 1).copied().unwrap_or(source.text.len() as u32 + 1);
        let holds = |&line: &usize| starts.get(line).is_some_and(|&start| start <= offset) && offset < end_of(line);
        let nearby = [self.line + 1, self.line].into_iter().find(holds);
        self.line = nearby.unwrap_or_else(|| starts.partition_point(|&start| start <= offset) - 1);

        let (start, end) = (starts[self.line], end_of(self.line));
        let start_in_units = source.utf16_offset(start);
        let column_of = |offset| source.utf16_offset(offset) - start_in_units;
        self.column = column_of(offset);
        let is_ascii = column_of(end) == end - start;
        self.ascii_line = if is_ascii { source.span.start + start..source.span.start + end } else { 0..0 };
    }
}

fn utf16_length(utf8: &[u8]) -> usize {
    let units = utf8.iter().map(|byte| match byte {
        0x80..0xC0 => 0,
        0xF0.. => 2,
        _ => 1,
    });
    units.sum()
}

const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const MORE: u64 = 32;

/// Writes the changes in the generated column, the source's number, and the line and column there, and then a comma.
#[inline]
fn write_segment(json: &mut Vec<u8>, generated_columns: i64, lines: i64, columns: i64) {
    let signed = |value: i64| value.unsigned_abs() << 1 | u64::from(value < 0);
    let [generated_columns, lines, columns] = [generated_columns, lines, columns].map(signed);
    // Most fields have one digit. Writing those at once saves 2% of the instructions for three.js.
    if generated_columns | lines | columns < MORE {
        let digit = |field: u64| DIGITS[field as usize % DIGITS.len()];
        json.extend_from_slice(&[digit(generated_columns), digit(0), digit(lines), digit(columns), b',']);
    } else {
        [generated_columns, 0, lines, columns].into_iter().for_each(|field| write_vlq(json, field));
        json.push(b',');
    }
}

fn write_vlq(json: &mut Vec<u8>, mut rest: u64) {
    while rest >= MORE {
        json.push(DIGITS[(MORE + rest % MORE) as usize]);
        rest /= MORE;
    }
    json.push(DIGITS[rest as usize]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use panela_expand::Mapping;
    use panela_syntax::{Context, Sources};

    /// `pairs` are offsets into `generated` and into `original` less its byte-order mark.
    fn mappings(original: &str, generated: &str, pairs: &[(u32, u32)]) -> String {
        let source = Sources::default().add("a.js".as_ref(), original.into()).unwrap();
        let mappings = pairs.iter().map(|&(generated, offset)| {
            let original = source.span.start + offset;
            Mapping { generated, original, written: original, context: Context::ROOT }
        });
        let draft = Draft { text: generated.into(), mappings: mappings.collect(), ..Draft::default() };
        let map: serde_json::Value = serde_json::from_str(&source_map(&draft, &source, "a.js")).unwrap();
        map["mappings"].as_str().unwrap().into()
    }

    #[test]
    fn columns_count_utf16_units_after_the_mark() {
        assert_eq!(mappings("\u{feff}'😀' a", "'😀'+a", &[(0, 0), (7, 7)]), "AAAA,KAAK");
    }

    #[test]
    fn every_line_terminator_counts_on_both_sides() {
        let pairs = [(0, 0), (3, 4), (7, 6), (10, 0)];
        assert_eq!(mappings("a\u{2028}b\rc", "a\r\nb\u{2029}c\n\na", &pairs), "AAAA;AACA;AACA;;AAFA");
    }

    #[test]
    fn a_run_of_tokens_from_one_call_is_one_segment() {
        assert_eq!(mappings(&format!("{:20}m", ""), "1 + 2", &[(0, 20), (2, 20), (4, 20)]), "AAAoB");
    }
}
