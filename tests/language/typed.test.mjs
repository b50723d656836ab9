// Typed macros: checked when defined and when called, chosen by specificity, and sure to end.
import { check, checkError } from "../support/expand.mjs";

const tsx = { filename: "main.tsx" };

check("a macro of each result class stands where that class may", `
  macro anIdent: ident { rule { () } => { Math } }
  macro aNum: num { rule { () } => { 1 } }
  macro aStr: str { rule { () } => { "s" } }
  macro aLit: lit { rule { () } => { null } }
  macro anExpr: expr { rule { () } => { 1 + 1 } }
  macro someExprs: exprs { rule { () } => { 3, 4 } }
  macro anElement: jsx { rule { () } => { <b /> } }
  macro aType: type { rule { () } => { number | string } }
  macro someParams: params { rule { [$p:ident] } => { skipped, $p } }
  macro aProp: prop { rule { [$k:ident] } => { $k: 5 } }
  macro someProps: props { rule { [] } => { b: 6, c: 7 } }
  macro aMember: member { rule { $k:ident; } => { $k = 8; } }
  macro someMembers: members { rule { []; } => { e = 9; f() { return this.d + this.e; } } }
  macro someCases: cases { rule { (); } => { case 0: case 1: return "case"; } }
  macro aDecl: decl { rule { $n:ident; } => { const $n = 10; } }
  macro aBlock: block { rule { () } => { { console.log("block"); } } }
  macro aStmt: stmt { rule { (); } => { if (true) console.log("stmt"); } }
  macro someStmts: stmts { rule { (); } => { console.log("one"); console.log("two"); } }
  const n: aType() = anExpr() * 2;
  console.log(anIdent().abs(aNum()), aStr(), aLit(), n, [someExprs(), 0], anElement(), { aProp [a], someProps [] });
  class A { aMember d; someMembers []; }
  function f(someParams [key]) { switch (key) { someCases(); } }
  aDecl ten;
  console.log(new A().f(), f(9, 1), ten);
  aBlock()
  aStmt();
  someStmts();
`, ["1 s null 4 [ 3, 4, 0 ] <b></b> { a: 5, b: 6, c: 7 }", "17 case 10", "block", "stmt", "one", "two"], tsx);

/** A test that the definition, on one line and never called, is refused. */
function checkRefused(name, definition, message) {
  checkError(name, `\n${definition} // error\n`, message, tsx);
}

checkRefused("an unknown result class", "macro m: expression { rule { } => { 1 } }", /expression/);
checkRefused("a variable with no class", "macro m: expr { rule { ($x) } => { 1 } }", /\$x/);
checkRefused("a statement where an expression must stand", "macro m: expr { rule { $s:stmt } => { 1 + $s } }", /\$s/);
checkRefused("an expression where a name must stand", "macro m: stmt { rule { ($e:expr) } => { let $e = 1; } }", /\$e/);
checkRefused("an expression as a member's name", "macro m: expr { rule { ($e:expr) } => { a.$e } }", /\$e/);
checkRefused("a type where an expression must stand", "macro m: expr { rule { ($t:type) } => { f($t) } }", /\$t/);
checkRefused("a list where one expression must stand", "macro m: expr { rule { ($e:exprs) } => { 1 + $e } }", /expression/);
checkRefused("a statement as a function's body", "macro m: expr { rule { $s:stmt } => { function () $s } }", /\$s/);
checkRefused("a template that is not of the result class", "macro m: expr { rule { } => { if (a) b; } }", /expr/);
checkRefused("two statements for one", "macro m: stmt { rule { } => { a(); b(); } }", /stmt|statement/);
checkRefused("an empty template for an expr", "macro m: expr { rule { } => { } }", /expr/);
checkRefused("a mistake deep in a function of the template", "macro m: expr { rule { } => { () => { return [{ a: 1 + }]; } } }", /expr/);
checkRefused("a template that fails when a repetition is empty", "macro m: expr { rule { ($x:num ...) } => { $x (+) ... } }", /./);
checkRefused("a template that fails when a repetition has two items", "macro m: expr { rule { ($x:num ...) } => { [$x ...] } }", /./);
checkRefused("a template that fails without its optional part", "macro m: expr { rule { ($($x:num)?) } => { 1 + $($x)? } }", /./);
checkRefused("a template that calls a typed macro wrongly", "macro a: expr { rule { ($n:num) } => { $n } } macro b: expr { rule { ($s:str) } => { a($s) } }", /`a`|\$s/);

