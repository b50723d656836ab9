// Optional parts, one-or-more, and the name forms.
import { check, checkError, checkMatches } from "../support/expand.mjs";

checkMatches("an optional part matches zero times or once", "a $(by $n:num)? z", { "a z": true, "a by 1 z": true, "a by z": false, "a by 1 by 2 z": false });
checkMatches("a question mark that does not touch is a token", "$(a) ? b", { "a ? b": true, b: false });
checkMatches("...+ needs an item", "$x:num ...+", { "": false, 1: true, "1 2": true });
checkMatches("...+ takes a separator", "$x:num (,) ...+", { "": false, "1, 2": true });

check("an optional part of a template is emitted when its variables were matched", `
  macro count {
    rule { $i:ident to $end:expr $(step $n:expr)? $body:block } => { for (let $i = 0; $i <= $end; $i += 1 $(* $n)?) $body }
  }
  const seen = [];
  count i to 2 { seen.push(i); }
  count i to 10 step 2 + 3 { seen.push(i); }
  console.log(seen.join());
`, "0,1,2,0,5,10");

check("optional parts work in repetitions, and repetitions in them", `
  macro options { rule { ($($key:ident $(= $v:expr)?) (,) ...) } => { ({ $($key: [$($v)?]) (,) ... }) } }
  macro call { rule { $f:ident $(using [$a ...])? } => { $f(0 $(, $a (,) ...)?) } }
  const list = Array.of.bind(Array);
  console.log(options(a, b = 1, c), call list, call list using [1 2]);
`, "{ a: [], b: [ 1 ], c: [] } [ 0 ] [ 0, 1, 2 ]");

check("optional parts work in case macros", `
  macro given { case { _ ($($x:num)?) } => { return [makeValue(#{ $($x)? }.length, null)]; } }
  console.log(given(), given(5));
`, "0 1");

check("$concat belongs to the caller when a part does", `
  macro getter { rule { $name = $v:expr; } => { function $concat(get_, $name, _now)() { return $v; } } }
  getter size = 3;
  console.log(get_size_now());
`, "3");

check("$concat is private when every part is the macro's", `
  macro secret { rule { } => { const $concat(a, b) = "macro's"; console.log(ab); } }
  const ab = "caller's";
  secret
  console.log(ab);
`, ["macro's", "caller's"]);

check("$concat belongs where its first supplied part does", `
  macro define { rule { $a $b $v } => { const $concat($a, $b) = $v; } }
  macro both { rule { $user } => { define own $user 1 define $user own 2 console.log(ownx); } }
  both x
  console.log(typeof ownx, xown);
`, ["1", "undefined 2"]);

check("$concat repeats, and makes keys and members", `
  macro getters { rule { ($k:ident ...) } => { ({ $($concat(get_, $k): $string($k)) (,) ... }) } }
  macro get { rule { ($o:expr, $k:ident) } => { $o.$concat(get_, $k) } }
  console.log(get(getters(a b), b));
`, "b");

checkError("$concat refuses what makes no identifier", "macro m { rule { $x } => { $concat(a, $x) } }\nm [1];", /concat|identifier/);

check("$capture binds, and refers to, the caller's name", `
  macro given { rule { ($e:expr) $body:block } => { { const $capture(it) = $e; $body } } }
  macro current { rule { } => { $capture(it) } }
  const it = "outer";
  given (1) { given (2) { console.log(it, current); } console.log(it); }
  console.log(it);
`, ["2 2", "1", "outer"]);

check("$capture in a macro called by a template stays out of the user's code", `
  macro given { rule { ($e:expr) $body:block } => { { const $capture(it) = $e; $body } } }
  macro pair { rule { ($x:expr) } => { given ("template's") { console.log(it, $x); } } }
  const it = "user's";
  pair(it)
`, "template's user's");

check("$string is the source text, as data", `
  macro one { rule { } => { 1 } }
  macro text { rule { ($x:expr) } => { $string($x) } }
  console.log(text(a  +  f( 0x10 )), text("q\\n" + '</script>' + \`\${a}\`), text(one + 1));
`, "a  +  f( 0x10 ) \"q\\n\" + '</script>' + `${a}` one + 1");

check("the name forms work in #{ } and in operators", `
  macro named { case { _ $x } => { return #{ const $concat($x, _name) = $string($x), $capture(last) = $concat($x, _name); }; } }
  operator (??!) 1 left { $a, $b } => #{ $string($a) + $b }
  named width
  console.log(width_name, last, 1 + 1 ??! "?");
`, "width width 1 + 1?");

check("a pattern variable wins over a name form", `
  macro apply { rule { ($string, $concat, $capture) } => { [$string(1), $concat(2), $capture(3)] } }
  console.log(apply(String, Number, Boolean));
`, "[ '1', 2, true ]");

check("$capture in a macro that a macro defines is for the inner one's caller", `
  macro define { rule { $name:ident } => { macro $name { rule { } => { const $capture(it) = 2; } } } }
  macro outer { rule { } => { define inner { inner console.log(it); } } }
  define introduce
  introduce
  console.log(it);
  outer
`, ["2", "2"]);
