// Macro modules are compiled once for a process, and nothing else shows whether one was.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { transform, transformSync } from "panela";
import { createProject } from "../support/project.mjs";
import { computedMacro, constantMacro, importMacros } from "../support/sources.mjs";

const caller = `${importMacros("word", "./word")}\nword;`;
const word = (value) => `export ${constantMacro("word", value)}`;
const passOn = (specifier) => `export * from "${specifier}" with { type: "macro" };`;

/** A module that runs `code` while it is compiled, and exports the value as `word`. */
function definingWord(code) {
  return `macro define { case { _ $name } => {
    letstx $value = [makeValue(${code}, #{ here })];
    return #{ macro $name { rule { } => { $value } } };
  } }
  define word
  export word;`;
}

function valueOf(project, options) {
  return runInNewContext(transformSync(caller, { root: project.root, ...options }).code);
}

test("a module is compiled once, and again when it changes", (t) => {
  const project = createProject(t, { "word.js": definingWord('(console.log("compiling"), 1)') });
  const script = `const call = () => require("panela").transformSync(process.argv[1]);
    call(); call(); console.error("editing"); require("fs").appendFileSync("word.js", " "); call(); call();`;
  assert.equal(project.node(["-e", script, caller]).stderr, "compiling\nediting\ncompiling\n");
});

test("an edit is seen even if the file's size and time are the same", (t) => {
  const project = createProject(t, { "word.js": passOn("./inner.js") });
  for (const value of [1, 2, 1]) {
    project.write({ "inner.js": word(value) });
    fs.utimesSync(project.path("inner.js"), 1000, 1000);
    assert.equal(valueOf(project), value);
  }
});

test("a change in how an import resolves is seen", (t) => {
  const project = createProject(t, { "word.js": passOn("./inner"), "inner.ts": word(1), "other.js": word(3) });
  assert.equal(valueOf(project), 1);
  project.write({ "inner.js": word(2) });
  assert.equal(valueOf(project), 2);
  assert.equal(valueOf(project, { resolve: (specifier) => (specifier === "./inner" ? project.path("other.js") : undefined) }), 3);
});

test("a module follows what it read while it was compiled, or failed to", (t) => {
  const code = '(() => { try { return readFile("data.txt"); } catch { return "none"; } })()';
  const project = createProject(t, { "word.js": definingWord(code) });
  assert.equal(valueOf(project), "none");
  for (const text of ["one", "two", "two"]) {
    project.write({ "data.txt": text });
    assert.equal(valueOf(project), text);
    assert.ok(transformSync(caller, { root: project.root }).dependencies.includes(project.path("data.txt")));
  }
});

test("a module follows `config`", (t) => {
  const project = createProject(t, { "word.js": definingWord("config.word") });
  assert.deepEqual([1, 2, 1].map((value) => valueOf(project, { config: { word: value } })), [1, 2, 1]);
});

test("a module that is edited again and again stays right", (t) => {
  const project = createProject(t, { "word.js": passOn("./inner.js") });
  for (let value = 0; value < 150; value++) {
    project.write({ "inner.js": word(value) });
    assert.equal(valueOf(project), value);
  }
});

test("results are the same in any order, and in parallel", async (t) => {
  const names = ["a", "b", "c", "d", "e", "f"];
  const files = { "base.js": "const tmp = 0;\nexport macro base { rule { } => { tmp } }" };
  for (const name of names) {
    files[`${name}.js`] = `${importMacros("base", "./base.js")}\nconst tmp = 1;\nexport ${constantMacro(name, "((x) => x + base + tmp)")}`;
  }
  const expandIn = ({ root }, name) => {
    const next = names[(names.indexOf(name) + 1) % names.length];
    const code = `${importMacros(name, `./${name}.js`)}\n${importMacros(next, `./${next}.js`)}\nlet tmp = [${next}, ${name}];`;
    return transform(code, { root }).then((result) => [name, { ...result, dependencies: result.dependencies.length }]);
  };
  const inTurn = async (order) => {
    const [project, results] = [createProject(t, files), []];
    for (const name of order) results.push(await expandIn(project, name));
    return Object.fromEntries(results);
  };
  const forwards = await inTurn(names);
  assert.deepEqual(await inTurn(names.toReversed()), forwards);
  const project = createProject(t, files);
  assert.deepEqual(Object.fromEntries(await Promise.all(names.map((name) => expandIn(project, name)))), forwards);
});

test("a module's warnings reach every caller", (t) => {
  const source = `${computedMacro("noisy", '(warn("careful", #{ here }), 1)')}\nnoisy;\n${word(1)}`;
  const project = createProject(t, { "word.js": source });
  const [first, second] = [1, 2].map(() => transformSync(caller, { root: project.root }).warnings);
  assert.deepEqual(first.map(({ file }) => file), [project.path("word.js")]);
  assert.deepEqual(second, first);
});

test("an error in a module is shown there, with each import that led to it", (t) => {
  const project = createProject(t, { "word.js": `\n${passOn("./inner.js")}`, "inner.js": `${word(1)}\n\nlet a = (;` });
  assert.throws(() => valueOf(project, { filename: "main.js" }), {
    file: project.path("inner.js"),
    line: 3,
    message: /inner\.js:3:.*word\.js:2:.*imported here.*main\.js:1:.*imported here/s,
    dependencies: [project.path("inner.js"), project.path("word.js")],
  });
  project.write({ "inner.js": word(1) });
  assert.equal(valueOf(project), 1);
});

test("a cycle is printed, even when the modules on disk have none", (t) => {
  const project = createProject(t, { "word.js": passOn("./inner.js"), "inner.js": word(1) });
  assert.equal(valueOf(project), 1);
  assert.throws(() => valueOf(project, { filename: "inner.js" }), /cycle: inner\.js → word\.js → inner\.js/);
  project.write({ "inner.js": passOn("./word.js") });
  assert.throws(() => valueOf(project), /cycle: word\.js → inner\.js → word\.js/);
});

test("a long chain of modules works", (t) => {
  const links = Array.from({ length: 300 }, (_, index) => [`${index}.js`, passOn(`./${index + 1}.js`)]);
  assert.equal(valueOf(createProject(t, { "word.js": passOn("./0.js"), ...Object.fromEntries(links), "300.js": word(7) })), 7);
});

test("`transform` works in worker threads, and one may end with calls in flight", (t) => {
  const project = createProject(t, {
    "word.js": word(5),
    "main.cjs": `const { Worker, isMainThread, parentPort } = require("node:worker_threads");
      const call = () => require("panela").transform(${JSON.stringify(caller)});
      if (isMainThread) {
        const worker = new Worker(__filename).once("message", async (code) => {
          await worker.terminate();
          console.log(eval(code), eval((await call()).code));
        });
      } else {
        call().then(({ code }) => { for (let n = 0; n < 200; n++) call(); parentPort.postMessage(code); });
      }`,
  });
  const { status, stdout, stderr } = project.node(["main.cjs"]);
  assert.deepEqual([status, stdout, stderr], [0, "5 5\n", ""]);
});

test("PANELA_LOG shows files, modules and phases", (t) => {
  const project = createProject(t, { "word.js": word(1), "main.js": caller });
  const { stderr } = project.panela(["main.js"], { env: { PANELA_LOG: "debug" } });
  for (const span of [/file\{path=.*main\.js/, /module\{path=.*word\.js/, /validate/]) assert.match(stderr, span);
});
