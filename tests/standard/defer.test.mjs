import assert from "node:assert/strict";
import { test } from "node:test";
import { check, checkError, expand } from "./support.mjs";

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

check("earlier code and the deferred statement may call later functions", `
  start();
  defer stop("a");
  const held = "held";
  defer stop("b");
  use();
  function start() { say("start"); }
  function stop(name) { say("stop " + name); }
  function say(text) { console.log(text); }
  function use() { console.log(held); }
`, ["start", "held", "stop b", "stop a"]);

check("a function that only code before an earlier defer calls", `
  start();
  defer console.log("a");
  defer console.log("b");
  function start() { console.log("start"); }
`, ["start", "b", "a"]);

test("later imports and exported functions stay at the top level", () => {
  const code = expand('defer stop();\nrun();\nimport { stop } from "a";\nexport function run() {}');
  assert.match(code, /import .*export function run.*try/s);
});

check("in arrows, methods, generators and async functions", `
  const arrow = () => { defer console.log("arrow"); };
  class A { static { defer console.log("static"); } name = "method"; run() { defer console.log(this.name); } }
  function* each() { defer console.log("closed"); yield 1; yield 2; }
  async function load() { defer console.log(await "async"); return await 1; }
  arrow(); new A().run();
  for (const _ of each()) break;
  await load();
`, ["static", "arrow", "method", "closed", "async"]);

check("after any kind of statement, and inside other macros", `
  if (true) {} else {}
  defer console.log("a")
  do {} while (false)
  defer console.log("b")
  unless (false) { defer console.log("c"); }
  cfg (off) {} else { defer console.log("d"); }
  const n = match ([1]) { [n] => n }
  defer console.log(match ([n]) { [m] => m })
  console.log(match ([2]) { [m] => m })
`, ["c", "d", "2", "1", "b", "a"]);

checkError("an earlier call of a function that needs a later variable", "start();\ndefer stop();\nconst a = 1; // error\nfunction start() { return a; }", /`a` is used before or by the `defer`/);
checkError("a variable after a second defer", "const f = () => b;\ndefer one();\ndefer two();\nconst b = 1; // error", /`b` is used before/);
checkError("a variable that an earlier closure reads", "const f = () => ({ b });\ndefer stop();\nconst { a: [b] } = c; // error", /`b` is used before/);
checkError("a name that an earlier line exports", "export { a };\ndefer stop();\nclass a {} // error", /`a` is used before/);
checkError("a later export", "defer stop();\nexport const a = 1; // error", /`export` cannot follow it/);
checkError("as the body of an if", "if (a)\n  defer stop(); // error\nb();", /directly in a block/);
checkError("in a case without braces", "switch (a) {\n  case 1: b(); defer stop();\n  case 2: c(); // error\n}", /put braces around it/);
checkError("as an expression", "const a = defer stop(); // error", /directly in a block/);
checkError("a declaration", "defer const a = 1; // error", /not a declaration/);

check("a macro may be defined after it", `
  function f() { defer console.log("left"); console.log(1); macro two { rule { } => { 2 } } console.log(two); }
  f();
`, ["1", "2", "left"]);
