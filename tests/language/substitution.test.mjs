// One thing stays one thing, an argument is expanded once, and spread is not repetition.
import assert from "node:assert/strict";
import { test } from "node:test";
import { check, expand } from "../support/expand.mjs";

// Each is a template and an argument that would mean something else, or nothing, if the tokens were just pasted.
const wholes = [
  ["$x * 3", "1 + 2"], ["10 - $x", "3 - 2"], ["$x ** 2", "-2"], ["$x ** 2", "2 ** 3"], ["- $x", "-1"], ["typeof $x", "1 + 2"],
  ["$x ?? 5", "0 || null"], ["$x || 5", "null ?? 0"], ["$x.length", "'a' + 'b'"], ["$x.toFixed(1)", "1"], ["$x ? 1 : 2", "1 ? 0 : 1"],
  ["$x(2)", "(n) => n + 1"], ["$x(2)", "function (n) { return n; }"], ["(() => $x)().a", "{ a: 1 }"], ["new $x().length", "(() => Array)()"],
  ["$x`a`", "0 || String.raw"], ["(class extends $x {}).name", "0 || Object"], ["$x + 1", "await 1"], ["$x.getTime() > 0", "new Date"],
  ["(() => { for (let a = $x; ;) return a; })()", "'length' in []"], ["(() => { try { return $x.a; } catch { return 'threw'; } })()", "null?.b"],
];
for (const [template, argument] of wholes) {
  check(`${template} keeps ${argument} whole`, `
    macro m { rule { ($x:expr) } => { ${template} } }
    console.log(Object.is(m(${argument}), ${template.replace("$x", () => `(${argument})`)}));
  `, "true");
}

check("an object, function or class at a statement's start stays an expression", `
  macro poke { rule { ($x:expr) } => { $x.poke ??= console.log("poked"); } }
  poke({ a: 1 }) poke(function f() {}) poke(class C {})
  console.log(typeof f, typeof C);
`, ["poked", "poked", "poked", "undefined undefined"]);

check("a captured member is still a method, a target and an operand of delete", `
  macro use { rule { ($f:expr, $p:expr) } => { [$f(), $p = 2, $p++, [$p] = [7], delete $p] } }
  const o = { n: 1, get() { return this.n; } };
  console.log(use(o.get, o.n), "n" in o);
`, "[ 1, 2, 2, [ 7 ], true ] false");

check("a result that is a whole binary, conditional or assignment expression stays whole", `
  macro sum { rule { } => { 1 + 2 } }
  macro pick { rule { } => { true ? 1 : 2 } }
  macro set { rule { ($v) } => { $v = 2 } }
  let n;
  console.log(sum * 3, 3 * sum, -sum, sum.toFixed(1), pick + 10, set(n) + 1, n);
`, "9 9 -3 3.0 11 3 2");

check("an operator's result stays whole", `
  operator (%%) 14 left { $a, $b } => #{ $a + $b }
  console.log(2 * 1 %% 3, 1 %% 3 * 2);
`, "8 8");

check("** has precedence 13.5 and goes right; ?? has 4", `
  operator above 13.75 left { $a, $b } => #{ $a - $b }
  operator below 13.25 left { $a, $b } => #{ $a - $b }
  operator high 4.5 left { $a, $b } => #{ [$b] }
  operator low 3.5 left { $a, $b } => #{ [$b] }
  console.log(5 above 2 ** 2, 5 below 2 ** 2, 2 ** 3 ** 2, 0 high null ?? 1, 0 low null ?? 1);
`, "9 1 512 [ null ] [ 1 ]");

check("a captured statement does not steal an else", `
  macro either { rule { ($c:expr) $s:stmt } => { if ($c) $s else console.log("outer else"); } }
  either (true) if (false) console.log("no");
  either (false) while (false) if (false) console.log("no");
`, "outer else");

