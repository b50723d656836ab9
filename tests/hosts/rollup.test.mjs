import assert from "node:assert/strict";
import { test } from "node:test";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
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

const word = `export ${constantMacro("word", '"fine"')}`;
const usageExample = (specifier) => `// ${importMacros("word", specifier)}\n${word}`;

for (const [name, files, modules] of [
  ["a module that names itself in a comment", {
    "src/macros.js": usageExample("./macros.js"),
    "src/main.js": `${importMacros("word", "./macros.js")}\nconsole.log(word);`,
  }],
  ["the option `modules`", { "src/macros.js": word, "src/other.js": `export ${constantMacro("other", "0")}` }, ["./src/macros.js", "./src/other"]],
  ["a module from that option with a helper", {
    "src/helper.js": "export const text = 'fine';",
    "src/macros.js": 'meta import { text } from "./helper.js";\nexport macro word { case { _ } => { return makeValue(text, #{ here }); } }',
  }, ["./src/macros.js"]],
]) {
  test(`plugins that load what they resolve do not hang on ${name}`, async (t) => {
    const project = createProject(t, { "src/main.js": "console.log(word);", ...files });
    const ours = () => panela({ root: project.root, modules });
    for (const plugins of [[ours(), nodeResolve(), commonjs()], [nodeResolve(), commonjs(), ours()], [ours(), commonjs()]]) {
      const built = await rollup({ input: project.path("src/main.js"), plugins });
      await built.write({ file: project.path("dist/main.mjs") });
      assert.equal(printed(runBundle(project)), "fine");
    }
  });
}

test("only a real macro import is resolved, and a resolver's failure ends the build", async (t) => {
  const asked = [];
  const refusing = { name: "refusing", resolveId: (specifier) => (specifier === "word" && asked.push(specifier) ? assert.fail("not that one") : null) };
  const build = (line) => rollup({ input: createProject(t, { "main.js": `${line}\n${word}` }).path("main.js"), plugins: [refusing, panela()] });
  await build(`// ${importMacros("other", "word")}`);
  assert.deepEqual(asked, []);
  await assert.rejects(build(importMacros("other", "word")), /not that one/);
});
