import assert from "node:assert/strict";
import { test } from "node:test";
import { complaint, createProject, printed } from "../support/project.mjs";
import { computedMacro, constantMacro, counterModule, importMacros, twice, utf16 } from "../support/sources.mjs";

const run = (project, file, options) => project.node(["--import", "panela/register", file], options);

test("ES modules, CommonJS and .sjs load one another", (t) => {
  const project = createProject(t, {
    "main.mjs": `import { a } from "./a.cjs";\nimport b from "./b.sjs";\n${twice}\nconsole.log(a, b, twice(4), (await import("./d.js")).default);`,
    "a.cjs": `${twice}\nexports.a = twice(require("./c.sjs"));`,
    "b.sjs": `${twice}\nexport default twice(3);`,
    "c.sjs": `${twice}\nmodule.exports = twice(1);`,
    "d.js": `${twice}\nmodule.exports = twice(5) + typeof require.cache;`,
  });
  assert.equal(printed(run(project, "main.mjs")), "4 6 8 10object");
});

test("a file with no package type is a module if its expansion is one", (t) => {
  const project = createProject(t, { "main.js": `${twice}\nimport { sep } from "node:path";\nconsole.log(typeof require, sep.length, twice(1));` });
  assert.equal(printed(run(project, "main.js")), "undefined 1 2");
});

test("CommonJS and module callers share a macro's helpers", (t) => {
  const project = createProject(t, {
    "counter.mjs": counterModule,
    "old.cjs": `${importMacros("count", "./counter.mjs")}\nmodule.exports = count("b");`,
    "main.mjs": `${importMacros("count", "./counter.mjs")}\nconsole.log(count("a"), (await import("./old.cjs")).default);`,
  });
  assert.equal(printed(run(project, "main.mjs")), "a1 b2");
});

test("a module imports by name what a CommonJS file exports once it is expanded", (t) => {
  const project = createProject(t, {
    "counter.cjs": counterModule,
    "made.cjs": "macro give { rule { $name } => { exports.$name = 1; } }\ngive one",
    "typed.cts": "export const two: number = 2;",
    "main.mjs": `${importMacros("count", "./counter.cjs")}
      import { one } from "./made.cjs";
      import { two } from "./typed.cts";
      console.log(count("a"), one, two);`,
  });
  assert.equal(printed(run(project, "main.mjs")), "a1 1 2");
});

test("a CommonJS program is the main module, and runs once in a cycle", (t) => {
  const project = createProject(t, {
    "main.cjs": `"use strict";\n${twice}\nexports.n = twice(1);\nconsole.log(require.main === module, require("./back.cjs"), (function () { return this; })());`,
    "back.cjs": 'module.exports = require("./main.cjs").n;',
  });
  assert.equal(printed(run(project, "main.cjs")), "true 2 undefined");
});

for (const file of ["main.mjs", "main.cjs"]) {
  test(`${file}: a stack trace lands on the user's line`, (t) => {
    const project = createProject(t, { [file]: `#!/usr/bin/env node\n${twice}\n\n\nthrow new Error("boom " + twice(1));` });
    const trace = complaint(run(project, file));
    assert.match(trace, /Error: boom 2\n.*main\..js:5:7/);
    assert.equal(trace.match(/ at .*main\..js/g).length, 1, trace);
  });

  test(`${file}: a bad call prints its report and nothing of Node's`, (t) => {
    const project = createProject(t, { [file]: `${twice}\n\ntwice[1];` });
    const report = complaint(run(project, file));
    assert.match(report, /main\..js:3:\d+/);
    assert.doesNotMatch(report, /node:internal|Node\.js v/);
  });

  test(`${file}: UTF-16 is decoded`, (t) => {
    const project = createProject(t, { [file]: utf16(`${twice}\nconsole.log("é", twice(1));`) });
    assert.equal(printed(run(project, file)), "é 2");
  });
}

test("a program can catch a failed expansion", (t) => {
  const project = createProject(t, {
    "bad.mjs": `${twice}\ntwice[1];`,
    "main.mjs": 'await import("./bad.mjs").catch((error) => console.log(error.name, error.line));',
  });
  assert.equal(printed(run(project, "main.mjs")), "SyntaxError 2");
});

test("what compile-time code prints appears once", (t) => {
  for (const ending of ["module.exports = 0;", "export {};"]) {
    const project = createProject(t, { "main.js": `${computedMacro("noisy", '(console.log("expanding"), 1)')}\nconsole.log(noisy);\n${ending}` });
    const result = run(project, "main.js");
    assert.deepEqual([printed(result), result.stderr], ["1", "expanding\n"]);
  }
});

test("PANELA_OPTIONS holds the options, for workers too", (t) => {
  const project = createProject(t, {
    "macros.js": `export ${constantMacro("marker", '"macro"')}`,
    "skipped.mjs": "export default typeof marker;",
    "worker.mjs": "console.log(marker);",
    "main.mjs": `import { Worker } from "node:worker_threads";
      import skipped from "./skipped.mjs";
      console.log(marker, skipped);
      new Worker("./worker.mjs");`,
  });
  const runWith = (PANELA_OPTIONS) => run(project, "main.mjs", { env: { PANELA_OPTIONS } });
  assert.equal(printed(runWith('{"modules":["./macros.js"],"exclude":"skipped.*"}')), "macro undefined\nmacro");
  assert.match(complaint(runWith('{"modles":[]}')), /unknown option `modles`. Did you mean `modules`\?/);
  assert.match(complaint(runWith("{")), /PANELA_OPTIONS must be JSON/);
});
