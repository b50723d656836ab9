import assert from "node:assert/strict";
import { test } from "node:test";
import { transform, transformSync } from "panela";
import { check, checkError, refusal, run, runExpanded } from "../support/expand.mjs";
import { createProject, printed } from "../support/project.mjs";
import { showing, source, withBody } from "./support.mjs";

const counting = source`meta let count = 0;
macro next { case { _ } => { return #{ %{ ++count } }; } }
console.log(next, next, typeof count);`;

check("meta variables hold state, and leave no trace", counting, "1 2 undefined");

test("state is fresh for each file, on any thread", async () => {
  const results = await Promise.all(Array.from({ length: 8 }, () => transform(counting, { filename: "main.js" })));
  for (const { code } of results) assert.equal(await runExpanded(code), "1 2 undefined");
  const marking = showing("globalThis.seen = (globalThis.seen ?? 0) + 1");
  assert.deepEqual([await run(marking), await run(marking)], ["1", "1"]);
});

check(
  "meta functions and classes see each other, and hold templates",
  source`meta function sum(items) { return items.reduce((left, right) => #{ %{ left } + %{ right } }, new Start().syntax); }
  meta class Start { syntax = #{ 100 }; }
  macro total { case { _ ($x ...) } => { return sum(#{ $x ... }); } }
  console.log(total(1 2 3));`,
  "106",
);

check(
  "one macro collects what a later one emits",
  source`meta const steps = [];
  macro step { case { _ $body:block } => { steps.unshift(#{ $body }); return #{ }; } }
  macro steps_reversed { case { _ } => { return #{ %{ steps }:stmts }; } }
  step { console.log(1); }
  step { console.log(2); }
  steps_reversed`,
  ["2", "1"],
);

check(
  "each module has its own meta names",
  source`import { theirs } from "./library.js" with { type: "macro" };
  meta const who = "main";
  macro ours { case { _ } => { return #{ %{ who } }; } }
  console.log(ours, theirs);`,
  "main library",
  { files: { "library.js": source`meta const who = "library"; export macro theirs { case { _ } => { return #{ %{ who } }; } }` } },
);

check(
  "types are allowed in TypeScript",
  source`meta function double(value: number): number { return value * 2; }
  macro m { case { _ $n:num } => { const n = unwrapSyntax(#{ $n }) as number; return #{ %{ double(n!) } }; } }
  console.log(m 21);`,
  "42",
  { filename: "main.ts" },
);

check(
  "a body's own variables disturb nothing",
  withBody(source`var stx = 1, context = 2, inspect = 3, Syntax = 4; serve = quote = splice = running = 5; return #{ console.log($x, %{ stx + context }) };`, "$x", "m 0"),
  "0 3",
);

check(
  "gensym gives names that never clash",
  withBody(source`const [a, b] = [gensym("t"), gensym("t")]; return #{ const %{ a } = 1, %{ b } = 2; console.log(%{ a }, %{ b }, $x) };`, "$x", "const t = 3; m t"),
  "1 2 3",
);

check(
  "sourceText is the text as written",
  `macro two { rule {} => { 1 + 1 } }\n${showing("sourceText(#{ $e })", "($e:expr)", "(f( 'a',  two ))")}`,
  `"f( 'a',  two )"`,
);

check("location counts lines from 1 and columns from 0", showing("location(#{ $x })", "$y $x", "\n'😀' here"), '{"file":"src/a.js","line":3,"column":5}', {
  filename: "src/a.js",
});

check("evaluate runs an expression now", `meta const base = 40;\n${showing("evaluate(#{ $e })", "($e:expr)", "([base + 2, 'a'.repeat(2)])")}`, '[42,"aa"]');
checkError("evaluate sees no run-time variable", `const later = 1;\n${showing("evaluate(#{ $e })", "($e:expr)", "(later)")}`, /later is not defined/);

check("config is the option", showing("config"), '{"debug":true,"__proto__":[1]}', { config: JSON.parse('{"debug":true,"__proto__":[1]}') });

test("warn points at syntax, or else at the call", () => {
  const { warnings } = transformSync(withBody("warn('first', #{ $x }); warn('second'); return #{ };", "$x", "m\n  here"), { filename: "main.js" });
  assert.deepEqual(warnings.map(({ line, column }) => [line, column]), [[3, 2], [2, 0]]);
  assert.match(warnings[0].message, /first/);
});

test("console reaches the user, apart from the output", (t) => {
  const project = createProject(t, { "a.js": withBody("console.log('%s:', 'seen', { list: [1, 'a'] }, #{ $x + 1 }); return #{ ok };", "$x", "m y") });
  const result = project.panela(["a.js"]);
  assert.match(printed(result), /^ok;?$/m);
  assert.match(result.stderr, /seen: \{ list: \[ 1, "a" \] \} #\{ y \+ 1 \}/);
});

test("an exception shows the macro's own line and the call", () => {
  const error = refusal(`meta function helper(value) {
    return value.missing.field;
  }
  macro m { case { _ } => {
    return helper({});
  } }
  m;`);
  assert.match(error.message, /TypeError: cannot read property 'field' of undefined/);
  assert.match(error.message, /return value\.missing\.field/);
  assert.match(error.message, /7 .* m;/);
  assert.doesNotMatch(error.message, /panela:/);
});

checkError("any value can be thrown", withBody("throw { code: 7 };"), /\{ code: 7 \}/);
checkError("a lone surrogate in a message is replaced", withBody("throw new Error('a\\ud800b');"), /a\uFFFD+b/);
checkError("a meta declaration can fail", "meta const a = null.b;\nmacro m { case { _ } => { return #{ }; } }\nm // error", /TypeError.*thrown/s);

test("the declarations describe the API", (t) => {
  const project = createProject(t, {
    "tsconfig.json": { compilerOptions: { module: "node16", lib: ["es2023"], strict: true, noEmit: true, types: ["panela/compile-time"] } },
    "helper.ts": `import type { Syntax } from "panela/compile-time";
      export function operandOf(stx: Syntax[]): Syntax[] {
        const node = inspect(stx);
        if (node.type === "BinaryExpression") return node.left;
        // @ts-expect-error
        if (node.type === "Identifier") return node.left;
        console.log(location(stx).line + 1, sourceText(stx).trim());
        return [makeDelim("()", [gensym("a"), makePunc("+", stx), makeValue(1, null)])];
      }`,
  });
  assert.equal(printed(project.node(["../node_modules/typescript-native/bin/tsc"])), "");
});
