// Hygiene for every kind of name, and the scope of macros.
import assert from "node:assert/strict";
import { test } from "node:test";
import { check, expand } from "../support/expand.mjs";

// Each form binds `x`, and runs BODY in its scope.
const bindingForms = {
  var: "var x = 1; BODY",
  "var in a nested block": "{ { var x = 1; } } BODY",
  let: "let x = 1; BODY",
  const: "const x = 1; BODY",
  using: "using x = null; BODY",
  "await using": "await using x = null; BODY",
  "an array pattern": "const [, [x = 1]] = [0, []]; BODY",
  "a shorthand pattern": "const { x } = { x: 1 }; BODY",
  "a shorthand pattern with a default": "const { x = 1 } = { }; BODY",
  "a rest pattern": "const { ...x } = { }; BODY",
  "a function": "BODY function x() { }",
  "a generator": "BODY async function* x() { }",
  "a function expression's name": "(function x() { BODY })();",
  "a class": "class x { } BODY",
  "a class expression's name": "(class x { static { BODY } });",
  "a parameter": "(function (x) { BODY })(1);",
  "an arrow's lone parameter": "(x => { BODY })(1);",
  "an async arrow's parameter": "await (async ({ x }) => { BODY })({ x: 1 });",
  "a rest parameter": "((...x) => { BODY })();",
  "a parameter, seen from a default": "((x, y = (() => { BODY })()) => { })(1);",
  "a setter's parameter": "({ set a(x) { BODY } }).a = 1;",
  catch: "try { throw 1; } catch (x) { BODY }",
  "a catch pattern": "try { throw { x: 1 }; } catch ({ x }) { BODY }",
  for: "for (let x = 0; x < 1; x++) { BODY }",
  "for-of": "for (const x of [1]) { BODY }",
  "for-in": "for (var x in [1]) { BODY }",
  "a switch's block": "switch (0) { case 0: let x = 1; default: BODY }",
  "an enum": "enum x { a } BODY",
  "a parameter property": "new class { constructor(private x: number) { BODY } }(1);",
};

for (const [form, code] of Object.entries(bindingForms)) {
  const options = { filename: /using|enum|private/.test(code) ? "main.ts" : "main.js" };
  const inAsyncFunction = (body) => `(async () => { ${body} })();`;
  const report = (inner, outer) => `console.log(${inner} !== "outer", ${outer});`;

  check(`${form} in a template does not capture the caller's name`, `
    macro m { rule { ($e:expr) } => { ${code.replace("BODY", report("x", "$e"))} } }
    const x = "outer";
    ${inAsyncFunction("m(x)")}
  `, "true outer", options);

  check(`${form} of the caller's does not capture a template's name`, `
    const x = "outer";
    macro m { rule { } => { x } }
    ${inAsyncFunction(code.replace("BODY", report("x", "m")))}
  `, "true outer", options);
}

check("a template's global is the global, whatever the caller declares", `
  macro largest { rule { ($e:exprs) } => { Math.max($e) } }
  macro missing { rule { } => { undefined } }
  {
    const Math = "mine";
    console.log(largest(1, 2), Math, ((undefined) => [undefined, missing])(1));
  }
`, "2 mine [ 1, undefined ]");

check("a macro defined in a function sees that function's variables, hoisted ones too", `
  function outer(a) {
    macro sum { rule { } => { a + b + c() } }
    var b = 2;
    return ((a, b, c) => sum)(0, 0, 0);
    function c() { return 4; }
  }
  console.log(outer(1));
`, "7");

check("a template assigns to the variable that it saw", `
  let x = 0;
  macro bump { rule { } => { x++; [x] = [x + 1]; ({ x } = { x: x + 1 }); for (x of [x + 1]); } }
  { let x = "inner"; bump console.log(x); }
  console.log(x);
`, ["inner", "4"]);

check("a template's var hoists past the caller's let of the same name", `
  macro keep { rule { } => { var x = "macro's"; console.log(x); } }
  (function () { { let x = "caller's"; { keep } console.log(x); } })();
`, ["macro's", "caller's"]);

check("the caller's var hoists past a template's let and catch", `
  macro scoped { rule { $b:block } => { try { throw 0; } catch (x) { let y = 0; $b } } }
  (function () { scoped { var x = 1, y = 2; } console.log(x, y); })();
`, "1 2");

check("a default parameter does not see the body's variables", `
  const x = "outer";
  macro m { rule { } => { x } }
  console.log((function (a = x, b = m) { var x = "body"; return [a, b, x, m].join(); })());
`, "outer,outer,body,outer");

check("a sloppy block's function is hoisted under its own name", `
  macro m { rule { ($e:expr) } => { { function f() { return "macro's"; } } console.log(f(), $e); } }
  (function () { { function f() { return "caller's"; } } m(f()) })();
`, "macro's caller's", { filename: "main.cjs" });

check("each call, and each level of a recursion, has its own variable", `
  macro gather { rule { () [$seen ...] } => { console.log($seen (,) ...); } rule { ($h $t ...) [$seen ...] } => { const v = $h; gather ($t ...) [$seen ... v] } }
  gather (1 2 3) []
  gather (4) []
`, ["1 2 3", "4"]);

check("a macro that a macro defines keeps both contexts apart", `
  macro counter { rule { $name } => { let n = 0; macro $name { rule { ($e:expr) } => { ((step) => n += step + $e)(1) } } } }
  counter a
  counter b
  const n = 10, step = 100;
  console.log(a(n), a(step), b(0));
`, "11 112 1");

check("labels", `
  macro twice { rule { $b:block } => { loop: for (let i = 0; i < 2; i++) { for (;;) { $b continue loop; } } } }
  loop: for (const n of [1, 2]) { twice { console.log(n); if (n === 1) continue loop; } }
`, ["1", "2", "2"]);

