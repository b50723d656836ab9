//! Source files, laid end to end so that one `u32` names a place in any of them.

use crate::LayeredVec;
use crate::text::line_starts;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    #[inline]
    pub fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    #[inline]
    pub fn at(position: u32) -> Self {
        Self::new(position, position)
    }

    #[inline]
    pub fn contains(self, position: u32) -> bool {
        (self.start..=self.end).contains(&position)
    }
}

/// What a file's ending says about its syntax.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Dialect {
    pub typescript: bool,
    pub jsx: bool,
    /// A sloppy script, unless module syntax turns up.
    pub may_be_script: bool,
    pub commonjs: bool,
    /// A `.d.ts` file.
    pub ambient: bool,
}

impl Dialect {
    pub fn of(path: &Path) -> Self {
        let ending = path.extension().and_then(|ending| ending.to_str()).unwrap_or("js");
        let typescript = matches!(ending, "ts" | "mts" | "cts" | "tsx");
        Self {
            typescript,
            jsx: !matches!(ending, "sjs" | "ts" | "mts" | "cts"),
            may_be_script: !typescript && !matches!(ending, "mjs" | "jsx"),
            commonjs: ending == "cjs",
            ambient: typescript && path.file_name().is_some_and(|name| name.to_string_lossy().contains(".d.")),
        }
    }
}

/// Lines count from 1; columns from 0, in UTF-16 units.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Location {
    pub line: u32,
    pub column: u32,
}

pub struct Source {
    pub path: PathBuf,
    /// Without its byte-order mark.
    pub text: String,
    pub dialect: Dialect,
    pub span: Span,
    lines: OnceLock<Lines>,
}

struct Lines {
    starts: Vec<u32>,
    /// For each character beyond ASCII: where it ends, and by how much UTF-8 has outgrown UTF-16 up to there.
    surplus: Vec<(u32, u32)>,
}

impl Source {
    #[inline]
    pub fn slice(&self, span: Span) -> &str {
        &self.text[(span.start - self.span.start) as usize..(span.end - self.span.start) as usize]
    }

    /// The offset in `text` at which each line starts.
    #[inline]
    pub fn line_starts(&self) -> &[u32] {
        &self.lines().starts
    }

    pub fn locate(&self, position: u32) -> Location {
        let offset = position - self.span.start;
        let line = self.line_starts().partition_point(|&start| start <= offset);
        Location {
            line: line as u32,
            column: self.utf16_offset(offset) - self.utf16_offset(self.line_starts()[line - 1]),
        }
    }

    #[inline]
    pub fn utf16_offset(&self, offset: u32) -> u32 {
        let surplus = &self.lines().surplus;
        match surplus.partition_point(|&(end, _)| end <= offset) {
            0 => offset,
            passed => offset - surplus[passed - 1].1,
        }
    }

    #[inline]
    fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| {
            let starts = line_starts(&self.text);
            let (mut surplus, mut total) = (Vec::new(), 0);
            let ends = starts[1..].iter().copied().chain([self.text.len() as u32]);
            for (start, line) in
                starts.iter().zip(ends).map(|(&start, end)| (start, &self.text[start as usize..end as usize]))
            {
                if line.is_ascii() {
                    continue;
                }
                for (offset, wide) in line.char_indices().filter(|(_, character)| !character.is_ascii()) {
                    total += (wide.len_utf8() - wide.len_utf16()) as u32;
                    surplus.push((start + (offset + wide.len_utf8()) as u32, total));
                }
            }
            Lines { starts, surplus }
        })
    }
}

#[derive(Clone, Default)]
pub struct Sources {
    files: LayeredVec<Arc<Source>>,
    end: u32,
}

impl Sources {
    /// Returns `None` when positions have run out, at 4 GiB of source in all.
    pub fn add(&mut self, path: &Path, mut text: String) -> Option<Arc<Source>> {
        if text.starts_with('\u{feff}') {
            text.drain(..'\u{feff}'.len_utf8());
        }
        // The gap keeps one file's end apart from the next one's start.
        let start = self.end.checked_add(1)?;
        self.end = start.checked_add(text.len().try_into().ok()?)?;
        let span = Span::new(start, self.end);
        let source =
            Arc::new(Source { path: path.into(), text, dialect: Dialect::of(path), span, lines: OnceLock::new() });
        self.files.push(source.clone());
        Some(source)
    }

    #[inline]
    pub fn containing(&self, position: u32) -> &Arc<Source> {
        let (mut low, mut high) = (0, self.files.next_index() - 1);
        if self.files[high].span.start <= position {
            return &self.files[high];
        }
        while low < high {
            let middle = (low + high) / 2;
            if self.files[middle].span.end < position { low = middle + 1 } else { high = middle }
        }
        &self.files[low]
    }

    #[inline]
    pub fn slice(&self, span: Span) -> &str {
        self.containing(span.start).slice(span)
    }

    /// The text from a position to the end of its file.
    pub fn text_from(&self, position: u32) -> &str {
        let source = self.containing(position);
        source.slice(Span::new(position, source.span.end))
    }

    pub fn freeze(&mut self) {
        self.files.freeze();
    }
}
