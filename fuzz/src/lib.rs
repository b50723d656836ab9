//! What the targets share.

/// An input names its dialect in its first line, as in `//tsx`.
pub fn filename(text: &str) -> String {
    let endings = ["tsx", "ts", "cjs", "mjs", "sjs"];
    let named = |ending: &&str| text.strip_prefix("//").is_some_and(|rest| rest.starts_with(ending));
    format!("main.{}", endings.into_iter().find(named).unwrap_or("js"))
}