check("private names", `
  macro stamped { rule { { $m:members } } => { class { #id = "macro's"; static has(o) { return #id in o && o.#id; } $m } } }
  class Outer {
    #id = "caller's";
    inner() { const outer = this; return stamped { read() { return outer.#id; } }; }
  }
  const Inner = new Outer().inner();
  console.log(new Inner().read(), Inner.has(new Inner()), Inner.has(new Outer()));
`, "caller's macro's false");

check("values, labels and private names are separate spaces", `
  macro m { rule { ($e:expr) } => { x: { console.log(new class { #x = $e; v = this.#x; }().v); break x; } } }
  const x = 1;
  m(x)
`, "1");

check("JSX component names, with lower-case tags left alone", `
  const Title = () => "outer", ui = { Bar: () => "bar" };
  macro page { rule { ($e:expr) } => { ((Body, b) => <b><Title /><ui.Bar /><Body></Body>{$e}</b>)(() => "macro's", 0) } }
  console.log(((Title, Body, ui, b) => page(<b><Title /><Body /></b>))(() => "T", () => "B"));
`, "<b>outerbarmacro's<b>TB</b></b>", { filename: "main.jsx" });

check("namespaces, and enum members in initialisers", `
  const size = 10;
  macro outerSize { rule { } => { size } }
  macro space { rule { } => { namespace N { export const v = "macro's"; } console.log(N.v); } }
  namespace N { export const v = "caller's"; }
  namespace N { export const w = v; }
  namespace M { export const size = 1, both = size + outerSize; }
  enum E { size = 2, both = size + outerSize }
  space
  console.log(N.w, M.size, M.both, E.size, E.both);
`, ["macro's", "caller's 1 11 2 12"], { filename: "main.ts" });

check("imports", `
  import { sep as x } from "node:path";
  macro load { rule { } => { import { EOL as x, type } from "node:os"; import * as all from "node:os"; console.log(x === all.EOL, typeof type); } }
  macro outer { rule { } => { x } }
  const type = "mine", all = "mine";
  load
  console.log(x === outer, ((x) => outer !== x)(1), type, all);
`, ["true function", "true true mine mine"], { files: {} });

test("types and type parameters, as TypeScript's checker sees them", async () => {
  const code = expand(`
    type T = "outer";
    interface Box { outer: true }
    macro Outer { rule { } => { [T, Box] } }
    macro local { rule { ($t:type) } => { type T = "macro's"; interface Box { own: $t } const box: Box = { own: "outer" }, t: T = "macro's"; } }
    macro constant { rule { ($t:type, $e:expr) } => { (<T>(_: T): $t => $e) } }
    macro Keys { rule { ($t:type) } => { { [T in "k"]: T extends infer Box ? $t : never } } }
    macro ValueType { rule { } => { typeof value } }
    const value = 1;
    local(T)
    const a: "outer" = constant(T, "outer")(1), keys: Keys([T, Box]) = { k: ["outer", { outer: true }] };
    function f<T, Box>(value: string): [Outer, ValueType] { return [["outer", { outer: true }], 1]; }
    export {};
  `, { filename: "main.ts" });
  const { default: ts } = await import("typescript");
  const options = { strict: true, lib: ["lib.es5.d.ts"], types: [] };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === "main.ts" ? code : ts.sys.readFile(name));
  const program = ts.createProgram(["main.ts"], options, host);
  const complaints = ts.getPreEmitDiagnostics(program, program.getSourceFile("main.ts"));
  assert.deepEqual(complaints.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n")), [], code);
});

check("this, arguments, await, yield, return and a bare break follow JavaScript's rules", `
  macro body { rule { ($e:expr) } => { for (;;) { yield [this.tag, arguments[0], await $e]; break; } return "done"; } }
  macro inFunction { rule { ($e:expr) } => { (function () { return $e; }).call({ tag: "template's" }) } }
  macro loop { rule { $b:block } => { for (;;) $b } }
  const steps = (async function* () { body(3) }).call({ tag: 1 }, 2);
  loop { break; }
  console.log((await steps.next()).value, (await steps.next()).value, inFunction(this.tag));
`, "[ 1, 2, 3 ] done template's");

check("a macro is visible to the end of its block, and in that block's functions wherever they stand", `
  const m = "variable";
  {
    function above() { return m; }
    const arrow = () => { return m; };
    macro m { rule { } => { "macro" } }
    { macro m { rule { } => { "inner" } } console.log(m); }
    console.log(above(), arrow(), m);
  }
  console.log(m);
`, ["inner", "macro macro macro", "variable"]);

check("a variable shadows a macro, but not for templates that saw the macro", `
  macro m { rule { } => { "macro" } }
  macro viaTemplate { rule { } => { m } }
  { const m = "const"; console.log(m, viaTemplate); }
  { class m { } console.log(typeof m); }
  for (const m of ["loop"]) console.log(m);
  console.log(m);
`, ["const macro", "function", "loop", "macro"]);

check("the caller's macro does not capture a template's variable or macro", `
  const value = "variable";
  macro helper { rule { } => { "outer" } }
  macro m { rule { } => { [value, helper] } }
  { macro value { rule { } => { 0 } } macro helper { rule { } => { 0 } } console.log(m); }
`, "[ 'variable', 'outer' ]");

check("the declarations of one namespace or enum see each other's members", `
  const x = 1;
  macro outer { rule { } => { x } }
  namespace N { export const x = 2; export const y = outer; }
  namespace N { export const z = outer + x; }
  enum E { x = 10 }
  enum E { y = x + outer }
  console.log(N.y, N.z, E.y);
`, "1 3 11", { filename: "main.ts" });
