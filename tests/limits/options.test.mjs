// Each limit refuses a finite program, names its option, and lets the program through once that is raised.
import assert from "node:assert/strict";
import { test } from "node:test";
import { expand, refusal, run } from "../support/expand.mjs";
import { computedMacro, constantMacro } from "../support/sources.mjs";

const one = constantMacro("one", 1);
const copies = (count) => `macro copies { rule { ($x ...) } => { [${"$x ...,".repeat(count)}].length } }`;
const brackets = (depth) => `${one} const a = ${"[".repeat(depth)}one${"]".repeat(depth)};`;
const countdown = (depth) => `
  macro down { case { _ $n:num } => { const n = unwrapSyntax(#{ $n }); return n === 1 ? #{ "done" } : #{ down \${ n - 1 } }; } }
  console.log(down ${depth});`;

function assertPastLimit(name, source, limits) {
  const { message } = refusal(source, { limits });
  assert.match(message, /^error: .*\blimit\b/);
  assert.deepEqual(message.match(/`limits\.\w+`/g), [`\`limits.${name}\``]);
}

for (const [name, low, high, source, output] of [
  ["fileBytes", 40, 100, `${one} console.log(one);`, "1"],
  ["nesting", 10, 11, `${brackets(11)} console.log(String(a));`, "1"],
  ["expansionDepth", 10, 11, countdown(11), "done"],
  ["tokens", 5_000, 500_000, `${copies(100)} console.log(copies(${"1, ".repeat(99)}1));`, "10000"],
  ["work", 5_000, 500_000, `${copies(100)} console.log(copies(${"1, ".repeat(99)}1));`, "10000"],
  ["compileTimeMs", 20, 120_000, `${computedMacro("slow", "(() => { for (const end = Date.now() + 200; Date.now() < end; ); return 1; })()")} console.log(slow);`, "1"],
  ["compileTimeBytes", 2 ** 24, 2 ** 26, `${computedMacro("big", "new ArrayBuffer(2 ** 25).byteLength")} console.log(big);`, String(2 ** 25)],
]) {
  test(`raising ${name} helps`, async () => {
    assertPastLimit(name, source, { [name]: low });
    assert.equal(await run(source, { limits: { [name]: high } }), output);
  });
}

const ofBytes = (bytes) => `${one} one; /*`.padEnd(bytes - 2) + "*/";

for (const [name, standard, sourceOfSize] of [
  ["fileBytes", 64 * 2 ** 20, ofBytes],
  ["nesting", 2000, brackets],
  ["expansionDepth", 4096, countdown],
]) {
  test(`${name} is ${standard} by default, and can go higher`, () => {
    assert.doesNotMatch(expand(sourceOfSize(standard)), /macro/);
    assertPastLimit(name, sourceOfSize(standard + 1));
    assert.doesNotMatch(expand(sourceOfSize(standard + 1), { limits: { [name]: standard + 1 } }), /macro/);
  });
}

test("a file with no macro syntax has no limits", () => {
  const source = `const macro = ${"[".repeat(3000)}${"]".repeat(3000)};`;
  assert.equal(expand(source, { limits: { fileBytes: 10, nesting: 10 } }), source);
});
