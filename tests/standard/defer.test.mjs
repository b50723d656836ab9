import { check, checkError } from "./support.mjs";

check("runs when the block is left, last first", `
  {
    defer console.log("a");
    console.log("b");
    defer { console.log("c"); }
    console.log("d");
  }
  console.log("e");
`, ["b", "d", "c", "a", "e"]);

check("runs on return, throw, break and continue, but only once reached", `
  function f(n) { if (n === 0) return "early"; defer console.log("left", n); if (n === 1) return "value"; throw "thrown"; }
  console.log(f(0)); console.log(f(1));
  try { f(2); } catch (error) { console.log(error); }
  for (const n of [3, 4, 5]) { defer console.log("round", n); if (n === 3) continue; break; }
`, ["early", "left 1", "value", "left 2", "thrown", "round 3", "round 4"]);

check("one that throws does not stop the others", `
  try { defer console.log("first"); defer throw "second"; } catch (error) { console.log(error); }
`, ["first", "second"]);

check("at the top of a file, with await, and without semicolons", `
  const name = "end"
  defer console.log(await name)
  console.log("start")
`, ["start", "end"]);

check("directives and hoisting hold", `
  function f() {
    "use strict";
    early = 1;
    defer console.log(early, this);
    return later();
    function later() { return value(); }
    function value() { return 7; }
    var early;
  }
  console.log(f());
`, ["1 undefined", "7"]);

check("a later declaration may share its name with an earlier local or property", `
  for (const line of [1]) console.log([line].map((item) => ({ size: item }).size)[0]);
  function first(line) { const size = line; return size; }
  defer console.log(first(3));
  const line = 2, item = 0, size = 0;
  console.log(line + item + size);
`, ["1", "2", "3"]);

check("a macro may defer for its caller's block, with names of its own", `
  macro open { rule { $name:expr; } => { const file = $name; defer console.log("close", file); } }
  { open "a"; open "b"; const file = "mine"; console.log(file); }
`, ["mine", "close b", "close a"]);

check("in a case with braces", `
  switch (1) { case 1: { defer console.log("b"); console.log("a"); } case 2: console.log("c"); }
`, ["a", "b", "c"]);

checkError("a function that earlier code calls", "start();\ndefer stop();\nfunction start() {} // error", /`start` is used before or by the `defer`/);
checkError("a function that the deferred statement calls", "defer stop();\nfunction stop() {} // error", /`stop` is used before or by/);
checkError("a variable that an earlier closure reads", "const f = () => ({ b });\ndefer stop();\nconst { a: [b] } = c; // error", /`b` is used before/);
checkError("a name that an earlier line exports", "export { a };\ndefer stop();\nclass a {} // error", /`a` is used before/);
checkError("a later export", "defer stop();\nexport const a = 1; // error", /`import` and `export` cannot follow it/);
checkError("a later import", 'defer stop();\nimport a from "a"; // error', /`import` and `export` cannot follow it/);
checkError("as the body of an if", "if (a)\n  defer stop(); // error\nb();", /directly in a block/);
checkError("in a case without braces", "switch (a) {\n  case 1: b(); defer stop(); // error\n  case 2: c();\n}", /directly in a block/);
checkError("as an expression", "const a = defer stop(); // error", /directly in a block/);
checkError("a declaration", "defer const a = 1; // error", /not a declaration/);
