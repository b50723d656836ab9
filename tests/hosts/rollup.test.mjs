import assert from "node:assert/strict";
import { test } from "node:test";
import panela from "panela/rollup";
import { rollup } from "rollup";
import { runBundle } from "../support/bundlers.mjs";
import { createProject, printed } from "../support/project.mjs";
import { constantMacro, importMacros } from "../support/sources.mjs";

test("with no other plugin, a macro package is found, and Rollup's cache does not hide its changes", async (t) => {
  const project = createProject(t, { "src/main.js": `${importMacros("word", "words")}\nconsole.log(word);` });
  let cache;
  for (const word of ["one", "two"]) {
    project.write({ "node_modules/words/index.js": `export ${constantMacro("word", `"${word}"`)}` });
    const built = await rollup({ input: project.path("src/main.js"), plugins: [panela({ root: project.root })], cache });
    await built.write({ file: project.path("dist/main.mjs") });
    assert.equal(printed(runBundle(project)), word);
    ({ cache } = built);
  }
});
