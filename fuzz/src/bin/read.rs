//! Any text is read or refused, and the tokens of a text that is read cover all of it, in order.

#![no_main]

use panela_syntax::{Kind, Run, Source, Sources, Span, Symbols, Trees, read, text};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let source = Sources::default().add(panela_fuzz::filename(text).as_ref(), text.into()).unwrap();
    let mut trees = Trees::default();
    let reading = read(&source, 200, &mut Symbols::default(), &mut trees);
    match reading.error {
        Some(error) => assert!(source.span.contains(error.span.start) && source.span.contains(error.span.end)),
        None => {
            let hashbang = if source.text.starts_with("#!") { text::line_end(&source.text) } else { 0 };
            let end = check_run(&source, &trees, reading.tokens, source.span.start + hashbang as u32);
            assert_eq!(end, reading.trailer);
            check_gap(&source, Span::new(end, source.span.end));
        }
    }
});

/// Gives where the last token ends.
fn check_run(source: &Source, trees: &Trees, run: Run, mut position: u32) -> u32 {
    for token in &trees[run] {
        assert_eq!(token.lead, position);
        check_gap(source, Span::new(position, token.span.start));
        assert!(!source.slice(token.span).is_empty() || token.kind == Kind::Text);
        if token.is_group() {
            let (opener, closer) = token.kind.delimiters();
            let end = check_run(source, trees, trees.children(token), token.span.start + opener.len() as u32);
            check_gap(source, Span::new(end, token.span.end - closer.len() as u32));
        }
        position = token.span.end;
    }
    position
}

fn check_gap(source: &Source, gap: Span) {
    let gap = source.slice(gap);
    assert_eq!(text::trivia(gap, true).map(|piece| piece.text().len()).sum::<usize>(), gap.len(), "{gap:?} was lost");
}
