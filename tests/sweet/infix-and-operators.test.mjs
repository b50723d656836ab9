// Infix macros and operators, as sweet.js's manual describes them and as sweet.js 0.7.8 behaves.
import { check, checkError } from "../support/expand.mjs";

check("an infix rule reaches back over a statement's start", `
  macro unless { rule infix { return $value:expr | $guard:expr } => { if (!$guard) { return $value; } } }
  function grade(n) { return "low" unless n > 5; return "high"; }
  console.log(grade(1), grade(9));
`, "low high");

check("an infix case has the name on its right", `
  macro named { case infix { $left | $name $right } => { letstx $s = [makeValue(unwrapSyntax(#{ $name }), null)]; return #{ [$left, $s, $right] }; } }
  console.log(1 named 2);
`, "[ 1, 'named', 2 ]");

check("with nothing on the left, an infix rule gives way to the next", `
  macro to { rule infix { $from:lit | $end:lit } => { [$from, $end] } rule { $end:lit } => { [0, $end] } }
  console.log(2 to 5, (to 5));
`, "[ 2, 5 ] [ 0, 5 ]");

check("a postfix macro", `
  macro minutes { rule infix { $n:lit | } => { $n * 60 } }
  console.log(3 minutes);
`, "180");

const into = "macro into { rule infix { ($arg ...) | $f:expr } => { $f($arg ...) } }";
check("an infix rule may take a whole term", `${into} console.log((1, 5) into Math.max);`, "5");
checkError("an infix rule may not take a call's arguments", `${into}\nMath.abs(5) into Math.max; // error`, /into/);

const wrapped = `
  macro token { rule infix { $left | } => { [$left] } }
  macro expression { rule infix { $left:expr | } => { [$left] } }
  var a = 1, b = 2, x, o = { b: 3 };
`;
checkError("an infix rule may not take a member's name", `${wrapped} o.b token; // error`, /token/);
check("after a binary expression, a token is its last operand and an expr is all of it", `${wrapped} console.log(a + b token, a + b expression);`, "12 [ 3 ]");
check("an expr on the left stops at an assignment or a conditional", `${wrapped} x = b expression; console.log(x, a ? a : b expression);`, "[ 2 ] 1");

check("the left side is already expanded", `
  macro seven { rule { } => { 7 } }
  macro isLiteral { rule infix { $x:lit | } => { true } rule infix { $x | } => { false } }
  console.log(seven isLiteral);
`, "true");

check("the left side crosses a line break", `
  macro squared { rule infix { $x:lit | } => { $x * $x } }
  var n = 4
    squared;
  console.log(n);
`, "16");

check("the left side may be the previous statement's semicolon", `
  macro after { rule infix { ; | } => { ; console.log("a semicolon") } rule { } => { console.log("nothing") } }
  var n = 1; after
`, "a semicolon");

check("a repetition on the left", `
  macro (->) { rule infix { ($p:ident (,) ...) | $body:expr } => { function ($p (,) ...) { return $body; } } }
  console.log([1, 2, 3].reduce((a, b) -> a * 10 + b));
`, "123");

check("a right-associative operator that binds tighter than +", `
  operator (^^) 14 right { $base, $power } => #{ Math.pow($base, $power) }
  console.log(1 + 2 ^^ 3 ^^ 2 - 13);
`, "500");

check("a left-associative operator, named by a word", `
  operator over 13 left { $a, $b } => #{ [$a, $b] }
  console.log(JSON.stringify(1 over 2 over 3));
`, "[[1,2],3]");

check("a unary operator takes as much as its precedence allows", `
  operator tight 14 { $x } => #{ [$x] }
  operator loose 1 { $x } => #{ [$x] }
  console.log(tight 1 + 2, loose 1 + 2);
`, "12 [ 3 ]");

check("one name may be unary and binary", `
  operator (~~>) 14 { $x } => #{ [0, $x] }
  operator (~~>) 12 left { $a, $b } => #{ [$a, $b] }
  console.log(~~> 1, 2 ~~> 3);
`, "[ 0, 1 ] [ 2, 3 ]");

check("operands stay whole", `
  operator times 1 left { $a, $b } => #{ $a * $b }
  console.log(1 + 2 times 3 + 4);
`, "21");

