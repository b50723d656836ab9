// The examples of "Sweet.js - Hygienic Macros for JavaScript" (Disney, Faubion and Herman) and of sweet.js's design
// notes. The notes predate the language, so their macros are put into today's syntax.
import { check, checkError } from "../support/expand.mjs";

const arrow = "macro (=>) { rule infix { ($param (,) ...) | { $body ... } } => { function ($param (,) ...) { $body ... } } }";
check("arrow functions as an infix macro", `${arrow} var add = (a, b) => { return a + b; }; console.log(add(2, 3), typeof add.prototype);`, "5 object");
checkError("an infix macro does not split a call", `${arrow}\nvar f = bar(x) => { return x; } // error`, /=>/);

const paint = "var red = 'r', green = 'g', blue = 'b';";
check("invoke as a pattern class", `${paint}
  macro palette { rule { ($c:invoke(color) ...) } => { [$c (,) ...] } }
  macro color { rule { red } => { red } rule { green } => { green } rule { blue } => { blue } }
  console.log(palette(blue red));
`, "[ 'b', 'r' ]");

const color = "macro color { rule { red } rule { green } rule { blue } }";
check("identity rules as a pattern class", `${paint} ${color}
  macro palette { rule { ($c:color (,) ...) } => { [$c (,) ...] } rule { ($t ...) } => { "unknown" } }
  console.log(palette(green, blue), palette(pink));
`, "[ 'g', 'b' ] unknown");

check("`pattern` makes a class with named parts", `${paint} ${color}
  macro amount { rule { $n:lit } }
  pattern dose { $color:color $amount:amount }
  macro mix { rule { ($d:dose (,) ...) } => { [[$d$color (,) ...], [$d$amount (,) ...]] } }
  console.log(JSON.stringify(mix(red 3, blue 1)));
`, '[["r","b"],[3,1]]');

const swap = "macro swap { rule { ($x:ident, $y:ident) } => { var tmp = $x; $x = $y; $y = tmp; } }";
check("swap, and rotate on top of it", `${swap}
  macro rotate {
    rule { ($a:ident, $b:ident) } => { swap($a, $b) }
    rule { ($a:ident, $b:ident, $c:ident (,) ...) } => { swap($a, $b) rotate($b, $c (,) ...) }
  }
  var a = 1, b = 2, tmp = 3, d = 4;
  rotate(a, b, tmp, d)
  console.log(a, b, tmp, d);
`, "2 3 4 1");

check("unless", `
  macro unless { rule { ($test:expr) { $body:expr } } => { if (!$test) { $body } } }
  unless (1 > 2) { console.log("ran") }
  unless (2 > 1) { console.log("skipped") }
`, "ran");

check("swap and thunk as case macros", `
  macro swap { case { _ ($x:ident, $y:ident) } => { return #{ var tmp = $x; $x = $y; $y = tmp; }; } }
  macro thunk { case { _ ($e:expr) } => { return #{ function () { return $e; } }; } }
  var tmp = 1, b = 2, later = thunk(tmp - b);
  swap(tmp, b)
  console.log(later());
`, "1");

const letExpression = `macro let {
  case { _ ($($x:ident = $v:expr) (,) ...) { $body:expr } } => { return #{ (function ($x (,) ...) { return $body; })($v (,) ...) }; }
}`;
check("let, with several bindings", `${letExpression} var a = 10; console.log(let (a = 1, b = a) { a + b });`, "11");

check("or, on top of let, evaluates each operand once at most", `${letExpression}
  macro or {
    case { _ () } => { return #{ false }; }
    case { _ ($e:expr) } => { return #{ $e }; }
    case { _ ($e:expr, $more:expr (,) ...) } => { return #{ let (t = $e) { t ? t : or($more (,) ...) } }; }
  }
  var t = "mine", calls = 0;
  console.log(or(), or(calls++, t, calls++), calls);
`, "false mine 1");

check("cond", `
  macro cond {
    rule { { default => $fallback:expr } } => { $fallback }
    rule { { case $test:expr $[:] $value:expr, $rest ... } } => { $test ? $value : cond { $rest ... } }
  }
  function kind(x) { return cond { case x === null: "null", case Array.isArray(x): "array", default => typeof x }; }
  console.log(kind(null), kind([]), kind(1));
`, "null array number");

check("thunk and swap as primitive macros", `
  macro thunk {
    function (stx) {
      var body = makeDelim("{}", [makeKeyword("return", null), stx[1]], stx[0]);
      return { result: [makeKeyword("function", null), makeDelim("()", [], stx[0]), body], rest: stx.slice(2) };
    }
  }
  macro swap {
    function (stx, context, prevStx, prevTerms) {
      return syntaxCase(stx, context, prevStx, prevTerms) { case { _ ($x, $y) } => { return #{ var tmp = $x; $x = $y; $y = tmp; }; } };
    }
  }
  var a = 1, b = 5, later = thunk(a - b);
  swap(a, b)
  console.log(later());
`, "4");

check("a macro defined in a block, or in another macro's body, ends with it", `
  macro until { rule { ($done:expr) { $body ... } } => { while (!$done) { $body ... } } }
  function foo() { return "function"; }
  var n = 0;
  while (n < 1) { macro foo { rule { () } => { "while" } } console.log(foo()); n++; }
  until (n === 2) { macro foo { rule { () } => { "until" } } console.log(foo()); n++; }
  console.log(foo());
`, ["while", "until", "function"]);

// Only if the slash was division is `x` a token of its own.
const readings = {
  regex: ["", "a =", "a +", "a;", "return", "typeof", "case", "if (a)", "while (a)", "for (;;)", "{ }", "f(); function g() { }", "else { }", "return\n{ }"],
  division: ["a", "1", "this", "/y/", "a[0]", "a = (b)", "f (true)", "a = function g() { }", "a = function () { }", "a = { }", "a + { }", "return { }", "typeof { }", "instance"],
};
for (const [reading, prefixes] of Object.entries(readings)) {
  for (const prefix of prefixes) {
    check(`a slash after ${JSON.stringify(prefix)} starts a ${reading}`, `
      macro reading { rule { { $t ... x / g } } => { "division" } rule { { $t ... } } => { "regex" } }
      console.log(reading { 0; ${prefix} /x/g });
    `, reading);
  }
}

check("a bracket in a regex closes nothing", `
  macro first { rule { { case $pattern } } => { $pattern } }
  console.log(first { case /a}b/ }.test("a}b"));
`, "true");
