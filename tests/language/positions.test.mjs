// Where a macro's name is a call, and where it is only a word.
import assert from "node:assert/strict";
import { test } from "node:test";
import { check, expand } from "../support/expand.mjs";

check("a class member", `
  macro reader { rule { $name = $v:expr; } => { #value = $v; get $name() { return this.#value; } } }
  class Point { reader x = 1; reader y = 2; sum() { return this.x + this.y; } }
  console.log(new Point().sum());
`, "3");

check("an object property, also one that expands to nothing", `
  macro flags { rule { [$f:ident (,) ...] } => { $($f: true) (,) ... } }
  console.log({ flags [a, b], c: 0 }, { flags [], c: 0 }, { c: 0, flags [] });
`, "{ a: true, b: true, c: 0 } { c: 0 } { c: 0 }");

check("a switch case, first or after another's statements", `
  macro on { rule { $k:lit (|) ... -> $r:expr; } => { $(case $k:) ... return $r; } }
  function size(n) { switch (n) { on 1 | 2 -> "small"; case 3: n++; on 4 -> n; default: return "large"; } }
  console.log(size(2), size(3), size(5));
`, "small 4 large");

check("a parameter of a function, a method or an arrow", `
  macro required { rule { $name:ident } => { $name = (() => { throw new Error($string($name)); })() } }
  function f(required a) {}
  for (const g of [f, { m(b = 0, required c) {} }.m, (required d) => d]) try { g(); } catch (error) { console.log(error.message); }
`, ["a", "c", "d"]);

test("a type, wherever one stands", () => {
  const code = expand(`
    macro Maybe { rule { ($t:type) } => { $t | null } }
    let a: Maybe(A);
    type B = Array<Maybe(A)>;
    interface C { c: Maybe(A) }
    function d<T extends Maybe(A)>(p: Maybe(A)): Maybe(A) { return p as Maybe(A); }
  `, { filename: "main.ts" });
  assert.equal(code.match(/A \| null/g).length, 7, code);
});

check("every place of an expression", `
  macro one { rule { } => { 1 } }
  class A extends (one, Object) { static [one] = one; static { console.log(one, this[1]); } }
  const { [one]: a = one, ...rest } = { }, f = (p = one) => p + one;
  for (let i = one; i <= one; i += one) switch (one) { case one: console.log(a, f(), rest?.[one], [...[one]], one ? one : one); }
`, ["1 1", "1 2 undefined [ 1 ] 1"]);

check("a decorator's argument, an enum's value and a default export", `
  macro one { rule { } => { 1 } }
  const tag = (n: number) => () => { console.log(n); };
  @tag(one) class A { }
  enum E { a = one }
  export default one;
  console.log(E.a);
`, ["1", "1"], { filename: "main.ts" });

check("an exported declaration", `
  macro constant { rule { $name $v:expr; } => { const $name = $v; } }
  export constant limit 3;
  console.log(module.exports.limit);
`, "3", { filename: "main.mjs" });

const match = 'macro match { rule { ($x:expr) { } } => { "macro" } }';

check("a word after a dot, or used as a key, method name or label, is not a call", `${match}
  const a = { match: 1 }, b = { match(x) { return x; } }, c = { get match() { return 3; } };
  class D { match(x) { } static async *match(x) { } #match = 4; read() { return this.#match; } }
  const { match: e } = a;
  match: for (;;) { break match; }
  console.log("ab".match(/b/)[0], a?.match, b.match(2), c.match, new D().read(), e, match (0) { });
`, "b 1 2 3 4 1 macro");

check("nor is an ordinary parameter, field or shorthand property", `${match}
  function f(match) { return { match }; }
  const g = (a, match = 2) => match, h = match => match, i = ({ match }) => match, j = (...match) => match;
  class A { match = 1; } class B { match; }
  try { throw 5; } catch (match) { console.log(f(1), g(), h(3), i({ match: 4 }), j(), new A().match, "match" in new B(), match); }
`, "{ match: 1 } 2 3 4 [] 1 true 5");

check("nor is a member of a type, an enum's member, or an imported or exported name", `${match}
  interface I { match: string; match2(match: number): void }
  type T = { match(x: number): void } | [match: string];
  enum E { match }
  class A { match?: number; constructor(match?: number) {} }
  const local = E.match;
  export { local as match };
  console.log(module.exports.match);
`, "0", { filename: "main.ts" });

test("a type macro's result stays whole, and its > may be a piece of a longer token", () => {
  const maybe = "macro Maybe { rule { <$t:type> } => { $t | null } }";
  const types = (source) => expand(`${maybe} ${source}`, { filename: "main.ts" }).trim();
  assert.equal(types("let a: Maybe<1>= null;"), "let a: 1 | null= null;");
  assert.equal(types("type A = Maybe<1>[] | keyof Maybe<2>;"), "type A = (1 | null)[] | keyof (2 | null);");
  assert.equal(types("type A = Set<Maybe<Maybe<1>>>;"), "type A = Set<1 | null | null>;");
});

check("a template's JSX attributes may repeat, or be optional", `
  macro element {
    rule { ($tag:ident $($name:ident = $value:expr) (,) ... $(; $id:str)?) } => { <$tag $($name={$value}) ... $(id={$id})? /> }
  }
  console.log(element(a b = 1, c = 2), element(p; "x"));
`, '<a b="1" c="2"></a> <p id="x"></p>', { filename: "main.jsx" });

check("a template may call a macro for a property's name", `
  macro same { rule { $x } => { $x } }
  macro get { rule { $object $key } => { $object . same $key } }
  console.log(get Math PI === Math.PI, { same: 1 }.same);
`, "true 1");

check("an infix macro may make the body of an if a statement", `
  macro unless { rule infix { $work:expr | $test:expr; } => { if (!$test) $work; } }
  if (false) console.log(3) unless false; else console.log(4);
  for (const n of [1, 2]) console.log(n) unless n === 1;
`, ["4", "2"]);

check("type arguments may end an operator's operand", `
  operator (|>) 1 left { $x, $f } => #{ $f($x) }
  const same = <T>(x: T) => x;
  1 |> same<number> |> console.log;
`, "1", { filename: "main.ts" });

check("a member macro may follow modifiers, and have arguments that are no parameters", `
  macro on { rule { ($event:str) $body:block } => { ["on" + $event]() $body } }
  class A { on ("x") { return 1; } static on ("y") { return 2; } on(z) { return z; } }
  console.log(new A().onx(), A.ony(), new A().on(3), { on ("w") { return 4; } }.onw());
`, "1 2 3 4");

check("a keyword's macro is called after async, if it gives that keyword", `
  let function = macro {
    rule { $name:ident () { $body ... } } => { function $name() { console.log($string($name)); $body ... } }
    rule { $name:ident ($x) $body } => { const $name = 0; }
  }
  async function traced() { await 0; }
  async function plain(x) { return x; }
  await traced();
  console.log(await plain(1));
`, ["traced", "1"]);

check("a call's own semicolon may stand before the while of a do", `
  macro hello { rule { } => { console.log("hello"); } }
  do hello; while (false);
`, "hello");
