// Code that defines and imports no macro is left alone.
import assert from "node:assert/strict";
import { test } from "node:test";
import { check, expand } from "../support/expand.mjs";

const lookalikes = [
  "[1].map(macro => { return macro; });",
  "({ macro(x) { return x; }, operator(x) { }, meta: { } });",
  "(class { macro(x) { } pattern() { } static meta\nconst() { } });",
  "var macro, name; macro\nname\n{ }",
  "var meta; meta\nconst a = 1;",
  "var operator = 1; operator + 12\n{ }",
  "var pattern = 'k'; pattern in { };",
  "var macro; macro instanceof Object\n{ }",
  "var macro; let m = macro\n{ }",
  "function macro(x) { } macro(1)\n{ }",
  "macro: { } metamorph: for (;;) { break metamorph; }",
  "var macroclass = { }; macroclass.rule = { };",
  "'macro m { rule { } => { 1 } }'; // macro m { rule { } => { 1 } }",
  "`\nmacro m { rule { } => { 1 } }\n`; /macro m { rule { } => { 1 } }/;",
];

for (const source of lookalikes) {
  test(`comes back byte for byte: ${JSON.stringify(source)}`, () => assert.equal(expand(source), source));
  check(`is plain code beside a macro: ${JSON.stringify(source)}`, `macro ok { rule { } => { "ok" } }\n${source}\nconsole.log(ok);`, "ok");
}

const untouched = {
  "odd spacing, a byte order mark and CRLF": "\uFEFFlet  macro =\t1 ;\r\n\r\n/* meta const */ macro++",
  Flow: "// @flow\nopaque type T = {| macro: ?string |};\nfunction f(macro: T): %checks { return !!macro; }",
  "a syntax error": "let macro = (1 + ; ]",
  "an unfinished string": "const pattern = 'macro m {",
  "another import attribute": 'import macro from "./macro.json" with { type: "json" };',
  "JSX text": "const page = <pre>\nmacro m { rule }\n</pre>;",
  "an empty file": "",
};
for (const [what, source] of Object.entries(untouched)) {
  test(`comes back byte for byte: ${what}`, () => assert.equal(expand(source), source));
}

test("types and JSX stay in the output", () => {
  const source = "macro one { rule { } => { 1 } }\ninterface P { n: number }\nconst p = <P,>(x: P) => <b id='a'>{one as number}</b>;";
  assert.match(expand(source, { filename: "main.tsx" }), /interface P \{\s*n: number;?\s*\}.*\(x: P\) ?=> ?<b id=['"]a['"]>\{1 as number\}<\/b>/s);
});