check("a produced statement does not steal an else", `
  macro when { rule { ($c:expr) $b:block } => { if ($c) $b } }
  if (true) when (false) { console.log("no"); } else console.log("stolen");
  if (false) when (true) { console.log("no"); } else console.log("outer else");
`, "outer else");

check("a captured type stays whole", `
  macro listOf { rule { ($t:type) } => { $t[] } }
  const list: listOf(string | number) = [1];
  console.log(list);
`, "[ 1 ]", { filename: "main.ts" });

test("parentheses are printed only where needed", () => {
  const code = expand(`
    macro use { rule { ($x:expr) } => { f($x, $x * 2, $x + 1, [$x]) } }
    macro listOf { rule { ($t:type) } => { $t[] } }
    use(a); use(a + b);
    let x: listOf(A), y: listOf(A | B);
  `, { filename: "main.ts" });
  assert.equal(code.replace(/\s/g, ""), "f(a,a*2,a+1,[a]);f(a+b,(a+b)*2,a+b+1,[a+b]);letx:A[],y:(A|B)[];");
});

check("an argument is expanded once, however many rules try it", `
  meta let calls = 0;
  macro tick { case { _ } => { return [makeValue(++calls, null)]; } }
  macro third { rule { ($x:expr, a) } => { 0 } rule { ($x:expr, b) } => { 0 } rule { ($x:expr, c) } => { [$x, $x] } }
  console.log(third(tick + 0, c), tick);
`, "[ 1, 1 ] 2");

check("calls nested sixty deep, each tried by three rules, finish", `
  macro inc { rule { ($x:expr, a) } => { 0 } rule { ($x:expr, b) } => { 0 } rule { ($x:expr) } => { $x + 1 } }
  console.log(${"inc(".repeat(60)}0${")".repeat(60)});
`, "60");

check("a capture may be moved under a function, copied or dropped", `
  macro twice { rule { $s:stmt } => { (() => { $s })(); (() => { $s })(); } }
  macro never { rule { $s:stmt } => { } }
  twice var local = console.log("ran");
  never var dropped = 1;
  try { local; } catch { try { dropped; } catch { console.log("neither is declared"); } }
`, ["ran", "ran", "neither is declared"]);

check("dots that touch the next token, after a comma or an opening bracket, are spread", `
  macro joined { rule { ($a:expr, ...$b:expr) } => { [...$a, ...$b, ...[0]] } }
  macro merged { rule { ($o:expr (,) ...) } => { ({ $(...$o) (,) ... }) } }
  macro variadic { rule { () } => { ((first, ...rest) => Math.max(...rest)) } }
  console.log(joined([1], ...[2]), merged({ a: 1 }, { b: 2 }), variadic()(9, 1, 2));
`, "[ 1, 2, 0 ] { a: 1, b: 2 } 2");

check("$[...] matches and emits plain dots anywhere", `
  macro forward { rule { ($[...] $list:expr) } => { Math.max($[...] $list) } }
  console.log(forward(...[1, 3]));
`, "3");

check("the caller's spread passes through a repetition", `
  macro call { rule { ($t ...) } => { Array.of($t ...) } }
  console.log(call(0, ...[1, 2], ... [3]));
`, "[ 0, 1, 2, 3 ]");

check("a prefix operator reaches past a result, unless it awaits a finished operand or stands before **", `
  macro not { rule { $x } => { !$x } }
  macro wait { rule { $x } => { await $x } }
  macro load { rule { ($x:expr) } => { await Promise.resolve($x) } }
  macro minus { rule { ($x:expr) } => { -$x } }
  const later = async (value) => value;
  console.log(not Boolean(0), wait later(1), load("ab").length, minus(2) ** 2);
`, "true 1 2 4");

check("two comparisons do not fuse into type arguments", `
  macro swapped { rule { ($a:expr, $b:expr) } => { [$b, $a] } }
  const a = 1, b = 2;
  console.log(swapped(b > (a), a < b));
`, "[ true, true ]", { filename: "main.ts" });
