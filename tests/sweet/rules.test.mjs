// The features of sweet.js's manual: rule macros, patterns, classes and hygiene.
import { check, checkError } from "../support/expand.mjs";

check("a variable matches one token, and a bracketed group is one token", `
  macro same { rule { ($x) } => { $x } }
  console.log(same (7), same ([1, 2]), same ({ a: 1 }));
`, "7 [ 1, 2 ] { a: 1 }");

check("the first rule that matches is used", `
  macro arity { rule { ($a) } => { "one" } rule { ($a, $b) } => { "two" } rule { ($a ...) } => { "any" } rule { () } => { "never" } }
  console.log(arity(1), arity(1, 2), arity(1, 2, 3), arity());
`, "one two any any");

checkError("a call that no rule matches is an error", `
  macro pair { rule { ($a, $b) } => { [$a, $b] } }
  pair(1); // error
`, /pair/);

check("a macro may call itself", `
  macro list { rule { () } => { null } rule { ($head $tail ...) } => { [$head, list($tail ...)] } }
  console.log(JSON.stringify(list(1 2 3)));
`, "[1,[2,[3,null]]]");

check("repetition, with and without separators", `
  macro spaced { rule { ($x ...) } => { [$x (,) ...] } }
  macro total { rule { ($x (,) ...) } => { $x (+) ... } }
  console.log(spaced(1 2 3), total(1, 2, 3));
`, "[ 1, 2, 3 ] 6");

check("a repeated group", `
  macro define { rule { ($($name = $value) (,) ...) } => { $(var $name = $value;) ... } }
  define (w = 3, h = 4)
  console.log(w * h);
`, "12");

check("repetitions nest", `
  macro rows { rule { ($([$cell ...]) ...) } => { [$([$cell (,) ...]) (,) ...] } }
  console.log(JSON.stringify(rows([1 2] [3] [4 5 6])));
`, "[[1,2],[3],[4,5,6]]");

check("$[ ] matches its tokens literally", `
  macro dots { rule { ($a $[...] $b) } => { "range" } rule { ($[$a]) } => { "dollar" } rule { ($t ...) } => { "other" } }
  console.log(dots(1 ... 3), dots($a), dots($b));
`, "range dollar other");

check("a named group binds its tokens and its parts", `
  macro whole { rule { ($pair:($name = $value) (,) ...) } => { $(var $pair;) ... } }
  macro parts { rule { ($pair:($name = $value) (,) ...) } => { $(var $pair$name = -$pair$value;) ... } }
  whole (a = 1, b = 2)
  parts (c = 3, d = 4)
  console.log(a, b, c, d);
`, "1 2 -3 -4");

check("a named literal group", `
  macro kind { rule { ($rest:[...]) } => { "dots" } rule { ($x) } => { "token" } }
  macro again { rule { $rest:[...] } => { kind($rest) } }
  console.log(again ..., kind(1));
`, "dots token");

check("the classes ident, lit and expr", `
  macro kind { rule { ($x:ident) } => { "ident" } rule { ($x:lit) } => { "lit" } rule { ($x:expr) } => { "expr " + $x } }
  console.log(kind(a), kind(1), kind("s"), kind(2 + 3 * Math.max(1, 4)));
`, "ident lit lit expr 14");

check("a macroclass names its parts", `
  macroclass branch { pattern { rule { $test:expr => $action:expr } } }
  macro choose {
    rule { $first:branch $other:branch ... } => {
      if ($first$test) { $first$action } $(else if ($other$test) { $other$action }) ...
    }
  }
  function sign(n) {
    choose
      n < 0 => console.log("negative")
      n === 0 => console.log("zero")
      n > 0 => console.log("positive")
  }
  sign(0); sign(4); sign(-4);
`, ["zero", "positive", "negative"]);

check("a macroclass has several patterns, and `with` fills in missing parts", `
  macroclass taken {
    pattern { rule { $key:ident as $local:ident } }
    pattern { rule { $key:ident } with $local = #{ $key }; }
  }
  macro import {
    rule { { $item:taken (,) ... } from $object:ident ;... } => { var source = $object; $(var $item$local = source.$item$key;) ... }
  }
  import { floor, ceil as up } from Math
  console.log(floor(1.5), up(1.5));
`, "1 2");

