import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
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

test("a resolver's failure counts only for a real macro import", async (t) => {
  const refusing = {
    name: "refusing",
    resolveId(specifier) {
      if (specifier === "forbidden") throw new Error("not that one");
    },
  };
  const build = async (firstLine) => {
    const project = createProject(t, { "src/main.js": `${firstLine}\n${constantMacro("word", '"fine"')}\nconsole.log(word);` });
    const built = await rollup({ input: project.path("src/main.js"), plugins: [refusing, panela({ root: project.root })] });
    await built.write({ file: project.path("dist/main.mjs") });
    return printed(runBundle(project));
  };
  assert.equal(await build(`// ${importMacros("other", "forbidden")}`), "fine");
  await assert.rejects(build(importMacros("other", "forbidden")), /not that one/);
});

test("once a chain of macro modules is known, a file takes one trip to the addon", (t) => {
  const caller = (next) => `${importMacros("word", "./outer.js")}\n${next}\nconsole.log(word);`;
  const project = createProject(t, {
    "src/inner.js": `export ${constantMacro("word", '"deep"')}`,
    "src/outer.js": 'export * from "./inner.js" with { type: "macro" };',
    "src/main.js": caller('import "./second.js";'),
    "src/second.js": caller(""),
  });
  const build = `import { rollup } from "rollup"; import panela from "panela/rollup";
    await rollup({ input: ${JSON.stringify(project.path("src/main.js"))}, plugins: [panela()] });`;
  const env = { ...process.env, PANELA_LOG: "info" };
  const { stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", build], { env, encoding: "utf8" });
  const trips = (name) => stderr.split("\n").filter((line) => line.includes(`${name}}: panela: close`)).length;
  assert.deepEqual([trips("main.js"), trips("second.js")], [2, 1], stderr);
});