check("a template may rely on one-or-more", "macro sum: expr { rule { ($x:num ...+) } => { $x (+) ... } } console.log(sum(1 2 3));", "6");

check("a declaration, or a list, spliced where one statement must stand gets braces", `
  macro when: stmt { rule { ($c:expr) $s:stmt } => { if ($c) $s } }
  macro both: stmts { rule { ; } => { console.log("a"); console.log("b"); } }
  when (true) const inner = console.log("ran");
  when (true) class Inner { }
  when (false) both;
  console.log(typeof inner, typeof Inner);
`, ["ran", "undefined undefined"]);

const reset = "macro reset: stmt { rule { ($e:expr); } => { $e = 0; } }";
check("an expr that the template assigns to may be any target", `${reset} let a, o = { }; reset(a); reset(o.p); reset(o["q"]); console.log(a, o);`, "0 { p: 0, q: 0 }");
checkError("an expr that the template assigns to is checked at the call", `${reset}\nreset(1 + 2); // error`, /assign/);
checkError("an early error is still possible", "macro def: stmt { rule { $n:ident; } => { let $n; } }\nlet a;\ndef a; // error", /`a`|'a'/);

const places = `
  macro skip: stmt { rule { (); } => { { } } }
  macro one: expr { rule { [] } => { 1 } }
  macro field: member { rule { []; } => { a = 1; } }
  macro several: exprs { rule { () } => { 1, 2 } }
`;
checkError("a stmt cannot stand in an expression", `${places}const x = 1 + skip(); // error`, /skip/);
checkError("an expr cannot stand for a member", `${places}class A { one [] } // error`, /one/);
checkError("a member cannot stand for a statement", `${places}field []; // error`, /field/);
checkError("a list cannot be an operand", `${places}const x = 1 + several(); // error`, /several/);
checkError("an argument of the wrong class is the caller's error", "macro m: expr { rule { ($n:num) } => { $n } }\nm('s'); // error", /num/);

check("a result is one node", `
  macro negative: expr { rule { } => { -2 } }
  macro identity: expr { rule { } => { (x) => x } }
  macro record: expr { rule { } => { { a: 1 } } }
  macro maybe: stmt { rule { ; } => { if (false) console.log("no"); } }
  record.a;
  if (true) maybe; else console.log("stolen");
  console.log(negative ** 2, identity(3), (() => record)());
`, "4 3 { a: 1 }");

// Each is a narrow pattern, a wide one, an input that both match, and one that only the wide one does.
const ranks = [
  ["nil", "$x:ident", "nil", "a"], ["0", "$x:num", "0", "1"], ["$x:num", "$x:lit", "1", "null"], ["$x:str", "$x:lit", "'s'", "1"],
  ["$x:num", "$x:expr", "1", "1 + 1"], ["$x:lit", "$x:expr", "true", "a"], ["$x:ident", "$x:expr", "a", "a.b"], ["$x:jsx", "$x:expr", "<a />", "a"],
  ["$x:ident", "$x:binding", "a", "[a]"], ["$x:ident", "$x:type", "A", "A[]"], ["$x:expr", "$x:stmt", "f()", "if (a) b;"],
  ["$x:block", "$x:stmt", "{ }", "f();"], ["$x:decl", "$x:stmt", "let a;", "f();"], ["$x:expr", "$x:exprs", "a", "a, b"],
  ["$x:stmt", "$x:stmts", "a;", "a; b;"], ["$x:prop", "$x:props", "a: 1", ""], ["$x:member", "$x:members", "a = 1;", ""],
  ["$x:expr", "$x:token", "a", "+"], ["$x:num, $y:expr", "$x:expr, $y:num", "1, 2", "a, 2"], ["[$x:num]", "[$x:expr]", "[1]", "[a]"],
];
for (const [narrow, wide, both, wideOnly] of ranks) {
  const rules = [`rule { (${narrow}) } => { "narrow" }`, `rule { (${wide}) } => { "wide" }`];
  check(`${narrow} beats ${wide} in either order`, `
    macro first: expr { ${rules.join(" ")} }
    macro last: expr { ${rules.toReversed().join(" ")} }
    console.log(first(${both}), last(${both}), first(${wideOnly}), last(${wideOnly}));
  `, "narrow narrow wide wide", tsx);
}

