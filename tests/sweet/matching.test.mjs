// How sweet.js 0.7.8 reads and matches, where its manual is silent. Libraries rely on these.
import { check, checkError, checkMatches } from "../support/expand.mjs";

/** A macro that gives the values of its argument's tokens, spaced. */
const text = 'macro text { case { _ ($t ...) } => { return [makeValue(#{ $t ... }.map(function (s) { return s.token.value; }).join(" "), null)]; } }';

check("punctuation splits as in ES5, with # @ ... and => added", `${text}
  console.log(text(# @ ... =>), "|", text(-> =>= =!=), "|", text(** ?. ?? :: |>), "|", text(>>>= === ++));
`, "# @ ... => | - > => = = != | * * ? . ? ? : : | > | >>>= === ++");

checkMatches("a pattern sees the pieces of newer punctuation", "$a $b", { "**": true, "??": true, "?.": true, "=>": false, "==": false });
checkMatches("a literal compares values only", "a 1", { "a 1": true, '"a" 1': true, "a 0x1": true, "b 1": false });
checkMatches("_ matches one token or none", "a _", { "a b": true, "a [b c]": true, a: true, "a b c": false });
checkMatches("$[_] is an underscore", "$[_]", { _: true, a: false });
checkMatches("$[:] is a colon", "$a $[:] $b", { "x : y": true, "x y": false });
checkMatches(":lit", "$x:lit", { 1: true, "'s'": true, true: true, null: true, "-1": false, "/r/": false, "`t`": false, undefined: false });
checkMatches(":ident refuses keywords", "$x:ident", { this: false, let: false, class: false, super: false, enum: false, true: false, if: false });
checkMatches(":ident takes contextual words", "$x:ident", { yield: true, async: true, await: true, of: true, static: true, undefined: true, $: true, λ: true });
checkMatches(":token is the default class", "$x:token", { if: true, "[1, 2]": true, "+": true, "a b": false });
checkMatches("inside brackets a pattern must use every token", "$a $b", { "1 2": true, "1 2 3": false, 1: false });
checkMatches("a repetition accepts no items", "a ;...", { a: true, "a;": true, "a;;": true });
checkMatches("nothing backtracks into a group", "$($a ...) $z", { "1 2": false, 1: false });
checkMatches("a trailing separator is consumed", "$a (,) ... , $z", { "1, 2, 3": false });
checkMatches("a separated repetition leaves the last token to what follows", "$a (,) ... $z", { "1, 2, 3": true });
checkMatches("a trailing separator is accepted", "$a (,) ...", { "1, 2,": true, "1 2": false });

check("a literal does not ask what a name is bound to", `
  macro isElse { rule { (otherwise) } => { true } rule { ($x) } => { false } }
  (function (otherwise) { console.log(isElse(otherwise)); })();
`, "true");

check("a slash after a macro's name is division", `
  macro twelve { rule { } => { 12 } }
  var g = 2;
  console.log(twelve /3/g);
`, "2");

check("a pattern runs past semicolons and lines, to the end of its block", `
  macro later { rule { $rest ... } => { queue.push(function () { $rest ... }); } }
  var queue = [];
  if (true) {
    later console.log(1);
    console.log(2);
  }
  console.log(0);
  queue[0]();
`, ["0", "1", "2"]);

check("a repetition is lazy when more pattern follows", `
  macro around { rule { ($a ... x $b ...) } => { [[$a (,) ...], [$b (,) ...]] } }
  macro last { rule { ($a ... $z) } => { $z } }
  macro both { rule { ($a ... $b ...) } => { [[$a (,) ...], [$b (,) ...]] } }
  var x = 0;
  console.log(JSON.stringify([around(1 2 x 3 x 4), last(1 2 3), both(1 2)]));
`, "[[[1,2],[3,0,4]],3,[[],[1,2]]]");

check("outside brackets, a lazy repetition takes nothing", `
  macro next { rule { $a ... $z } => { [$a (,) ...].length + $z } }
  console.log(next 5, 6);
`, "5 6");

check("outside brackets, a trailing separator is consumed too", `
  macro sum { rule { $n:lit (,) ... } => { $n (+) ... } }
  console.log([sum 1, 2, * 10]);
`, "[ 30 ]");

check("an invoked class may match nothing", `
  macro star { rule { * } => { "starred" } rule { } => { "plain" } }
  macro kind { rule { ($s:star $name:ident) } => { $s } }
  macro items { rule { [$i:slot (,) ...] } => { [$i (,) ...].join() } }
  macro slot { rule { $x:ident } => { "name" } rule { } => { "hole" } }
  console.log(kind(* f), kind(f), items [a,,b], items [], items [a,]);
`, "starred plain name,hole,name hole name");