check("`with` takes several bindings, by commas or by repeating it", `
  macroclass size {
    pattern { rule { $w:lit by $h:lit by $d:lit } }
    pattern { rule { $w:lit by $h:lit } with $d = #{ 1 }; }
    pattern { rule { cube $w:lit } with $h = #{ $w }, $d = #{ $w }; }
    pattern { rule { $w:lit } with $h = #{ 1 }; with $d = #{ 1 }; }
  }
  macro volume { rule { ($s:size) } => { $s$w * $s$h * $s$d } }
  console.log(volume(2 by 3 by 4), volume(2 by 3), volume(cube 2), volume(5));
`, "24 6 8 5");

check("a macroclass may hold bare rules", `
  macroclass entry { rule { $key:ident is $value:lit } rule { $value:lit for $key:ident } }
  macro record { rule { ($e:entry (,) ...) } => { ({ $($e$key: $e$value) (,) ... }) } }
  console.log(record(a is 1, 2 for b));
`, "{ a: 1, b: 2 }");

check("a variable that occurs twice must match the same tokens", `
  macro twins { rule { ($x $x) } => { true } rule { ($x $y) } => { false } }
  console.log(twins(1 1), twins(1 2), twins([a] [a]), twins([a] [b]));
`, "true false true false");

check("a variable repeated inside a repetition ends it at the first difference", `
  macro run { rule { $x $($plus:(+) $x) ... } => { $x * (100 $($plus 100) ...) } }
  console.log(run 2 + 2 + 2, run 2 + 2 + 5);
`, "600 405");

check("a template's variable does not capture the caller's", `
  macro exchange { rule { ($a, $b) } => { var held = $a; $a = $b; $b = held; } }
  var held = 1, other = 2;
  exchange (held, other)
  console.log(held, other);
`, "2 1");

check("a template's reference means what it meant at the definition", `
  var roll = function (sides) { return sides; };
  let best = macro { rule { () } => { roll(6) } }
  function play() { var roll = "shadow"; return [roll, best()]; }
  console.log(play());
`, "[ 'shadow', 6 ]");

check(":invoke runs a macro as a class, and a macro's name is short for it", `
  macro note { rule { do } => { 60 } rule { re } => { 62 } rule { mi } => { 64 } }
  macro long { rule { ($n:invoke(note) (,) ...) } => { [$n (,) ...] } }
  macro short { rule { ($n:note (,) ...) } => { [$n (,) ...] } rule { ($t ...) } => { "not notes" } }
  console.log(long(do, mi), short(re, re), short(fa));
`, "[ 60, 64 ] [ 62, 62 ] not notes");

check(":invoke takes names that are punctuation or several tokens", `
  macro (->) { rule { $x } => { [$x] } }
  macro boxed { rule { $v:invoke(->) } => { $v } }
  console.log(boxed 1);
`, "[ 1 ]");

check(":invoke expands once, and :invokeRec goes on while a macro comes first", `
  macro three { rule { } => { 3 } }
  macro plus { rule { $x } => { three + $x } }
  macro once { rule { $y:invoke(plus) } => { [$y] } }
  macro deep { rule { $y:invokeRec(plus) } => { [$y] } }
  console.log(once 4, deep 4);
`, "[ 7 ] 34");

check("a rule with no template gives back what it matched", `
  macro callable { rule { function ($p (,) ...) { $body ... } } rule { function $name:ident ($p (,) ...) { $body ... } } }
  macro applied { rule { $f:callable } => { ($f)(5) } }
  console.log(applied function (n) { return n + 1; }, applied function half(n) { return n / 2; });
`, "6 2.5");

check("a `let` macro may use the word that it replaces", `
  let function = macro {
    case { _ $name ($param ...) { $body ... } } => { return #{ function $name ($param ...) { console.log("enter"); $body ... } }; }
  }
  function add(a, b) { return a + b; }
  console.log(add(1, 2));
`, ["enter", "3"]);
