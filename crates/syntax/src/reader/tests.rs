use crate::{Kind, Sources, Symbols, Token, Trees, read};
use std::path::Path;

/// The text of each regular expression and element in the source, or the error.
fn operands(file: &str, text: &str) -> Result<Vec<String>, String> {
    let source = Sources::default().add(Path::new(file), text.into()).unwrap();
    let mut trees = Trees::default();
    let reading = read(&source, 50, &mut Symbols::default(), &mut trees);
    if let Some(error) = reading.error {
        return Err(error.message);
    }
    let mut found = Vec::new();
    let mut waiting: Vec<Token> = trees[reading.tokens].to_vec();
    while let Some(token) = waiting.pop() {
        match token.kind {
            Kind::Regex | Kind::Jsx => found.insert(0, source.slice(token.span).to_owned()),
            _ if token.is_group() => waiting.extend(trees.inside(&token)),
            _ => {}
        }
    }
    Ok(found)
}

#[track_caller]
fn check_slash_after(file: &str, prefixes: &[&str], expected: &[&str]) {
    for prefix in prefixes {
        let (before, after) = prefix.split_once('§').unwrap_or((prefix, ""));
        assert_eq!(operands(file, &format!("{before} /a/g {after}")).unwrap(), expected, "after `{prefix}`");
    }
}

#[test]
fn a_slash_starts_a_regex_where_an_operand_is_due() {
    let prefixes = [
        "",
        "x =",
        "return",
        "if (a)",
        "for await (a of b)",
        "{}",
        "a: {}",
        "function f() {}",
        "async function* f() {}",
        "class A extends B {}",
        "class A extends class {} {}",
        "x => {}\n",
        "for (a of §)",
        "yield",
        "await",
        "++",
        "switch (a) { case 1: {} § }",
        "break outer\n",
        "import a from 'a'\n",
        "`${ § }`",
        "return\n{}",
        "a\n++",
        "export default function () {}",
        "x = function () {}\n{}",
    ];
    check_slash_after("a.js", &prefixes, &["/a/g"]);
    check_slash_after("a.ts", &["function f(): A<B> {}", "if (a) !", "interface A<T> {}", "a > "], &["/a/g"]);
}

#[test]
fn a_slash_divides_after_an_operand() {
    let prefixes = [
        "a",
        "this",
        "a.return",
        "a?.if(b)",
        "a++",
        "(a)",
        "x = {}",
        "x = function () {}",
        "x = class extends A {}",
        "x = async function () {}",
        "a ? b : {}",
        "x = { a: {} § }",
        "`a`",
        "of",
        "this.#in",
        "f(function () {} §)",
    ];
    check_slash_after("a.js", &prefixes, &[]);
    check_slash_after("a.ts", &["a!", "a as const", "a as B<C>", "x = function (): { a: 1 } {}"], &[]);
}

#[test]
fn only_a_whole_element_is_jsx() {
    assert_eq!(operands("a.jsx", "f(<a b='}'>it's {c} // <d/></a>)").unwrap(), ["<a b='}'>it's {c} // <d/></a>"]);
    assert_eq!(operands("a.tsx", "x = <A<B<C>> d />").unwrap(), ["<A<B<C>> d />"]);
    for plain in ["a < b > c", "f(<->)", "m(<$t>)", "x = <T,>(a) => <T>(b: T) => c"] {
        assert_eq!(operands("a.tsx", plain).unwrap(), [""; 0], "{plain}");
    }
}

#[test]
fn errors_name_what_is_left_open() {
    for (text, message) in [
        ("f(a", "unclosed `(`"),
        ("{ [a }", "unclosed `[`"),
        ("a)", "unmatched `)`"),
        ("`a${b", "unclosed `${`"),
        ("'a\n'", "unclosed string"),
        ("/* a", "unclosed comment"),
        (&"(".repeat(51), "this code is nested deeper than the limit of 50 levels"),
    ] {
        assert_eq!(operands("a.js", text), Err(message.to_owned()));
    }
}
