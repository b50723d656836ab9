// Metamorphisms: nonterminals of the user's own, translated as they are parsed.
import { check, checkError } from "../support/expand.mjs";

check("one result, and recursion through the pattern", `
  macro path: expr { rule { ($p:steps) } => { $p } }
  metamorph steps: expr { rule { $s:ident } => { [$string($s)] } rule { $s:ident / $rest:steps } => { [$string($s), ...$rest] } }
  console.log(path(a / b / c));
`, "[ 'a', 'b', 'c' ]");

check("several results, of different classes", `
  macro bind: expr { rule { ($b:bindings) $body:block } => { (($b$names) => $body)($b$values) } }
  metamorph bindings: (names: params, values: exprs) {
    rule { $n:ident = $v:expr; $rest:bindings } => { $n, $rest$names } { $v, $rest$values }
    rule { } => { } { }
  }
  const a = 10;
  console.log(bind (a = 1; b = a;) { return [a, b]; }, bind () { return a; });
`, "[ 1, 10 ] 10");

check("mutual recursion, and recursion inside brackets", `
  macro lisp: expr { rule { $f:form } => { $f } }
  metamorph form: expr { rule { $n:num } => { $n } rule { (+ $a:sum) } => { $a } rule { (* $a:form $b:form) } => { $a * $b } }
  metamorph sum: expr { rule { $f:form $rest:sum } => { $f + $rest } rule { } => { 0 } }
  console.log(lisp (* (+ 1 2) (+ 3 (* 2 2))));
`, "21");

check("a metamorphism may be repeated or optional", `
  metamorph unit: expr { rule { $n:num h } => { $n * 60 } rule { $n:num min } => { $n } }
  macro minutes: expr { rule { ($u:unit (,) ...+ $(less $d:unit)?) } => { $u (+) ... $(- $d)? } }
  console.log(minutes(1 h, 5 min), minutes(2 h less 1 min));
`, "65 119");

check("a metamorphism is compared by the tokens that it can start with", `
  metamorph answer: expr { rule { yes } => { true } rule { no } => { false } }
  macro read: expr { rule { ($i:ident) } => { "name" } rule { ($a:answer) } => { $a } rule { (no) } => { "token" } }
  console.log(read(yes), read(no), read(maybe));
`, "true token name");

check("an untyped macro may use one", `
  metamorph answer: expr { rule { yes } => { 1 + 1 } rule { no } => { 0 } }
  macro read { rule { ($a:answer) } => { $a * 3 } rule { ($t) } => { "other" } }
  console.log(read(yes), read(1));
`, "6 other");

check("its templates share the variables of the call that uses it, and no other call's", `
  macro numbered: stmts { rule { { $names:names } } => { let next = 0; $names } }
  metamorph names: stmts { rule { $n:ident $rest:names } => { const $n = next++; $rest } rule { } => { } }
  numbered { a next b }
  numbered { c }
  console.log(a, next, b, c);
`, "0 1 2 0");

check("the macro sees a variable that the metamorphism declares", `
  metamorph setting: stmt { rule { quiet } => { const volume = 1; } rule { loud } => { const volume = 11; } }
  macro play: stmt { rule { $s:setting $e:expr; } => { { $s console.log(volume, $e); } } }
  const volume = "caller's";
  play loud volume;
`, "11 caller's");

check("its templates may call typed macros", `
  macro square: expr { rule { ($e:expr) } => { $e ** 2 } }
  metamorph area: expr { rule { side $n:num } => { square($n) } }
  macro of: expr { rule { $a:area } => { $a } }
  console.log(of side 3);
`, "9");

check("a list of five hundred items", `
  macro list: expr { rule { ($i:items) } => { [$i] } }
  metamorph items: exprs { rule { $n:num $rest:items } => { $n, $rest } rule { } => { } }
  console.log(list(${"1 ".repeat(500)}).length);
`, "500");

check("rules that share a recursive prefix do not multiply the work", `
  macro calc: expr { rule { $e:sum } => { $e } }
  metamorph sum: expr { rule { $a:atom } => { $a } rule { $a:atom plus $b:sum } => { $a + $b } rule { $a:atom minus $b:sum } => { $a - $b } }
  metamorph atom: expr { rule { $n:num } => { $n } rule { [$e:sum] } => { $e } }
  console.log(calc ${"[".repeat(40)}1 plus 2${"]".repeat(40)});
`, "3");

const refused = {
  "left recursion": ["metamorph sum: expr { rule { $a:sum plus $b:num } => { $a + $b } rule { $n:num } => { $n } }", /left/],
  "left recursion through another": ["metamorph ping: expr { rule { $a:pong x } => { 1 } rule { y } => { 1 } } metamorph pong: expr { rule { $a:ping z } => { 1 } }", /ping.*pong|pong.*ping/s],
  "left recursion behind an empty match": ["metamorph none: exprs { rule { } => { } } metamorph list: expr { rule { $n:none $l:list x } => { 1 } rule { y } => { 1 } }", /left/],
  "matching no finite input": ["metamorph forever: expr { rule { again $rest:forever } => { $rest } }", /forever/],
  "a template of the wrong class": ["metamorph m: expr { rule { x } => { return; } }", /expr/],
  "a result used as another class": ["metamorph s: stmt { rule { x } => { return; } } macro m: expr { rule { $v:s } => { 1 + $v } }", /\$v/],
  "too few templates": ["metamorph m: (a: expr, b: expr) { rule { x } => { 1 } }", /./],
  "rules that are the same": ["metamorph m: expr { rule { x } => { 1 } rule { x } => { 2 } }", /same|apart/],
  "a variable with no class": ["metamorph m: expr { rule { $x } => { 1 } }", /\$x/],
  "a cycle through a macro": ["macro outer: expr { rule { $i:inner } => { $i } } metamorph inner: expr { rule { x } => { outer x } }", /outer.*inner|inner.*outer/s],
};
for (const [fault, [definition, message]] of Object.entries(refused)) {
  checkError(`refused at the definition: ${fault}`, `\n${definition} // error\n`, message);
}

checkError("a failed match names what the metamorphism wanted, where it stopped", `
  metamorph turn: expr { rule { left } => { -1 } rule { right } => { 1 } }
  macro route: expr { rule { { $t:turn (,) ... } } => { [$t (,) ...] } }
  route {
    left,
    back // error
  };
`, /left.*right|turn/s);

check("a metamorphism is compared by all that it can start with", `
  metamorph side: str { rule { left $n:num } => { "side" } rule { right $n:num } => { "side" } }
  metamorph loose: str { rule { it } => { "loose" } rule { $e:expr } => { "loose" } }
  metamorph colour: str { rule { red } => { "colour" } rule { blue } => { "colour" } }
  macro m: str {
    rule { ($s:side) } => { $s }
    rule { (left $e:expr) } => { "token" }
    rule { [$l:loose] } => { $l }
    rule { [$c:colour] } => { $c }
    rule { [$i:ident] } => { "name" }
  }
  console.log(m(left 1), m(right 1), m[it], m[1 + 1], m[red]);
`, "token side name loose colour");
