import assert from "node:assert/strict";
import { test } from "node:test";
import { complaint, createProject, printed } from "../support/project.mjs";
import { computedMacro, constantMacro, counterModule, importMacros, twice } from "../support/sources.mjs";

function createJestProject(t, files, { options = {}, ...settings } = {}) {
  const transform = { "\\.s?js$": ["panela/jest", options] };
  return createProject(t, { "jest.config.json": { transform, cacheDirectory: "<rootDir>/cache", ...settings }, ...files });
}

/** A test that shows a value on standard output. */
const showing = (expression) => `test("show", () => { process.stdout.write(String(${expression})); });`;

test("the cache key covers macro files, their imports and their data", (t) => {
  const project = createJestProject(t, {
    "base.js": `export ${constantMacro("base", '"one"')}`,
    "macros.js": `export * from "./base.js" with { type: "macro" };\nexport ${computedMacro("data", 'readFile("./data.txt")')}`,
    "data.txt": "red",
    "show.test.js": `${importMacros("base, data", "./macros.js")}\n${showing("[base, data]")}`,
  });
  assert.equal(printed(project.spawn("jest", [])), "one,red");
  project.write({ "base.js": `export ${constantMacro("base", '"two"')}` });
  assert.equal(printed(project.spawn("jest", [])), "two,red");
  project.write({ "data.txt": "green" });
  assert.equal(printed(project.spawn("jest", [])), "two,green");
});

test("Babel runs next: its configuration, `jest.mock` hoisting, helpers, aliases and .sjs all work", (t) => {
  const files = {
    "babel.config.json": { plugins: ["@babel/plugin-transform-modules-commonjs"] },
    "lib/counter.js": counterModule,
    "real.js": 'export default "real";',
    "four.sjs": `${twice}\nmodule.exports = twice(2);`,
    "show.test.js": `${importMacros("count", "@lib/counter")}
      import mocked from "./real.js";
      jest.mock("./real.js", () => "mocked");
      ${showing('[count("a"), mocked, require("./four.sjs")]')}`,
  };
  const project = createJestProject(t, files, { moduleNameMapper: { "^@lib/(.*)$": "<rootDir>/lib/$1" } });
  assert.equal(printed(project.spawn("jest", [])), "a1,mocked,4");
});

test("native ES modules work", (t) => {
  const project = createJestProject(t, {
    "package.json": { type: "module" },
    "counter.js": counterModule,
    "show.test.js": `${importMacros("count", "./counter.js")}\n${showing('count("a")')}`,
  });
  assert.equal(printed(project.node(["--experimental-vm-modules", "../node_modules/jest/bin/jest.js"])), "a1");
});

test("failures, bad calls and coverage are given at the user's lines", (t) => {
  const project = createJestProject(t, {
    "half.js": `${twice}\n\n\nexports.used = () => twice(1);\nexports.unused = () => {\n  return 0;\n};\n`,
    "fails.test.js": `${twice}\n\n\ntest("fails", () => {\n  expect(require("./half.js").used()).toBe(twice(5));\n});`,
    "bad.test.js": `${twice}\n\ntwice[1];`,
  });
  const result = project.spawn("jest", ["--runInBand", "--coverage", "--coverageReporters=text"]);
  assert.match(complaint(result), /fails\.test\.js:5:\d+/);
  assert.match(result.stderr, /bad\.test\.js:3:\d+/);
  assert.match(result.stdout, /half\.js .*\| 6 *\n/);
});

test("options apply, and are checked", (t) => {
  const files = {
    "macros.js": `export ${constantMacro("marker", '"macro"')}`,
    "skipped.js": "module.exports = typeof marker;",
    "show.test.js": showing('[marker, require("./skipped.js")]'),
  };
  const options = { modules: ["./macros.js"], exclude: "skipped.js" };
  assert.equal(printed(createJestProject(t, files, { options }).spawn("jest", [])), "macro,undefined");
  assert.match(complaint(createJestProject(t, files, { options: { module: [] } }).spawn("jest", [])), /unknown option `module`/);
});
