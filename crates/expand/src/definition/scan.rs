//! A look at a file's bytes, which spares most plain files the reader.

use memchr::memmem;
use panela_syntax::text::{is_line_break, is_word_part};

const DECLARATIONS: [&str; 7] = ["const", "let", "var", "function", "async", "class", "import"];

/// False only if the text holds no macro syntax.
pub fn may_have_macros(text: &str) -> bool {
    ["macro", "meta", "operator", "pattern"].into_iter().any(|stem| {
        memmem::find_iter(text.as_bytes(), stem).any(|start| {
            let (before, from_word) = text.split_at(start);
            if before.ends_with(is_word_part) {
                return false;
            }
            let after = from_word.trim_start_matches(is_word_part);
            let word = &from_word[..from_word.len() - after.len()];
            let (before, after) = (before.trim_end_matches(is_blank), after.trim_start_matches(is_blank));
            match word {
                "macro" if before.ends_with(['"', '\'', '=']) => true,
                _ if !may_end_before_statement(before) => false,
                "meta" => DECLARATIONS.iter().chain(&["/*"]).any(|next| after.starts_with(next)),
                "macro" | "macroclass" | "metamorph" | "operator" | "pattern" => {
                    after.starts_with(|next| !is_line_break(next))
                }
                _ => false,
            }
        })
    })
}

fn is_blank(character: char) -> bool {
    character == '\u{feff}' || character.is_whitespace() && !is_line_break(character)
}

fn may_end_before_statement(text: &str) -> bool {
    text.is_empty()
        || text.ends_with(is_line_break)
        || text.ends_with([';', '{', '}', ')', ':'])
        || text.ends_with("*/")
        || text.ends_with("export")
}
