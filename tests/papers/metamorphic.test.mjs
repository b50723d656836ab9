// The constructs of "Growing Languages with Metamorphic Syntax Macros" (Brabrand and Schwartzbach), re-made for
// JavaScript. Its concurrency stack and its very domain-specific language are in examples/languages.
import { check, checkError } from "../support/expand.mjs";

check("a constant", "macro pi: num { rule { } => { 3.14 } } console.log(2 * pi, pi.toFixed(1));", "6.28 3.1");

check("maybe", `
  let tosses = 0;
  const toss = () => tosses++ % 2 === 0;
  macro maybe: stmt { rule { $s:stmt } => { if (toss()) $s } }
  for (const toss of ["a", "b", "c"]) maybe console.log(toss);
`, ["a", "c"]);

check("repeat-until, nested, beside a variable named like its own", `
  macro repeat: stmt {
    rule { $body:stmt until ($done:expr); } => { { let first = true; while (first || !$done) { $body first = false; } } }
  }
  let first = 0, inner = 0;
  repeat { first++; repeat inner++; until (true); } until (first === 3);
  console.log(first, inner);
`, "3 3");

check("si and sinon: a dangling sinon goes to the nearest si", `
  macro si: stmt { rule { ($c:expr) $s:stmt } => { if ($c) $s } rule { ($c:expr) $s:stmt sinon $t:stmt } => { if ($c) $s else $t } }
  si (false) si (true) console.log("non"); sinon console.log("non plus");
  si (true) si (false) console.log("non"); sinon console.log("oui");
`, "oui");

check("an enum of one, two or three names, by several rules", `
  macro enum: stmts {
    rule { { $x:ident }; } => { const $x = 0; }
    rule { { $x:ident, $y:ident }; } => { const $x = 0, $y = 1; }
    rule { { $x:ident, $y:ident, $z:ident }; } => { const $x = 0, $y = 1, $z = 2; }
  }
  enum { a };
  enum { b, c, d };
  console.log(a, b, c, d);
`, "0 0 1 2");

check("an enum of any length, by a metamorphism", `
  macro enum: stmts { rule { { $id:ident $rest:more }; } => { let e = 0; const $id = e++; $rest } }
  metamorph more: stmts { rule { , $id:ident $rest:more } => { const $id = e++; $rest } rule { } => { } }
  enum { d, e, f, g };
  console.log(d, e, f, g);
`, "0 1 2 3");

check("switch as nested ifs, evaluating its subject once", `
  macro switch: stmt { rule { ($e:expr) { $body:arms } } => { { const x = $e; $body } } }
  metamorph arms: stmt {
    rule { case $e:expr $[:] $s:stmts break; $rest:arms } => { if (x == $e) { $s } else $rest }
    rule { case $e:expr $[:] $s:stmts break; } => { if (x == $e) { $s } }
  }
  let x = 1;
  switch (++x) { case "1": console.log("one"); break; case "2": console.log("loosely"); console.log(x); break; case 2: console.log("late"); break; }
`, ["loosely", "2"]);

check("reserve releases in reverse order, by a metamorphism with two results", `
  macro reserve: stmt { rule { ($r:ident $rest:held) $body:stmt } => { { acquire($r); $rest$before $body $rest$after release($r); } } }
  metamorph held: (before: stmts, after: stmts) {
    rule { , $r:ident $rest:held } => { acquire($r); $rest$before } { $rest$after release($r); }
    rule { } => { } { }
  }
  const log = [], acquire = (r) => log.push("+" + r), release = (r) => log.push("-" + r), [disk, net, gpu] = "dng";
  reserve (disk, net, gpu) log.push("work");
  console.log(log.join(" "));
`, "+d +n +g work -g -n -d");

check("a list of names in the middle of another", `
  macro framed: exprs { rule { ($names:exprs) } => { X, $names, Y } }
  const [A, B, C, D, X, Y] = "ABCDXY";
  console.log([A, framed(B, C), D].join(""), [framed()].join(""));
`, "AXBCYD XY");

check("computed names meet across calls, and an unsafe name is asked for", `
  macro region: stmts { rule { $r:ident; } => { let $concat($r, _in) = 0, $concat($r, _out) = 0; } }
  macro inside: stmt { rule { ($r:ident) $s:stmt } => { { const $capture(visit) = ++$concat($r, _in); $s $concat($r, _out)++; } } }
  region hall;
  inside (hall) inside (hall) console.log(visit, hall_out);
  console.log(hall_in, hall_out);
`, ["2 0", "2 2"]);

check("a package requires one package and extends another", `
  import "./package.js" with { type: "macro" };
  console.log(own, extended, typeof required);
`, "3 2 undefined", {
  files: {
    "required.js": "export macro required: num { rule { } => { 1 } }",
    "extended.js": "export macro extended: num { rule { } => { 2 } }",
    "package.js": `
      import "./required.js" with { type: "macro" };
      import "./extended.js" with { type: "macro" };
      export * from "./extended.js" with { type: "macro" };
      export macro own: expr { rule { } => { required + extended } }
    `,
  },
});

checkError("an error's trail leads through each macro to the user's line", `
  macro region: decl { rule { $r:ident; } => { const $concat($r, _gate) = 0; } }
  macro resource: stmts { rule { $r:ident; } => { region $r; } }
  resource db;
  resource db; // error
`, /db_gate.*region.*resource|db_gate.*resource.*region/s);
