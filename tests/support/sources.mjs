// Pieces of source text that many tests need.

export function importMacros(names, specifier) {
  return `import { ${names} } from "${specifier}" with { type: "macro" };`;
}

/** A macro that stands for an expression. */
export function constantMacro(name, expression) {
  return `macro ${name} { rule { } => { ${expression} } }`;
}

export const twice = "macro twice { rule { ($x:expr) } => { $x * 2 } }";

/** A macro that stands for the compile-time value of `code`. */
export function computedMacro(name, code) {
  return `macro ${name} { case { _ } => { return [makeValue(${code}, #{ here })]; } }`;
}

/** A module whose macro `count` calls a private helper, and which has another helper that `count` does not need. */
export const counterModule = `let calls = 0;
function tally(label) { calls += 1; return label + calls; }
function unneeded() { return "shaken out"; }
export macro count { rule { ($label:expr) } => { tally($label) } }
export macro other { rule { } => { unneeded() } }
`;

export function utf16(text) {
  return Buffer.from(`\uFEFF${text}`, "utf16le");
}
