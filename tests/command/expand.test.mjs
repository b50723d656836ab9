import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { eventually } from "../support/eventually.mjs";
import { complaint, createProject, panelaCommand, printed } from "../support/project.mjs";
import { computedMacro, constantMacro, importMacros, twice, utf16 } from "../support/sources.mjs";

const logsFour = `${twice}\nconsole.log(twice(2));`;
const bad = `${twice}\ntwice[1];`;

test("prints the expansions in order", (t) => {
  const project = createProject(t, { "a.js": "var a = 1; // no final newline", "b.js": `${twice}\na + twice(2);` });
  assert.equal(runInNewContext(printed(project.panela(["a.js", "b.js"]))), 5);
});

test("-o writes one file, making its folder", (t) => {
  const project = createProject(t, { "a.sjs": logsFour });
  assert.equal(printed(project.panela(["-r", "-o", "out/b.js", "a.sjs"])), "");
  assert.equal(printed(project.node(["out/b.js"])), "4");
});

test("-o keeps the layout of several inputs, and turns .sjs into .js", (t) => {
  const project = createProject(t, { "src/a.sjs": `${logsFour}\nrequire("./deep/b.js");`, "src/deep/b.js": "console.log('plain')" });
  printed(project.panela(["src/a.sjs", "src/deep/b.js", "-o", "out"]));
  assert.equal(printed(project.node(["out/a.js"])), "4\nplain");
});

test("-m takes paths and packages", (t) => {
  const project = createProject(t, {
    "macros.sjs": `${twice}\nexport twice;`,
    "node_modules/seven/index.js": `${constantMacro("seven", "7")}\nexport seven;`,
    "a.js": "twice(seven);",
  });
  assert.equal(runInNewContext(printed(project.panela(["-m", "./macros.sjs", "--module=seven", "a.js"]))), 14);
});

test("-c writes a map beside the output, or into it", (t) => {
  const project = createProject(t, { "src/a #1.js": `${twice}\n\n\nthrow new Error("boom " + twice(1));` });
  printed(project.panela(["-co", "out/a b.js", "src/a #1.js"]));
  assert.ok(project.has("out/a b.js.map"));
  project.write({ "inline.js": printed(project.panela(["-c", "src/a #1.js"])) });
  for (const output of ["out/a b.js", "inline.js"]) {
    const trace = complaint(project.node(["--enable-source-maps", output]));
    assert.ok(trace.includes(`${project.path("src/a #1.js")}:4:7`), trace);
  }
});

test("-s reads standard input, in the dialect of --filename", (t) => {
  const project = createProject(t);
  assert.equal(runInNewContext(printed(project.panela(["-s"], { input: `${twice}\ntwice(3);` }))), 6);
  assert.match(printed(project.panela(["-s", "--filename", "a.ts"], { input: `${twice}\nlet n: number = <number>twice(3);` })), /n: number/);
});

test("--config and --limit reach the expander", (t) => {
  const project = createProject(t, { "a.js": `${computedMacro("flavour", "config.flavour")}\n[[[[[[[[flavour]]]]]]]].join();` });
  assert.equal(runInNewContext(printed(project.panela(["--config", '{"flavour":"mint"}', "a.js"]))), "mint");
  assert.match(complaint(project.panela(["--limit", "nesting=6", "a.js"])), /limit/);
});

test("never overwrites an input, by any of its names, nor a macro file", (t) => {
  const files = { "a.js": `${importMacros("twice", "./macros.js")}\ntwice(1);`, "b.js": logsFour, "macros.js": `export ${twice}` };
  const project = createProject(t, files);
  project.link("soft.js", "a.js");
  fs.linkSync(project.path("a.js"), project.path("hard.js"));
  for (const output of ["a.js", "soft.js", "hard.js", "macros.js", "."]) {
    assert.match(complaint(project.panela(["a.js", "-o", output])), /refusing to overwrite the input (a|macros)\.js/);
  }
  for (const [name, text] of Object.entries(files)) assert.equal(project.read(name), text);
});

test("refuses two inputs that would share an output", (t) => {
  const project = createProject(t, { "a.js": "1", "a.sjs": "2" });
  assert.match(complaint(project.panela(["a.js", "a.sjs", "-o", "out"])), /both be written to out.a\.js/);
});

test("a failure leaves every earlier output as it was, and nothing beside it", (t) => {
  const project = createProject(t, { "a.js": logsFour, "b.js": bad, "c.js": "3", "out/a.js": "earlier", "out/c.js/occupied": "" });
  assert.match(complaint(project.panela(["a.js", "b.js", "-o", "out"])), /b\.js:2:/);
  assert.match(complaint(project.panela(["a.js", "c.js", "-o", "out"])), /cannot write out.c\.js: it is a folder/);
  assert.equal(project.read("out/a.js"), "earlier");
  assert.deepEqual(fs.readdirSync(project.path("out")), ["a.js", "c.js"]);
});

test("writes through a link, and keeps the output's mode", (t) => {
  const project = createProject(t, { "a.js": logsFour, "real.js": "earlier" });
  fs.chmodSync(project.path("real.js"), 0o750);
  project.link("link.js", "real.js");
  printed(project.panela(["a.js", "-o", "link.js"]));
  assert.equal(printed(project.node(["real.js"])), "4");
  assert.equal(fs.statSync(project.path("real.js")).mode & 0o777, 0o750);
});

test("decodes UTF-16 of either byte order, and refuses other bad UTF-8 by name", (t) => {
  const code = `${twice}\n"é" + twice(1);`;
  const project = createProject(t, { "le.js": utf16(code), "be.js": utf16(code).swap16(), "latin.js": Buffer.from(code, "latin1") });
  for (const file of ["le.js", "be.js"]) assert.equal(runInNewContext(printed(project.panela([file]))), "é2");
  const refusal = complaint(project.panela(["latin.js"]));
  assert.match(refusal, /latin\.js/);
  assert.match(refusal, /UTF-8/);
});

test("names a file that it cannot read", (t) => {
  const project = createProject(t, { "folder/a.js": "" });
  assert.match(complaint(project.panela(["absent.js", "folder"])), /^error: cannot read absent\.js: no such file.*\nerror: cannot read folder: /);
});

test("-w follows the input and its macros, through an error", async (t) => {
  const word = (text) => ({ "word.js": `export ${constantMacro("word", `"${text}"`)}` });
  const project = createProject(t, { "a.js": `${importMacros("word", "./word.js")}\nword;` });
  const watcher = spawn(process.execPath, [panelaCommand, "-w", "-o", "out.js", "a.js"], { cwd: project.root });
  const exited = once(watcher, "exit");
  project.closers.push(() => watcher.kill() && exited);
  let log = "";
  watcher.stderr.on("data", (chunk) => (log += chunk));
  const outputIs = (value) => eventually(() => assert.equal(runInNewContext(project.read("out.js")), value));

  await eventually(() => assert.match(log, /word\.js.*Nothing written/s));
  project.write(word("one"));
  await outputIs("one");
  project.write(word("two"));
  await outputIs("two");
  project.write({ "a.js": `${project.read("a.js")}\nword + "!";` });
  await outputIs("two!");
});
