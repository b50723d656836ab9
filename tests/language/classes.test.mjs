// The built-in pattern classes.
import { check, checkMatches } from "../support/expand.mjs";

const classes = {
  token: { yes: ["a", "if", "+", "(a b)"], no: ["a b"] },
  ident: { yes: ["a", "async"], no: ["if", "1", "a.b"] },
  lit: { yes: ["1", "'a'", "null", "false"], no: ["a", "[1]"] },
  num: { yes: ["1", "0x1f", "1.5e3", "1_000"], no: ["'1'", "-1", "NaN"] },
  str: { yes: ["'a'", '"a"'], no: ["1", "a"] },
  expr: { yes: ["a?.b ?? c", "async (x) => await x", "class { #a; }", "a ||= b", "tag`x`", "<a />", "x as T", "f<T>(x)!", "import('a')"], no: ["", "a, b", "a +", "if"] },
  exprs: { yes: ["", "a", "a + 1, b", "a, ...b"], no: ["a b", "a; b"] },
  binding: { yes: ["a", "[a, , ...b]", "{ a, b: [c] = d }"], no: ["1", "a.b", "a, b"] },
  params: { yes: ["", "a", "a = 1, { b }, ...c", "a?: number, b: T = c"], no: ["1", "a b"] },
  prop: { yes: ["a", "a: 1", "[k]: 1", "...o", "async *m() {}", "get a() { return 1; }"], no: ["", "a: 1, b: 2", "1 + 2"] },
  props: { yes: ["", "a", "a: 1, m() {}, ...o"], no: ["a: 1; b: 2"] },
  member: { yes: ["a = 1;", "#a;", "static {}", "static async *m() {}", "private readonly a: T;", "@bound m() {}"], no: ["", "a() {} b() {}"] },
  members: { yes: ["", "a = 1; #b; constructor() {} get c() { return 1; }"], no: ["a: 1, b: 2"] },
  cases: { yes: ["", "case 1: case 2: f(); break; default: g();"], no: ["f();"] },
  stmt: { yes: ["f();", "f()", ";", "{ }", "if (a) b; else c;", "const a = 1;", "function f() {}", "class A {}", "l: for (;;) break l;", "type T = 1;"], no: ["", "a; b;", "else"] },
  stmts: { yes: ["", "a; let b; { }"], no: ["a b", "case 1:"] },
  block: { yes: ["{ }", "{ a; b }"], no: ["a;", "[ ]", "{ } { }"] },
  decl: { yes: ["var a;", "const a = 1, b = 2;", "async function f() {}", "class A {}", "interface I {}", "enum E {}", "using r = f();"], no: ["f();", "{ }", "if (a) b;"] },
  type: { yes: ["T", "A | B[]", "Map<K, Array<V>>", "(a: A) => B", "T extends U ? X : Y", "{ [K in keyof T]?: T[K] }", "typeof a.b", "`a${T}`"], no: ["", "a + b", "A B"] },
  jsx: { yes: ["<a />", "<>a {b}</>"], no: ["a", "<a /> + 1"] },
};
for (const [name, { yes, no }] of Object.entries(classes)) {
  const verdicts = Object.fromEntries([...yes.map((input) => [input, true]), ...no.map((input) => [input, false])]);
  checkMatches(`what :${name} matches`, `$x:${name}`, verdicts, { filename: "main.tsx" });
}

check("splicing exprs adds or drops commas", `
  macro padded { rule { ($e:exprs) } => { [[0, $e], [$e, 9], [0, $e, 9], [$e], Array.of($e, $e)].join("|") } }
  console.log(padded(1, 2), "/", padded());
`, "0,1,2|1,2,9|0,1,2,9|1,2|1,2,1,2 / 0|9|0,9||");

check("a list with a trailing comma leaves no hole", `
  macro closed { rule { ($e:exprs) } => { [$e, 9] } }
  console.log(closed(1, 2,));
`, "[ 1, 2, 9 ]");

check("splicing params and props adds or drops commas", `
  macro fn { rule { ($p:params) $b:block } => { function (first, $p, last) $b } }
  macro record { rule { { $p:props } } => { ({ $p, z: 0 }) } }
  console.log((fn () {}).length, (fn (a, { b }) { return a + b; })(0, 1, { b: 2 }), record { }, record { a: 1, ...{ b: 2 } });
`, "2 3 { z: 0 } { a: 1, b: 2, z: 0 }");

check("a binding binds for the caller's code", `
  macro take { rule { $b:binding from $e:expr; } => { const $b = $e; } }
  take { a, b: [c = 3] } from { a: 1, b: [] };
  console.log(a, c);
`, "1 3");

check("members, cases and statements splice in order", `
  macro machine {
    rule { { $m:members } { $c:cases } { $s:stmts } } => { new class { $m run(key) { switch (key) { $c default: $s } } }() }
  }
  const m = machine { #n = 1; } { case "n": return this.#n; } { const other = "other"; return other; };
  console.log(m.run("n"), m.run("x"));
`, "1 other");

check("a type ends inside >>", `
  macro empty { rule { <$t:type> } => { ([] as $t[]) } }
  console.log(empty<Array<Array<number>>>);
`, "[]", { filename: "main.ts" });

check("the user's macro wins over a class of the same name", `
  macro num { rule { one } => { 1 } }
  macroclass block { rule { begin $e:expr end } }
  macro m { rule { ($n:num) } => { $n } rule { ($b:block) } => { $b$e } rule { ($t) } => { "neither" } }
  console.log(m(one), m(begin 2 end), m(3), m({ }));
`, "1 2 neither neither");

checkMatches("a binding's brackets must hold a pattern", "$b:binding", { "[a, { b = 1 }]": true, "[1, 2]": false, "{ a: 1 }": false, "[a.b]": false });
