import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { complaint, createProject, printed } from "../support/project.mjs";
import { twice, utf16 } from "../support/sources.mjs";
import { assertColourRules, needsTerminal } from "../support/terminal.mjs";
import { failing, files, macros, main } from "./support.mjs";

const headings = (output) => output.match(/^\d+\. .*/gm);
const explain = (t, source, place = "main.js") => printed(createProject(t, { "main.js": source }).panela(["explain", place]));

test("shows each step's macro, rule, variables and result", (t) => {
  assert.equal(
    printed(createProject(t, files).panela(["explain", "main.js:4"])),
    `1. order at main.js:4:3
  call    order(first, tmp)
  rule 2  { ($low:expr, $high:expr) }  at macros.js:13:8
  $low    first
  $high   tmp
  result  if (first > tmp) swap(first, tmp)

2. swap at macros.js:13:59
  call    swap(first, tmp)
  rule 1  { ($a:expr, $b:expr) }  at macros.js:2:8
  $a      first
  $b      tmp
  result  {
            const tmp$1 = first;
            first = tmp;
            tmp = tmp$1;
          }`,
  );
});

test("a line picks the calls that touch it, and steps keep their numbers", (t) => {
  const project = createProject(t, files);
  const at = (place) => printed(project.panela(["explain", place]));
  assert.equal(headings(at("main.js")).length, 3);
  for (const place of ["main.js:5", "main.js:6", "main.js:5:3"]) assert.deepEqual(headings(at(place)), ["3. swap at main.js:5:3"]);
  assert.equal(at("main.js:7"), "No macro is called in line 7 of main.js.");
  for (const line of [0, 9]) assert.match(complaint(project.panela(["explain", `main.js:${line}`]), 2), /main\.js has no line \d: its lines go from 1 to 8/);
  assert.match(complaint(project.panela(["explain", "absent.js:1"])), /cannot read absent\.js: no such file/);
});

test("shows classes, operators, case macros, repetitions and optional parts", (t) => {
  const output = explain(
    t,
    `macro colour { rule { red } => { 1 } }
macro paint { case { _ ($c:colour $(, $at:num)? [$rest (,) ...]) } => { return #{ [$c, $rest (,) ...] }; } }
operator (<>) 9 left { $l, $r } => #{ $l * $r }
paint(red [a, b]);
1 + 2 <> 3;`,
    "main.js:4",
  );
  assert.deepEqual(headings(output), ["1. colour as a class at main.js:4:7", "2. paint at main.js:4:1"]);
  assert.match(output, /^ {2}\$c +1\n {2}\$at +\(absent\)\n {2}\$rest +\[`a`, `b`\]\n {2}result {2}\[1, a, b\]$/m);
  assert.match(explain(t, "operator (<>) 9 left { $l, $r } => #{ $l * $r }\n1 + 2 <> 3;"), /call +1 \+ 2 <> 3\n.*result +\(1 \+ 2\) \* 3$/s);
});

test("shows the steps before a failure, and then the error", (t) => {
  const project = createProject(t, { "main.js": failing, "open.js": `${twice}\ntwice(1` });
  const result = project.panela(["explain", "main.js"]);
  assert.match(complaint(result), /no rule of `one`.*main\.js:3:6/s);
  assert.match(result.stdout, /^1\. pass at main\.js:3:1\n.*result +one\(2\)\n$/s);

  const unread = project.panela(["explain", "open.js"]);
  assert.match(complaint(unread), /unclosed/);
  assert.equal(unread.stdout, "No step in open.js was finished before the error.\n");
});

test("says when a runaway's steps are cut short", (t) => {
  const result = createProject(t, { "main.js": "macro more { rule { ($x ...) } => { more($x ... $x ...) } }\nmore(1);" }).panela(["explain", "main.js", "--limit", "tokens=1000000"]);
  assert.match(complaint(result), /limit/);
  assert.match(result.stdout, /^1\. more .*steps after the first \d+ are left out\.\n$/s);
});

test("a plain file has no steps", (t) => {
  for (const source of ["", "let a;", "const macro = 1;"]) assert.equal(explain(t, source), "No macro is called in main.js.");
});

test("files as people save them give the same steps", (t) => {
  const project = createProject(t, files);
  const expected = printed(project.panela(["explain", "main.js"]));
  for (const save of [(text) => `\uFEFF${text}`, (text) => text.replaceAll("\n", "\r\n"), utf16]) {
    project.write({ "main.js": save(main), "macros.js": save(macros) });
    assert.equal(printed(project.panela(["explain", "main.js"])), expected);
  }
  assert.deepEqual(headings(explain(t, `\uFEFF${twice} "😀"; twice(1)`)), [`1. twice at main.js:1:${twice.length + 8}`]);
});

test("control characters in the source do not reach the terminal", (t) => {
  const output = explain(t, `${twice}\ntwice("\u001B[2J")`);
  assert.match(output, /result +"\\x1b\[2J" \* 2/);
  assert.ok(!output.includes("\u001B"));
});

test("colours only a terminal, and never under NO_COLOR", needsTerminal, (t) => {
  assertColourRules(createProject(t, files), ["explain", "main.js"], /1\. order/);
});

test("--html never overwrites an input, and a failure to write leaves nothing", (t) => {
  const project = createProject(t, { ...files, "folder/old.html": "old" });
  project.link("alias.html", "main.js");
  for (const output of ["main.js", "macros.js", "alias.html"]) {
    assert.match(complaint(project.panela(["explain", "main.js", "--html", output])), /refusing to overwrite the input/);
  }
  assert.match(complaint(project.panela(["explain", "main.js", "--html", "folder"])), /cannot write folder: it is a folder/);
  complaint(project.panela(["explain", "absent.js", "--html", "folder/old.html"]));
  assert.deepEqual([project.read("main.js"), project.read("macros.js"), project.read("folder/old.html")], [main, macros, "old"]);
  assert.deepEqual(fs.readdirSync(project.path("folder")), ["old.html"]);
});
