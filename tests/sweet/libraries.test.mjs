// Libraries published for sweet.js, as npm installs them, against the tests in their own packages.
import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { test } from "node:test";
import { parseSync, Visitor } from "oxc-parser";
import { expand } from "../support/expand.mjs";
import { checkout } from "../support/project.mjs";

const installed = fs.realpathSync(path.join(checkout, "node_modules"));

/** `prelude` holds the macros that a package's build puts before each test file. `passing` is the count under sweet.js 0.7.8. */
const suites = [
  { module: "sparkler/macros", file: "sparkler/test/patterns.sjs", prelude: "sparkler/test/macros.sjs", passing: 38 },
  { module: "sparkler/macros", file: "sparkler/test/extend.sjs", prelude: "sparkler/test/macros.sjs", passing: 3 },
  { module: "lambda-chop/macros", file: "lambda-chop/test/tests.sjs", prelude: "lambda-chop/test/macros.sjs", passing: 8 },
  { module: "es6-macros", file: "es6-macros/tests/class.sjs", passing: 2, replaces: ["ClassDeclaration", "Super"] },
  { module: "es6-macros", file: "es6-macros/tests/fat-arrow.sjs", passing: 10, replaces: ["ArrowFunctionExpression"] },
  { module: "es6-macros", file: "es6-macros/tests/destructure.sjs", passing: 21, replaces: ["ArrayPattern", "ObjectPattern"] },
];

for (const { module, file, prelude, passing, replaces = [] } of suites) {
  test(file, async (t) => {
    const source = [prelude, file].map((name) => (name ? fs.readFileSync(path.join(installed, name), "utf8") : "")).join("");
    // Under its own name the file would be in node_modules, where `modules` does not apply.
    const code = expand(source, { root: checkout, filename: path.basename(file), modules: [module] });

    // These tests are valid JavaScript today, and would pass if no macro fired.
    for (const type of replaces) assert.equal(countNodes(code, type), 0, `a ${type} is left in:\n${code}`);

    const cases = collectCases(code, path.join(installed, file));
    assert.equal(cases.length, passing);
    for (const { name, body } of cases) await t.test(name, () => body());
  });
}

function countNodes(code, type) {
  const { program, errors } = parseSync("expanded.cjs", code);
  assert.deepEqual(errors, []);
  let count = 0;
  new Visitor({ [type]: () => count++ }).visit(program);
  return count;
}

/** As much of Mocha as these tests use. */
function collectCases(code, file) {
  const cases = [];
  const titles = [];
  const describe = (title, body) => {
    titles.push(title);
    body();
    titles.pop();
  };
  const it = (title, body) => cases.push({ name: [...titles, title].join(": "), body });
  new Function("require", "describe", "it", code)(createRequire(file), describe, it);
  return cases;
}
