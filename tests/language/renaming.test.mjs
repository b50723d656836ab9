// Renaming is minimal and deterministic, and leaves alone the names that a program can observe.
import assert from "node:assert/strict";
import { test } from "node:test";
import { check, expand } from "../support/expand.mjs";

function checkText(name, source, expected, options) {
  const squeezed = (text) => text.replace(/\s/g, "");
  test(name, () => assert.equal(squeezed(expand(source, options)), squeezed(expected)));
}

const hold = "macro hold { rule { ($e:expr) } => { const tmp = $e; use(tmp); } }";

checkText("names that do not clash keep their spelling", `${hold} { hold(1) } { hold(2) } function f(tmp) { }`,
  "{ const tmp = 1; use(tmp); } { const tmp = 2; use(tmp); } function f(tmp) { }");

checkText("harmless shadowing is no clash", `${hold} let tmp; { hold(1) }`, "let tmp; { const tmp = 1; use(tmp); }");
checkText("the macro's name gives way, even if it comes first", `${hold} hold(1) let tmp;`, "const tmp$1 = 1; use(tmp$1); let tmp;");
checkText("the macro's name gives way to a global", `${hold} hold(tmp)`, "const tmp$1 = tmp; use(tmp$1);");

checkText("the user's name gives way only where it shadows what a template refers to", `${hold}
  function f(use) { hold(use) } function g(use) { return use; }
`, "function f(use$1) { const tmp = use$1; use(tmp); } function g(use) { return use; }");

checkText("a new name avoids those in use", `${hold} let tmp, tmp$1; hold(tmp$2)`, "let tmp, tmp$1; const tmp$3 = tmp$2; use(tmp$3);");

checkText("a shorthand property keeps its key", "macro m { rule { } => { let { tmp } = o; f({ tmp }); } } let tmp; m",
  "let tmp; let { tmp: tmp$1 } = o; f({ tmp: tmp$1 });");

checkText("a type and a value of one name do not clash", "macro m { rule { } => { type T = 1; } } const T = 1; m",
  "const T = 1; type T = 1;", { filename: "main.ts" });

check("exports keep their names", `
  import { text } from "./text.js" with { type: "macro" };
  import * as own from "./main.js";
  export const String = "s", { Promise } = { Promise: "y" };
  export function Number() { return "n"; }
  export class Date { }
  const Boolean = "b";
  export { Boolean };
  console.log(text(1), Object.keys(own).join(), own.String, own.Number());
`, "1,1,true,Date,Promise Boolean,Date,Number,Promise,String s n", {
  files: { "text.js": "export macro text { rule { ($e:expr) } => { [String($e), Number($e), Boolean($e), Date.name, Promise.name].join() } }" },
});

check("a template's export keeps its name when its variable gives way", `
  macro versioned { rule { } => { export const version = 2; } }
  const version = 1;
  versioned
  console.log(version, module.exports.version);
`, "1 2", { filename: "main.mjs" });

check("parameter properties keep their names", `
  const size = 1;
  macro outer { rule { } => { size } }
  class Box { constructor(readonly size = 2) { console.log(size, outer); } }
  class Crate extends Box { constructor(public size: number) { super(size + outer); } }
  console.log({ ...new Box() }, { ...new Crate(5) });
`, ["2 1", "6 1", "{ size: 2 } { size: 5 }"], { filename: "main.ts" });

test("the same source gives the same names, whatever was expanded before", () => {
  const source = `${hold} let tmp; ${"hold(tmp) ".repeat(50)}`;
  const first = expand(source);
  expand(`${hold} let tmp, other; hold(other) hold(tmp)`);
  assert.equal(expand(source, { filename: "elsewhere/other.js" }), first);
});