check("an operator and an infix macro work together", `
  macro (=>) { rule infix { $param:ident | $body:expr } => { function ($param) { return $body; } } }
  operator (|>) 1 left { $value, $f } => #{ $f($value) }
  var result = 4 |> n => n * n
                 |> m => m + 1;
  console.log(result);
`, "17");

check("an operator chains promises", `
  macro (=>) { rule infix { ($param ...) | { $body ... } } => { function ($param ...) { $body ... } } }
  operator (>>=) 12 left { $first, $next } => #{ $first.then($next) }
  function ready(value) { return { then: function (f) { return ready(f(value)); } }; }
  ready("[1]") >>= JSON.parse >>= (list) => { console.log(list); }
`, "[ 1 ]");

check("built-in operators can be replaced", `
  function pair(a, b) { return [a, b]; }
  operator + 12 left { $a, $b } => #{ pair($a, $b) }
  operator == 9 left { $a, $b } => #{ $a === $b }
  console.log(JSON.stringify(1 + 2 * 3 + 4), "1" == 1);
`, "[[1,6],4] false");

const binaryPrecedence = {
  13: ["*", "/", "%"], 12: ["+", "-"], 11: ["<<", ">>", ">>>"], 10: ["<", "<=", ">", ">="],
  9: ["==", "!=", "===", "!=="], 8: ["&"], 7: ["^"], 6: ["|"], 5: ["&&"], 4: ["||"],
};
for (const [level, signs] of Object.entries(binaryPrecedence)) {
  // The probes print their right operand, which shows how much of the expression they took.
  const apply = (text) => new Function(`return ${text}`)();
  check(`${signs.join(" ")} have precedence ${level}`, `
    operator above ${level}.25 left { $a, $b } => #{ seen($b) }
    operator below ${level - 1}.75 left { $a, $b } => #{ seen($b) }
    function seen(right) { console.log(right); }
    ${signs.map((sign) => `0 above 29 ${sign} 3; 0 below 29 ${sign} 3;`).join("\n")}
  `, signs.flatMap((sign) => [29, apply(`29 ${sign} 3`)]));
}

check("unary operators have precedence 14", `
  operator above 14.5 left { $a, $b } => #{ seen($a) }
  operator below 13.75 left { $a, $b } => #{ seen($a) }
  function seen(left) { console.log(left); }
  -1 above 0; -1 below 0; typeof 1 above 0; typeof 1 below 0;
`, ["1", "-1", "1", "number"]);

check("an operator below assignment may be spelt like one, or start like one", `
  operator (>>=) 1 left { $a, $b } => #{ "(" + $a + $b + ")" }
  operator (=<<) 1 left { $a, $b } => #{ "[" + $a + $b + "]" }
  operator (?>) 1 left { $a, $b } => #{ "<" + $a + $b + ">" }
  console.log("a" >>= "b" + 1 >>= "c", "a" =<< "b" =<< "c", "a" ?> "b" ?> "c");
`, "((ab1)c) [[ab]c] <<ab>c>");

check("a name that starts with a colon is no label", `
  macro (:=) { rule infix { $x:ident | $e:expr } => { var $x = $e } }
  operator (::) 5 left { $a, $b } => #{ console.log($a, $b) }
  a := 1;
  a :: 2;
`, "1 2");

check("a macro may follow a declared name", `
  macro (<-) { rule infix { const $x:ident | $f:ident ($a:expr); $rest ... } => { $f($a, ($x) => { $rest ... }) } }
  macro is { rule { } => { = } }
  const twice = (n, then) => then(n * 2);
  (() => { const x <- twice(1); const y <- twice(x); let z is x + y; console.log(z); })();
`, "6");

check("an infix macro may follow continue, break or a type", `
  macro unless {
    rule infix { continue | $c:expr; } => { if (!$c) continue; }
    rule infix { break $label:ident | $c:expr; } => { if (!$c) break $label; }
  }
  macro into { rule infix { $l:expr | $f:ident } => { $f($l) } }
  all: for (const n of [1, 2, 3]) { continue unless n > 1; break all unless n < 3; console.log(n as number into String); }
`, "2", { filename: "main.ts" });

check("a name of several punctuators needs no parentheses", `
  operator ?? 4 left { $a, $b } => #{ [$a, $b] }
  operator |> 1 left { $a, $f } => #{ $f($a) }
  macro -> { rule infix { $x:ident | $e:expr } => { (($x) => $e) } }
  1 ?? (n -> n + 1)(1) |> console.log;
`, "[ 1, 2 ]");
