// Macro libraries as package managers lay them out.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { buildAndRun, esbuild, rspack, vite, webpack } from "../support/bundlers.mjs";
import { createProject, printed } from "../support/project.mjs";
import { constantMacro, counterModule, importMacros } from "../support/sources.mjs";

const hosts = [
  ...[vite, webpack, esbuild, rspack].map((bundler) => [bundler.name, (project) => buildAndRun(bundler, project)]),
  ["Node", (project) => printed(project.node(["--import", "panela/register", "src/main.js"]))],
];

/** A package that can be reached only through its `exports`, whose `require` branch is a trap. */
function library(folder, name, source) {
  return {
    [`${folder}/package.json`]: { name, type: "module", exports: { "./macros": { require: "./wrong.cjs", import: "./lib/index.js" } } },
    [`${folder}/wrong.cjs`]: 'throw new Error("the require branch was chosen");',
    [`${folder}/lib/index.js`]: source,
  };
}

const app = { "src/main.js": `${importMacros("count", "counter/macros")}\nconsole.log(count("a"), count("b"));` };

for (const [name, run] of hosts) {
  describe(name, () => {
    test("uses a library through its exports map, helpers included", async (t) => {
      const project = createProject(t, { ...app, ...library("node_modules/counter", "counter", counterModule) });
      assert.equal(await run(project), "a1 b2");
    });

    test("uses a library of a linked workspace", async (t) => {
      const project = createProject(t, { ...app, ...library("../packages/counter", "counter", counterModule) });
      project.link("node_modules/counter", "../packages/counter");
      assert.equal(await run(project), "a1 b2");
    });

    test("reaches the helpers of a library's own dependency in pnpm's layout", async (t) => {
      const store = "node_modules/.pnpm";
      const project = createProject(t, {
        ...library(`${store}/counter@1.0.0/node_modules/counter`, "counter", counterModule),
        ...library(
          `${store}/loud@1.0.0/node_modules/loud`,
          "loud",
          `${importMacros("count", "counter/macros")}\nexport macro shout { rule { ($x:expr) } => { count($x).toUpperCase() } }`,
        ),
        "src/main.js": `${importMacros("shout", "loud/macros")}\nconsole.log(shout("a"), shout("b"));`,
      });
      project.link(`${store}/loud@1.0.0/node_modules/counter`, `${store}/counter@1.0.0/node_modules/counter`);
      project.link("node_modules/loud", `${store}/loud@1.0.0/node_modules/loud`);
      assert.equal(await run(project), "A1 B2");
    });

    test("follows tsconfig paths", async (t) => {
      const project = createProject(t, {
        "tsconfig.json": { compilerOptions: { allowJs: true, paths: { "~/*": ["./tools/*"] } } },
        "tools/answer.ts": `export ${constantMacro("answer", "(42 as number)")}`,
        "src/main.js": `${importMacros("answer", "~/answer")}\nconsole.log(answer);`,
      });
      assert.equal(await run(project), "42");
    });

    test("finds the standard macros", async (t) => {
      const project = createProject(t, {
        "src/main.js": `${importMacros("match", "panela/macros")}\nconsole.log(match ([1, 2]) { [a, b] => a + b, _ => 0 });`,
      });
      assert.equal(await run(project), "3");
    });
  });
}
