// Templates, semicolons and lines in sweet.js 0.7.8, where its manual is silent.
import { check, checkError } from "../support/expand.mjs";

check("a result may be a fragment that joins what follows", `
  macro declare { rule { $name } => { var $name } }
  macro negated { rule { } => { 0 - } }
  declare n = negated 5;
  console.log(n);
`, "-5");

check("an unbound $name is an identifier, and $$name is a variable", `
  var $free = 1;
  macro $add { rule { ($$n) } => { $free + $$n } }
  console.log($add(2));
`, "3");

check("variables are replaced after a dot and as keys", `
  macro through { rule { ($key) } => { ({ $key: 4 }).$key + Object.keys({ $key: 0 }) } }
  console.log(through(size));
`, "4size");

checkError("a repeated variable needs its dots", "macro m { rule { ($a ...) } => { [$a] } } m(1 2);", /\$a/);
checkError("a plain variable cannot repeat alone", "macro m { rule { ($a) } => { [$a ...] } } m(1);", /\$a|repe/);
checkError("dots do not flatten", "macro m { rule { ($([$a ...]) ...) } => { [$a ... ...] } } m([1] [2]);", /\$a|repe/);
checkError("variables that repeat together need equal lengths", "macro m { rule { [$a ...] [$b ...] } => { [$($a + $b) (,) ...] } } m [1 2] [3];", /\$a|\$b|length/);

check("a plain variable is copied into each round, and two repeated ones go in step", `
  macro scaled { rule { $k [$a ...] [$b ...] } => { [$($k * $a + $b) (,) ...] } }
  console.log(scaled 10 [1 2] [3 4]);
`, "[ 13, 24 ]");

check("a bare bracket repeats", `
  macro boxes { rule { ($a ...) } => { [[$a] (,) ...] } }
  console.log(JSON.stringify(boxes(1 2)));
`, "[[1],[2]]");

check("$( ) with no dots is a pair of parentheses", `
  macro size { rule { ($a) } => { $($a + "!").length } }
  console.log(size("abc"));
`, "4");

check("an empty repetition leaves its neighbours alone", `
  macro count { case { _ ($t ...) } => { return [makeValue(#{ $t ... }.length, null)]; } }
  macro padded { rule { ($a ...) } => { count(0, $a (,) ...) } }
  console.log(padded(), padded(1 2));
`, "2 5");

check("a template defines a macro, with its dots escaped", `
  macro collector {
    rule { $name $first } => { macro $name { rule { ($x (,) $[...]) } => { [$first, $[$x (,) ...]] } } }
  }
  collector fromZero 0
  console.log(fromZero(1, 2));
`, "[ 0, 1, 2 ]");

check("the outer macro's variables are replaced in inner patterns and #{ }", `
  macro password {
    rule { $name $word } => { macro $name { case { _ $word } => { return #{ $word }; } case { _ $other } => { return #{ "no" }; } } }
  }
  password door "sesame"
  console.log(door "sesame", door "barley");
`, "sesame no");

check("a call takes a semicolon only if its pattern does", `
  macro say { rule { $x } => { console.log($x) } }
  macro ended { rule { $x; } => { console.log("with"); } rule { $x } => { console.log("without") } }
  if (false) say 1; else say 2;
  ended 1;
  ended 1
`, ["2", "with", "without"]);

checkError("a template's semicolon is kept in an expression", "macro one { rule { } => { 1; } }\nconsole.log(one);", /./);

check("several statements are not put in a block", `
  macro both { rule { } => { console.log("guarded"); console.log("not guarded"); } }
  if (false) both
`, "not guarded");

check("line breaks in templates and in captured runs separate statements", `
  macro lines {
    rule { { $body ... } } => {
      var a = 1
      console.log(a)
      $body ...
    }
  }
  lines {
    var b = 2
    console.log(b)
  }
`, ["1", "2"]);

check("a result starts on the line of its call", `
  macro value { rule { } => {
    42
  } }
  macro say { rule { $x } => { console.log($x) } }
  function answer() { return value }
  say 1
  say 2
  console.log(answer());
`, ["1", "2", "42"]);

check("a variable takes the line of its place in the template", `
  macro give { rule { ($x) } => { return $x } }
  console.log((function () { give(
    7
  ) })());
`, "7");

check("a result may be empty, and a definition leaves a following semicolon alone", `
  macro nothing { rule { $x } => { } };
  nothing 1
  console.log([nothing 2].length);
`, "0");

checkError("a semicolon between rules is an error", "macro m { rule { a } => { 1 }; rule { b } => { 2 } }\nm b", /./);

check("a bracket that a template wrote may end a statement", `
  macro each { rule { ($x ...) } => { $(console.log($x)) ... } }
  macro show { rule { $x } => { console.log($x) } }
  each(1 2)
  if (false) show 3 else show 4 show 5
`, ["1", "2", "4", "5"]);
