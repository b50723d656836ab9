// Names, scope, hygiene and modules in sweet.js 0.7.8, where its manual is silent.
import { check } from "../support/expand.mjs";

check("a name is a word, a keyword, a punctuator or several tokens", `
  macro delete { rule { $x } => { "keyword" } }
  macro @ { rule { $x } => { "punctuator" } }
  macro => { rule infix { $a | $b } => { "arrow" } }
  macro (<-) { rule { $x } => { "several" } }
  let (a.b) = macro { rule { } => { "dotted" } }
  console.log(delete 1, @ 1, 1 => 2, <- 1, a.b);
`, "keyword punctuator arrow several dotted");

check("the pieces of a name must touch, and the longest name wins", `
  macro a { rule { } => { 10 } }
  macro (a-b) { rule { } => { "joined" } }
  macro relay { rule { } => { [a-b, a - b] } }
  macro pass { rule { ($t ...) } => { $t ... } }
  var b = 1;
  console.log(a-b, a - b, relay, pass(a-b));
`, "joined 9 [ 'joined', 9 ] joined");

check("a case's first variable gets the first piece of the name", `
  macro (kebab-case) { case { $name } => { return [makeValue(unwrapSyntax(#{ $name }), null)]; } }
  console.log(kebab-case);
`, "kebab");

check("a later macro is visible in function bodies, but not in statements or arguments above it", `
  function read() { return early; }
  console.log(typeof early, read());
  macro early { rule { } => { 1 } }
`, "undefined 1");

check("function bodies get the last of two definitions", `
  macro n { rule { } => { 1 } }
  console.log(n, (function () { return n; })());
  macro n { rule { } => { 2 } }
  console.log(n);
`, ["1 2", "2"]);

check("a `let` macro is visible only after it", `
  function above() { return typeof m; }
  let m = macro { rule { } => { 1 } }
  function below() { return typeof m; }
  console.log(above(), below());
`, "undefined number");

check("in its own templates a `let` macro's name is the earlier binding", `
  let n = macro { rule { } => { 1 } }
  let n = macro { rule { } => { [n, 2] } }
  let var = macro { rule { [$a, $b] = $pair:expr } => { var $a = $pair[0], $b = $pair[1] } rule { } => { var } }
  var [x, y] = n;
  var z = 3;
  console.log(x, y, z);
`, "1 2 3");

check("a `let` macro recurses through a macro defined after it", `
  let depth = macro { rule { [$inner] } => { (1 + again $inner) } rule { $x } => { 0 } }
  macro again { rule { $x } => { depth $x } }
  console.log(depth [[[a]]]);
`, "3");

check("both forms end with their function or block", `
  function inner() { macro a { rule { } => { 1 } } return a; }
  { let b = macro { rule { } => { 2 } } console.log(b); }
  console.log(inner(), typeof a, typeof b);
`, ["2", "1 undefined undefined"]);

check("parameters and variables shadow macros, and their names are not calls", `
  macro m { rule { } => { "macro" } }
  function viaParameter(m) { return m; }
  function viaVar() { var m = "var"; return m; }
  function viaFunction() { return (function m() { }).name.charAt(0); }
  console.log(m, viaParameter("parameter"), viaVar(), viaFunction());
`, "macro parameter var m");

check("the catch-all rules that libraries add for keys and members do no harm", `
  let class = macro { rule { : } => { class : } rule infix { . | } => { .class } rule { $name { } } => { function $name() { } } }
  class Empty { }
  var o = { class: 1 };
  console.log(o.class, typeof Empty);
`, "1 function");

check("each expansion has its own hoisted variable", `
  macro counter { rule { $name } => { if (true) { var count = 0; } function $name() { return ++count; } } }
  counter a
  counter b
  a();
  console.log(a(), b(), typeof count);
`, "2 1 undefined");

check("a calling macro's template does not see the callee's declarations", `
  macro inner { rule { } => { var secret = 1; function hidden() { } } }
  macro outer { rule { } => { inner console.log(typeof secret, typeof hidden); } }
  outer
`, "undefined undefined");

check("a name that is passed in binds where it was written, above the call too", `
  macro def { rule { $name $value } => { function $name() { return $value; } } }
  macro own { rule { } => { def local 2 console.log(local()); } }
  console.log(mine());
  def mine 1
  own
  console.log(typeof local);
`, ["1", "2", "undefined"]);

check("undeclared names, properties, this and arguments are shared with the caller", `
  macro touch { rule { } => { sharedByTest = this.tag + arguments[0]; } }
  (function () { touch }).call({ tag: "a" }, "b");
  console.log(sharedByTest);
  delete globalThis.sharedByTest;
`, "ab");

check("a name takes the context of any token, of the macro, or of none", `
  var Math = "outer";
  macro lookups {
    case { _ $group } => {
      letstx $caller = [makeIdent("Math", #{ $group })], $own = [makeIdent("Math", #{ here })], $global = [makeIdent("Math", null)];
      return #{ [$caller, $own, typeof $global] };
    }
  }
  console.log((function (Math) { return lookups (); })("inner"));
`, "[ 'inner', 'outer', 'object' ]");

const library = (files) => ({ filename: "main.cjs", files, modules: Object.keys(files).map((name) => `./${name}`) });

check("`export` takes one name of any kind, before or after its definition", `
  console.log(early, 1 => 2, -> 3, 4 plus 5, second(6 7));
  var;
`, ["early [ 1, 2 ] -3 9 7", "var"], library({
  "macros.sjs": `
    export early
    macro early { rule { } => { "early" } }
    macro => { rule infix { $a | $b } => { [$a, $b] } }
    export =>
    macro (->) { rule { $x } => { -$x } }
    export (->);
    operator plus 12 left { $a, $b } => #{ $a + $b }
    export plus;
    macroclass two { rule { $a $b } }
    export two;
    macro second { rule { ($t:two) } => { $t$b } }
    export second;
    let var = macro { rule { ; } => { console.log("var"); } }
    export var;
    export unknown;
  `,
}));

check("an exported macroclass serves the file's own macros", `
  macro flip { rule { ($t:two) } => { [$t$b, $t$a] } }
  console.log(flip(1 2));
`, "[ 2, 1 ]", library({ "classes.sjs": "macroclass two { rule { $a $b } }\nexport two;" }));

check("private macros work through exported ones, and run-time code is dropped", `
  console.log(shown, typeof hidden);
`, "[ 1, 'undefined' ] undefined", library({
  "macros.sjs": `
    var helper = console.log("the module ran");
    function dangling() { }
    macro hidden { rule { } => { 1 } }
    macro shown { rule { } => { [hidden, typeof dangling] } }
    export shown;
  `,
}));

check("modules do not see each other, the first wins, and the file beats both", `
  macro own { rule { } => { "file" } }
  console.log(shared, own, peek);
`, "first file undefined", library({
  "first.sjs": 'macro shared { rule { } => { "first" } } macro own { rule { } => { "first" } } macro only { rule { } => { 1 } }\nexport shared; export own; export only;',
  "second.sjs": 'macro shared { rule { } => { "second" } } macro peek { rule { } => { typeof only } }\nexport shared; export peek;',
}));

check("a .sjs file loads by require", 'console.log(require("./half.sjs").value);', "4", {
  filename: "main.cjs",
  files: { "package.json": {}, "half.sjs": "macro half { rule { ($x) } => { $x / 2 } }\nexports.value = half(8);" },
});
