// What swc makes of an expansion: invalid code is blamed on its macro, and valid code is never refused.
import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { transform, transformSync } from "panela";
import { refusal } from "../support/expand.mjs";
import { twice } from "../support/sources.mjs";

const same = "macro same { rule { { $t ... } } => { $t ... } }";

test("an invalid expansion names its macro, and shows the text that it made", () => {
  const { message, line, column, trail } = refusal("macro leave { rule { } => { continue; } }\nfunction f() {\n  leave\n}");
  assert.deepEqual([line, column, trail.map((call) => call.macro)], [3, 2, ["leave"]]);
  assert.match(message, /^error: the expansion of `leave` is not valid JavaScript: .*continue/);
  assert.match(message, /the generated code reads:\n +continue;\n +\^/);
});

test("a fault in the user's argument is shown there, with the macro around it", () => {
  const { message, line, column } = refusal("macro later { rule { $body:block } => { f(() => $body) } }\nfor (;;) later {\n  break; }");
  assert.deepEqual([line, column], [3, 2]);
  assert.match(message, /`later` wrote the code around it.*the generated code reads/s);
});

test("the dialect decides what is valid", () => {
  const sloppy = "macro m { rule { } => { with (a) b; } } m";
  assert.match(refusal(sloppy, { filename: "a.mjs" }).message, /strict mode/);
  assert.match(refusal("macro m { rule { } => { const a; } } m", { filename: "a.ts" }).message, /not valid TypeScript/);
  assert.match(transformSync(sloppy, { filename: "a.cjs" }).code, /with \(a\) b/);
});

test("valid programs that swc would refuse, alone or in part, are accepted", () => {
  for (const [program, kept] of [
    ["same { if (a) function f() {} }", "function f"],
    ["same { await a; return; }", "return"],
    ['a; same { "use strict"; with (a) b; }', "with"],
    [`same { if (p) ${"if (a) b; else ".repeat(2000)} c; else last; }`, "else last"],
  ]) {
    assert.ok(transformSync(`${same}\n${program}`).code.includes(kept));
  }
});

test("statements that no macro touched are left to the user's tools", () => {
  assert.match(transformSync(`${twice}\ntwice(1);\nfunction f() { continue; }`).code, /continue/);
});

const call = "twice(1)";
for (const [name, program, value] of [
  ["brackets", `${"(".repeat(1990)}${call}${")".repeat(1990)}`, undefined],
  ["functions", `${"(() => { return ".repeat(990)}${call}${"})()".repeat(990)}`, undefined],
  ["terms", `${call}${" + 1".repeat(200_000)}`, 200_002],
  ["`else if`", `${"if (false) 0; else ".repeat(50_000)}${call}`, undefined],
  ["`.then()`", `p(${call})${".then(f)".repeat(50_000)}`, undefined],
  ["conditions", `${"a ? b : ".repeat(10_000)}${call}`, undefined],
]) {
  test(`a great many ${name} overflow no stack`, async () => {
    const { code } = transformSync(`${twice}\n${program};`);
    assert.ok(code.includes("1 * 2"));
    assert.equal((await transform(`${twice}\n${program};`)).code, code);
    if (value !== undefined) assert.equal(runInNewContext(code), value);
  });
}
