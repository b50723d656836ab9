// What tools read besides code reaches the output in place.
import assert from "node:assert/strict";
import { test } from "node:test";
import { check, expand } from "../support/expand.mjs";

const macros = `
macro same { rule { { $t ... } } => { $t ... } }
macro value { rule { ($e:expr) } => { $e } }
macro statement { rule { { $s:stmt } } => { $s } }
macro made { rule { () } => { /* @__PURE__ */ make() } }
macro declare { rule { $name; } => { function $name() {} } }
`;

const kept = {
  "an annotation in plain code": ["const a = /* @__PURE__ */ f();", /= \/\* @__PURE__ \*\/ f\(\)/],
  "an annotation in captured tokens": ["same { const a = /* @__PURE__ */ f(); }", /= \/\* @__PURE__ \*\/ f\(\)/],
  "an annotation at the start of an expr": ["const a = value(/* @__PURE__ */ f());", /= \/\* @__PURE__ \*\/ f\(\)/],
  "an annotation at the start of a template": ["const a = made();", /= \/\* @__PURE__ \*\/ make\(\)/],
  "an annotation before a call": ["const a = /* @__PURE__ */ value(f());", /= \/\* @__PURE__ \*\/ f\(\)/],
  "an annotation just after `return (`": ["function f() { return (/* @__PURE__ */ g(value(1))); }", /\/\* @__PURE__ \*\/ \(?g\(1\)/],
  "webpack's magic comment": ['value(import(/* webpackChunkName: "a" */ "./a.js"));', /import\(\s*\/\* webpackChunkName: "a" \*\/\s*"\.\/a\.js"\)/],
  "Vite's ignore comment": ["value(import(/* @vite-ignore */ name));", /import\(\s*\/\* @vite-ignore \*\/\s*name\)/],
  "JSDoc in a stmt": ["statement { /** Adds. */ function add() {} }", /\/\*\* Adds\. \*\/\s*function add/],
  "JSDoc before a call": ["/** Subtracts. */\ndeclare subtract;", /\/\*\* Subtracts\. \*\/\s*function subtract/],
  "JSDoc on a member": ["same { class A { /** The size. */ size = 1; } }", /\/\*\* The size\. \*\/\s*size/],
  "a line comment": ["same {\n// @ts-expect-error\nf(1);\n}", /\/\/ @ts-expect-error\n\s*f\(1\)/],
  "a comment that ends the file": ["value(1);\n//! the end", /\/\/! the end/],
};
for (const [what, [source, pattern]] of Object.entries(kept)) {
  test(`keeps ${what}`, () => assert.match(expand(macros + source), pattern));
}

test("keeps a licence and a pragma that stand before a definition", () => {
  assert.match(expand(`/*! Licence */\n/** @jsx h */${macros}value(<a />);`), /^\/\*! Licence \*\/\s*\/\*\* @jsx h \*\//);
});

test("keeps the hashbang, then the directives, first", () => {
  assert.match(expand(`#!/usr/bin/env node\n"use client";\n'use strict'${macros}value(1);`), /^#!\/usr\/bin\/env node\n"use client";\s*['"]use strict['"]/);
});

check("a directive holds after a definition, and through a macro", `${macros}
  function viaTokens() { same { "use strict"; } return this; }
  function afterDefinition() { "use strict"; macro self { rule { } => { this } } return self; }
  console.log(viaTokens(), afterDefinition());
`, "undefined undefined");

check("a parenthesised string does not become a directive", `${macros}
  function sloppy() { ("use strict"); return value(typeof this); }
  console.log(sloppy());
`, "object");

check("a line comment after an argument swallows nothing", `
  macro sum { rule { ($a:expr, $b:expr) } => { [$a + $b, 0] } }
  console.log(sum(1 // one
    , 2 // two
  ));
`, "[ 3, 0 ]");