check("with a macroclass the variable itself is empty; with a named group it is the tokens", `${text}
  macroclass sum { rule { $a + $b } }
  macro viaClass { rule { ($x:sum) } => { text(< $x > $x$b) } }
  macro viaGroup { rule { ($x:($a + $b)) } => { text(< $x > $x$b $b) } }
  console.log(viaClass(1 + 2), "|", viaGroup(1 + 2));
`, "< > 2 | < 1 + 2 > 2 $b");

check("with a macro as class there are no parts", `${text}
  macro sum { rule { $a + $b } => { $b } }
  macro parts { rule { ($x:sum) } => { text($x $x$a) } }
  console.log(parts(1 + 2));
`, "2 $x$a");

checkError("throwSyntaxCaseError abandons the whole macro", `
  macro picky { case { _ $x } => { throwSyntaxCaseError("not this one"); } case { _ $x } => { return #{ 1 }; } }
  picky 1;
`, /picky/);

check("an expr is one parenthesised token to the next macro", `
  macro count { case { _ ($t ...) } => { return [makeValue(#{ $t ... }.length, null)]; } }
  macro inside { rule { ($e:expr) } => { count $e } }
  macro outside { rule { ($e:expr) } => { count($e) } }
  macro inner { case { _ ($e:expr) } => { return [makeValue(#{ $e }[0].token.value + #{ $e }[0].token.inner.length, null)]; } }
  console.log(inside(a + b), inside(a), outside(a + b), inner(a + b), inner(a));
`, "3 1 1 ()3 ()1");

check("an identity rule, or a named group, gives an expr back without parentheses", `${text}
  macro bare { rule { $e:expr } }
  macro viaRule { rule { ($b:bare) } => { text($b) } }
  macro viaGroup { rule { ($g:($e:expr)) } => { text($g) } }
  console.log(viaRule(a + b), "|", viaGroup(a + b));
`, "a + b | a + b");

check("a named function captured as an expr declares nothing", `
  macro statement { rule { $e:expr } => { $e; } }
  statement function hidden() { }
  console.log(typeof hidden);
`, "undefined");

check("matching an expr expands operands and arguments, but not arrays, objects or bodies", `
  macro one { rule { } => { 1 } }
  macro leaves {
    case { _ ($e:expr) } => {
      function values(list) { return list.map(function (s) { return s.token.inner ? values(s.token.inner) : s.token.value; }).join(""); }
      return [makeValue(values(#{ $e }), null)];
    }
  }
  console.log(leaves(one + (one) + f(one)), leaves([one]), leaves({ a: one }), leaves(function () { one }));
`, "1+1+f1 one a:one functionone");

checkError("a macro that fails inside an expr is an error, not a failed match", `
  macro strict { rule { yes } => { 1 } }
  macro lenient { rule { ($e:expr) } => { 1 } rule { ($t ...) } => { 2 } }
  lenient(strict no); // error
`, /strict/);

check("what a macro yields beyond the expr goes back into the input", `
  macro two { rule { } => { "first"; console.log("second") } }
  macro show { rule { $e:expr } => { console.log($e) } }
  show two
`, ["first", "second"]);

checkMatches("an expr has no comma, and any braces pass", "$e:expr", { "a = b ? c : d": true, "a, b": false, "{ not an object }": true });
checkMatches("an expr stops before a brace", "$e:expr { }", { "f(a) { }": true });
checkMatches("an expr stops before => unless an arrow can stand there", "$a:expr => $b", { "g(a) => b": true, "1 => b": true, "a => b": false, "(a) => b": false });
checkMatches("an expr stops before =>=", "$a:expr =>= $b", { "g(a) =>= b": true });
checkMatches("an expr stops before =!=", "$a:expr =!= $b", { "a =!= b": true, "g(a) =!= b": true });

check("an expr goes on over a line break", `
  macro show { rule { $e:expr } => { console.log($e) } }
  show Math.abs
  (-3)
`, "3");

checkMatches("a named literal group takes its tokens as they are", "$dots:[$x ...]", { "$x ...": true, "a b": false });
checkMatches("a colon before spaced brackets is the caller's", "$key: [$item ...]", { "a: [1 2]": true, "a [1 2]": false });

check("a repetition goes on until a repeated variable agrees", `
  macro between { rule { $mark $item ... $mark } => { [$item (,) ...] } }
  console.log(between end 1 2 end);
`, "[ 1, 2 ]");

check("a variable at two depths is as deep as the shallower", `
  macro same { rule { ($x; $x ...) } => { $x } rule { ($t ...) } => { "differ" } }
  console.log(same(1; 1 1), same(1; 1 2));
`, "1 differ");

check("a macroclass may have bare rules", `
  macroclass pair { rule { $a:lit to $b:lit } }
  macro width { rule { $p:pair } => { $p$b - $p$a } }
  console.log(width 1 to 4);
`, "3");

checkMatches("an expression ends before dots that no name follows", "$a:expr .. $b:expr", { "a.b .. c + 1": true, "a..b": true, "a.b": false });
