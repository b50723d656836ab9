// The caller's line breaks keep their meaning, and substitution makes no new ones.
import { check } from "../support/expand.mjs";

const same = "macro same { rule { { $t ... } } => { $t ... } }";

for (const [pattern, template] of [["$x", "$x"], ["$x:expr", "$x"], ["$x:lit", "$x"], ["$x ...", "$x ..."], ["$x:exprs", "$x"]]) {
  check(`return, throw and yield keep a ${pattern} that began on a new line`, `
    macro give { rule { (${pattern}) } => { return ${template} } }
    macro raise { rule { (${pattern}) } => { throw ${template} } }
    macro emit { rule { (${pattern}) } => { yield ${template} } }
    function f() { give(
      1) }
    function* g() { emit(
      // a comment
      2) }
    try { raise(
      /* two
         lines */ 3) } catch (thrown) { console.log(f(), g().next().value, thrown); }
  `, "1 2 3");
}

check("break, continue, postfix ++, async and => keep a name that began on a new line", `
  macro leave { rule { ($label) } => { break $label } }
  macro bump { rule { ($n, $op) } => { $n $op } }
  macro arrow { rule { ($p) } => { async $p => $p } }
  let n = 0;
  outer: for (;;) for (;;) leave(
    outer)
  bump(n,
    ++)
  console.log(n, await (arrow(
    x
  ))(2));
`, "1 2");

check("the caller's break after return still ends it", `${same}
  macro one { rule { } => { 1 } }
  function a() { same { return
    1 } }
  function b() { return
    one }
  function c() { same { return /*
  */ 1 } }
  console.log(a(), b(), c());
`, "undefined undefined undefined");

check("a template's own break after return still ends it", `
  macro bare { rule { ($x) } => { return
    $x } }
  console.log((() => { bare(1) })());
`, "undefined");

check("the caller's breaks keep their meaning inside a captured run", `${same}
  same {
    let a = 1, b = 1
    a
    ++b
    const c = Math.abs
    (-3)
    class Fields { x = 1
      static
      y
      get
      z() { return 4 } }
    do a++; while (0) console.log(a, b, c, new Fields().z)
  }
`, "2 2 3 4");

check("a call on a new line does not join the line above, whatever its result starts with", `
  macro each { rule { ($x:expr) } => { [$x].forEach((v) => console.log(v)) } }
  macro now { rule { ($x:expr) } => { (() => console.log($x))() } }
  macro text { rule { ($x:expr) } => { \`\${console.log($x)}\` } }
  macro minus { rule { ($x:expr) } => { -console.log($x) } }
  const a = 1
  each(a)
  const b = 2
  now(b)
  const c = 3
  text(c)
  const d = 4
  minus(d)
`, ["1", "2", "3", "4"]);

check("captured statements stay apart without semicolons", `
  macro reversed { rule { { $a:stmt $b:stmt } } => { $b $a } }
  macro then { rule { { $s:stmts } } => { $s [3].forEach((n) => console.log(n)) } }
  reversed { console.log(1)
    console.log(0) }
  then { console.log(2) }
`, ["0", "1", "2", "3"]);

check("an expr that starts a template's line does not call the line above", `
  macro after { rule { ($e:expr) } => {
    const first = 1
    $e
  } }
  after(console.log("a") ?? console.log("b"))
`, ["a", "b"]);

check("captured fields stay apart without semicolons", `
  macro extended { rule { { $m:members } } => { class { $m ["computed"]() { return 2; } } } }
  const made = new (extended { a = 1 })();
  console.log(made.a, made.computed());
`, "1 2");

check("a call that expands to nothing keeps the break before it", `
  macro nothing { rule { } => { } }
  let a = 1
  nothing console.log(a)
`, "1");
