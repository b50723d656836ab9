// Published code goes through a macro that changes nothing, and an independent parser must see the same program.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { parseSync } from "oxc-parser";
import { expand } from "../support/expand.mjs";
import { checkout } from "../support/project.mjs";

const places = [
  "rxjs/src", "type-fest/source", "undici-types", "@types/react/index.d.ts", "@types/node/fs.d.ts", "typescript/lib/lib.es5.d.ts",
  "lodash/lodash.js", "lodash/lodash.min.js", "acorn/dist/acorn.mjs", "semver", "terser/lib/compress", "webpack/lib/optimize",
  "magic-string/dist", "react/cjs",
];

for (const place of places) {
  test(place, () => {
    const files = sourceFiles(path.join(checkout, "node_modules", place));
    assert.notEqual(files.length, 0);
    for (const file of files) {
      const source = fs.readFileSync(file, "utf8").replace(/^#!.*/, "");
      const filename = path.basename(file);
      const code = expand(`macro unchanged { rule { { $t ... } } => { $t ... } }\nunchanged {\n${source}\n}`, { filename });
      assertSameTree(treeOf(filename, code), treeOf(filename, source), file, source);
    }
  });
}

function sourceFiles(place) {
  const names = fs.statSync(place).isDirectory() ? fs.readdirSync(place, { recursive: true }) : [""];
  return names.map((name) => path.join(place, name)).filter((file) => /\.[cm]?[jt]sx?$/.test(file) && fs.statSync(file).isFile());
}

function treeOf(filename, code) {
  const { program, errors } = parseSync(filename, code, { preserveParens: false });
  assert.deepEqual(errors.map(({ message }) => message), [], filename);
  return program.body;
}

/** Names the first difference by its line in the original: a diff of two whole trees is too long to read. */
function assertSameTree(actual, expected, file, source, offset = 0) {
  if (typeof expected !== "object" || !expected || typeof actual !== "object" || !actual) {
    if (actual !== expected) assert.fail(`${file}:${source.slice(0, offset).split("\n").length}: ${actual} instead of ${expected}`);
    return;
  }
  for (const key of Object.keys({ ...actual, ...expected })) {
    const isSpelling = key === "start" || key === "end" || (key === "raw" && expected.type === "Literal");
    if (!isSpelling) assertSameTree(actual[key], expected[key], file, source, expected.start ?? offset);
  }
}