check("a longer rule beats a shorter, but only if it matches whole", `
  macro span: expr { rule { $a:num } => { [$a] } rule { $a:num, $b:num } => { [$a, $b] } }
  console.log(span 1, 2, span 3, "s");
`, "[ 1, 2 ] [ 3 ] s");

check("a literal word ends the repetition or list before it", `
  macro names: expr { rule { $n:ident ... end } => { [$($string($n)) (,) ...] } }
  macro begin: stmt { rule { $s:stmts end } => { { $s } } }
  begin const list = names a b end; console.log(list); end
`, "[ 'a', 'b' ]");

checkRefused("two rules that are the same", "macro m: expr { rule { ($a:expr) } => { 1 } rule { ($b:expr) } => { 2 } }", /same|apart/);
checkRefused("rules that first differ in overlapping classes", "macro m: expr { rule { $a:block x } => { 1 } rule { $a:expr y } => { 2 } }", /block.*expr|expr.*block/s);
checkRefused("a repetition whose end cannot be seen", "macro m: expr { rule { ($a:expr ... $b:num) } => { 1 } }", /end/);
checkRefused("an optional part whose end cannot be seen", "macro m: expr { rule { ($($a:ident)? $b:ident) } => { 1 } }", /optional|end/);

check("classes that cannot overlap need no order", `
  macro m: expr { rule { ($a:num ... $b:str) } => { "numbers" } rule { ($a:ident) } => { "name" } rule { ($a:block) } => { "block" } }
  console.log(m(1 2 "s"), m(a), m({ }));
`, "numbers name block");

check("typed macros of one block see each other in any order", `
  macro four: expr { rule { } => { double(double(1)) } }
  macro double: expr { rule { ($e:expr) } => { $e * 2 } }
  console.log(four);
`, "4");

checkRefused("a macro that calls itself", "macro again: expr { rule { } => { 1 + again } }", /again/);
checkRefused("a longer cycle is printed", "macro a1: expr { rule { } => { b2 } } macro b2: expr { rule { } => { () => [c3] } } macro c3: expr { rule { } => { a1 } }", /a1.*b2.*c3|b2.*c3.*a1|c3.*a1.*b2/s);
checkRefused("a call of an untyped macro", "macro loose { rule { } => { 1 } } macro m: expr { rule { } => { loose } }", /loose/);

check("a key, a member or a local with the macro's name makes no cycle", `
  macro size: expr { rule { } => { ((size) => ({ size: size }).size)(3) } }
  console.log(size);
`, "3");

check("a name that is substituted or joined is never a call", `
  macro kind: expr { rule { ($n:ident) } => { typeof $n } }
  macro joined: expr { rule { ($n:ident) } => { typeof $concat(join, $n) } }
  console.log(kind(kind), joined(ed));
`, "undefined undefined");

check("an untyped macro may call a typed one, and be its argument", `
  macro double: expr { rule { ($e:expr) } => { $e * 2 } }
  macro sum { rule { ($x) } => { $x } rule { ($x $r ...) } => { $x + double(sum($r ...)) } }
  console.log(sum(1 1 1));
`, "7");

check("a block macro may be an arrow's body", `
  macro giving: block { rule { $n:num } => { { return $n; } } }
  console.log((() => giving 2)());
`, "2");
