import assert from "node:assert/strict";
import { test } from "node:test";
import { transformSync } from "panela";
import { refusal, runExpanded } from "../support/expand.mjs";
import { createProject } from "../support/project.mjs";
import { check, checkError, expand, importAll } from "./support.mjs";

check("comptime leaves data", `
  const table = comptime { const squares = [1, 2].map((n) => n * n); return { squares, none: [], big: 2n, text: "a\\"b" }; };
  console.log(table, 2 ** comptime { return -1; }, comptime { return []; }, comptime { });
`, "{ squares: [ 1, 4 ], none: [], big: 2n, text: 'a\"b' } 0.5 [] undefined");
check("comptime sees config, meta declarations and macros", `
  meta const base = 40;
  console.log(comptime { return match (config) { { extra } => base + extra }; });
`, "42", { config: { extra: 2 } });
test("comptime's code is not in the output", () => {
  assert.equal(expand("f(comptime { return 6 * 7; });").trim(), "f(42);");
});
checkError("comptime cannot see run-time variables", "const n = 1;\ncomptime { return n; }; // error", /`?n`? is not defined|run-time/);
checkError("comptime reports where its code threw", 'comptime { // error\n  throw new Error("no luck");\n};', /no luck.*thrown here/s);
checkError("comptime cannot leave a function", "comptime { return { f() {} }; }; // error", /must return plain data.*function.*value\.f/);

test("includeText reads beside the caller, and makes the file a dependency", async (t) => {
  const text = 'say "hi" `${x}` \\ </script>\r\n\u2028é';
  const project = createProject(t, { "src/a.txt": text });
  const source = `${importAll} console.log(JSON.stringify(includeText("./a.txt")));`;
  const { code, dependencies } = transformSync(source, { filename: "src/main.js", root: project.root });
  assert.equal(await runExpanded(code), JSON.stringify(text));
  assert.ok(dependencies.includes(project.path("src/a.txt")));
});
test("includeText refuses a missing file, a dotfile and a file outside the project", (t) => {
  const { root } = createProject(t, { ".env": "secret", "../outside.txt": "secret" });
  for (const path of ["./missing.txt", "./.env", "../outside.txt"]) {
    const error = refusal(`${importAll}\nincludeText("${path}");`, { root });
    assert.deepEqual([error.line, error.column], [2, 12], error.message);
  }
});
checkError("includeText takes a literal", "includeText(path); // error", /expected a string/);

check("nameof gives the last name and evaluates nothing", `
  class A { #secret; name() { return nameof(this.#secret); } }
  console.log(nameof(missing), nameof(missing.a.default), nameof(missing?.b), new A().name(), nameof(a.b).length);
`, "missing default b #secret 1");
check("nameof gives the spelling that the caller wrote", `
  macro shadow { rule { $e:expr } => { ((tmp) => $e + tmp)("!") } }
  const tmp = 0;
  console.log(shadow nameof(tmp));
`, "tmp!");
checkError("nameof refuses a call", "nameof(a.b()); // error", /expected a name, or a path/);
checkError("nameof refuses an index", "nameof(a[0]); // error", /expected a name, or a path/);

const chain = 'cfg (a) { console.log("a"); } else cfg (b) { console.log("b"); } else { console.log("neither"); }';
check("cfg keeps the first branch that is on", chain, "a", { config: { a: true, b: true } });
check("cfg passes over a false value", chain, "b", { config: { a: false, b: 1 } });
check("cfg without config keeps else", chain, "neither");
check("cfg ignores inherited properties, and its branch is a block", `
  const n = 1;
  cfg (toString) { console.log("no"); }
  cfg (on) { const n = 2; console.log(n); }
  if (n === 0) cfg (on) { console.log("no"); }
  console.log(n);
`, ["2", "1"], { config: { on: true } });
check("the branch that cfg keeps may use macros", `
  cfg (on) { assert(1 < 2); unless (false) console.log(match ([1]) { [n] => n }); cfg (off) {} else { defer console.log(3); console.log(2); } }
`, ["1", "2", "3"], { config: { on: true } });
test("cfg neither expands nor keeps the other branch", () => {
  assert.doesNotMatch(expand('cfg (off) { secret(includeText("./missing")); } else { open(); }'), /secret/);
});
checkError("cfg takes a name", 'cfg ("a") {} // error', /no rule of `cfg`/);
checkError("cfg is not an expression", "const a = cfg (b) { 1 } else { 2 }; // error", /`cfg`.*statement/);
