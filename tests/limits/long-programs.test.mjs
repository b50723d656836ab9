// Long and deep programs below the default limits. Each has macros in or around its long part, so swc parses that too.
import assert from "node:assert/strict";
import { testCapped } from "./capped.mjs";

const macros = `
  macro one { rule { } => { 1 } }
  macro value { rule { ($x:expr) } => { $x } }
  macro statement { rule { $s:stmt } => { $s } }
  macro body { rule { { $s:stmts } } => { (() => { $s })(); } }
  const box = (x) => ({ x, then: (f) => box(f(x)) });
  let result = 0;
`;

const each = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");
const nested = (count, open, middle, close) => open.repeat(count) + middle + close.repeat(count);

const statements = "result += one;\n".repeat(100_000);
const terms = `one${" + one".repeat(9_999)}`;
const branches = `${each(10_000, (index) => `if (${index} === 9998 + one) result = ${index}; else`)} result = -1;`;
const links = `box(0)${".then((x) => x + one)".repeat(10_000)}.x`;

const severalRules = `macro step {
  rule { ($x:expr, twice) } => { $x * 2 }
  rule { ($x:expr, $y:expr, $z:expr) } => { $x + $y + $z }
  rule { ($x:stmt done) } => { 0 }
  rule { ($x:expr) } => { $x + 1 }
}`;
const severalTypedRules = `macro step: expr {
  rule { ($x:expr, twice) } => { $x * 2 }
  rule { ($x:expr) } => { $x + 1 }
  rule { ($x:expr, $y:expr, $z:expr) } => { $x + $y + $z }
}`;

// The closures run last, so two temporaries that shared a name would change the sum.
const temporaries = (keyword) => `
  macro keep { rule { $n:num } => { ${keyword} temporary = $n; later.push(() => temporary); } }
  const later = [], temporary = 0.5;
  ${each(100_000, (index) => `keep ${index}`)}
  result = later.reduce((sum, read) => sum + read(), temporary);`;

// Enough for the tokens of finished functions to be freed several times, while a later macro is still to be used.
const functions = `const all = [${each(20_000, (index) => `function (n) { swap(n, result); return late(n + ${index}); },`)}];
  macro late { rule { ($x:expr) } => { value($x) + one } }
  result = all.reduce((sum, run) => sum + run(0), 0);`;
const swap = "macro swap { rule { ($a:ident, $b:ident) } => { let n = $a; $a = $b; $b = n } }";

for (const [name, program, expected] of [
  ["100,000 statements", statements, 100_000],
  ["100,000 statements as one argument", `body { ${statements} }`, 100_000],
  ["10,000 terms", `result = ${terms};`, 10_000],
  ["10,000 terms as one argument", `result = value(${terms});`, 10_000],
  ["10,000 `else if`", branches, 9_999],
  ["10,000 `else if` as one argument", `statement ${branches}`, 9_999],
  ["10,000 `.then()`", `result = ${links};`, 10_000],
  ["10,000 `.then()` as one argument", `result = value(${links});`, 10_000],
  ["10,000 uses of an operator", `operator plus 12 left { $a, $b } => #{ $a + $b } result = 0${" plus 1".repeat(10_000)};`, 10_000],
  ["10,000 assignments in a row", `let a; result = ${"a = ".repeat(10_000)}one;`, 1],
  ["10,000 signs in a row", `result = ${"!".repeat(10_001)}one;`, false],
  ["10,000 macros", each(10_000, (index) => `macro m${index} { rule { } => { 1 } } result += m${index};`), 10_000],
  ["10,000 rules", `macro m { ${each(10_000, (index) => `rule { a${index} } => { ${index} }`)} } result = m a9999;`, 9_999],
  ["200 nested calls of a macro with several rules", `${severalRules} result = ${nested(200, "step(", "0", ")")};`, 200],
  ["200 nested calls of a typed macro with several rules", `${severalTypedRules} result = ${nested(200, "step(", "0", ")")};`, 200],
  ["200 nested calls with functions between", `${severalRules} result = ${nested(200, "step((() => { return ", "0", "; })())")};`, 200],
  ["brackets nested to the limit", `result = ${nested(2000, "[", "one", "]")}.flat(Infinity);`, [1]],
  ["20,000 functions with calls", swap + functions, 200_010_000],
  ["100,000 temporaries of one name", temporaries("let"), 4_999_950_000.5],
  ["100,000 hoisted temporaries of one name", temporaries("var"), 4_999_950_000.5],
]) {
  testCapped(name, macros + program, {}, (outcome) => assert.deepEqual(outcome, { result: expected }));
}

// In TypeScript, `(b) : c => …` is first tried as an arrow function with a return type.
const guesses = `const a = 0; result = (${nested(200, "a ? (b) : c => (", "one", ")")}).length;`;
testCapped("200 nested wrong guesses", macros + guesses, { filename: "main.ts" }, (outcome) => assert.deepEqual(outcome, { result: 1 }));
