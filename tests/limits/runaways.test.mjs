// What would never end, or would fill the memory, is refused under the default limits.
import assert from "node:assert/strict";
import { test } from "node:test";
import { complaint, printed } from "../support/project.mjs";
import { twice } from "../support/sources.mjs";
import { capBytes, needsCap, runCapped, testCapped } from "./capped.mjs";

test("the cap on memory is real", needsCap, () => {
  const allocate = (bytes) => runCapped(["-p", `new ArrayBuffer(${bytes}).byteLength`]);
  assert.equal(printed(allocate(capBytes / 2)), String(capBytes / 2));
  assert.match(complaint(allocate(capBytes)), /allocation failed/);
});

/** A macro that calls itself twice for each of 60 arguments, and gives `leaf` at the bottom. */
const branching = (leaf) => `macro m { rule { () } => { ${leaf} } rule { (a $rest ...) } => { m($rest ...) + m($rest ...) } } m(${"a ".repeat(60)})`;

for (const [name, source, limit, options] of [
  ["endless recursion", "macro m { rule { } => { m } } m", "expansionDepth"],
  ["endless recursion through function bodies", "macro m { rule { } => { function f() { m } } } m", "expansionDepth"],
  ["endless recursion through definitions", "macro m { rule { } => { macro n { rule { } => { m } } n } } m", "expansionDepth"],
  ["endless recursion through an infix macro", "macro m { rule infix { $a | } => { $a m } } 1 m", "expansionDepth"],
  ["endless recursion through an operator", "operator again 1 { $a } => #{ again $a } again 1", "expansionDepth"],
  ["endless recursion through a case", "macro m { case { _ } => { return #{ m }; } } m", "expansionDepth"],
  ["endless recursion through a pattern", "macro m { rule { $x:m } => { 1 } } m 1", "nesting"],
  ["a macro applied to itself", "macro m { rule { $x } => { $x $x } } m m", "expansionDepth|tokens|work"],
  ["arguments that double", "macro m { rule { ($x ...) } => { m($x ... $x ...) } } m(1)", "tokens|work"],
  ["output that doubles", `macro m { rule { ($x:expr) } => { [$x, $x] } } ${"m(".repeat(60)}1${")".repeat(60)}`, "tokens|work"],
  ["calls that double", branching("1"), "tokens|work"],
  ["copies of a long comment", branching(`/*! ${"a".repeat(100_000)} */ 1`), "tokens|work"],
  ["a name that doubles", "macro m { rule { $x } => { m $concat($x, $x) } } m a", "tokens"],
  ["a string that doubles", "macro m { rule { $x } => { m $string([$x $x]) } } m a", "tokens|work"],
  ["a pattern that backtracks", `macro m { rule { ($a ... x $b ... y $c ... z) } => { 1 } } m(${"x y ".repeat(2000)})`, "work"],
  ["200,000 open brackets", `${twice} ${"(".repeat(200_000)}`, "nesting"],
  ["200,000 open brackets before the first macro", `${"[".repeat(200_000)}\n${twice}`, "nesting"],
  ["200,000 open template literals", `${twice} ${"`${".repeat(200_000)}`, "nesting"],
  ["200,000 open JSX elements", `${twice} x = ${"<a>".repeat(200_000)}`, "nesting"],
  ["200,000 open type arguments", `${twice} let a: ${"A<".repeat(200_000)}`, "nesting", { filename: "main.ts" }],
  ["200,000 arrows", `${twice} x = ${"a => ".repeat(200_000)}1`, "nesting"],
  ["an endless loop in a case", "macro m { case { _ } => { for (;;); } } m", "compileTimeMs"],
  [
    "a memory hog in a case",
    "macro m { case { _ } => { for (const list = []; ; ) list.push(new Array(1e5).fill(0)); } } m",
    "compileTimeBytes",
    // On a busy machine the time would run out first.
    { limits: { compileTimeMs: 120_000 } },
  ],
]) {
  testCapped(name, source, options, ({ error }) => {
    assert.match(error, /^error: .*\blimit\b/);
    assert.match(error, new RegExp(`\`limits\\.(${limit})\``));
  });
}
