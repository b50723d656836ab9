import assert from "node:assert/strict";
import { test } from "node:test";
import { mayHaveMacroSyntax } from "../../dist/prefilter.js";

/** The verdicts on some code alone, and at the end of a long file. */
const verdicts = (code) => [code, `"${"😀".repeat(60_000)}";\n${code}`].map(mayHaveMacroSyntax);

test("no form of definition or macro import is missed", () => {
  for (const code of [
    "macro m { rule { } => { } }",
    "let m=macro{rule{}=>{}}",
    "import 'a' with {type:'macro'}",
    "macroclass c { pattern { rule { } } }",
    "export metamorph m: stmts { }",
    "operator |> 1 left { $a, $b } => #{ $b($a) }",
    "operator(|>)1 left{$a,$b}=>#{$b($a)}",
    `operator ${"long".repeat(30)} 14 { $a } => #{ $a }`,
    "pattern pair { $a $b }",
    "pattern\tpair\n{ $a $b }",
    "pattern/**/pair { $a $b }",
    "pattern pair // two\n{ $a $b }",
    "meta const a = 1;",
    "meta /* why */ function f() {}",
    "meta\u00A0import a from 'a';",
  ]) {
    assert.deepEqual(verdicts(code), [true, true], code);
  }
});

test("everyday uses of the same words do not wake the expander", () => {
  for (const code of ["import.meta.url", "const { meta } = route;", "f(pattern, operator)", "node.operator === '+'", "macrotask()", "// a pattern of meta data"]) {
    assert.deepEqual(verdicts(code), [false, false], code);
  }
});

test("a keyword is found wherever it lies in a long file", () => {
  for (let offset = 2 ** 17 - 20; offset < 2 ** 17 + 20; offset++) {
    assert(mayHaveMacroSyntax(`${" ".repeat(offset)}operator |> 1 left`), `at ${offset}`);
  }
});
