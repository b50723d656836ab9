import assert from "node:assert/strict";
import { describe, test } from "node:test";
import panela from "panela/webpack";
import { buildAndRun, rspack, runBundle, webpack } from "../support/bundlers.mjs";
import { complaint, createProject, printed } from "../support/project.mjs";
import { computedMacro, constantMacro, importMacros, twice, utf16 } from "../support/sources.mjs";

const diskCaches = new Map([
  [webpack, (directory) => ({ type: "filesystem", cacheDirectory: directory })],
  [rspack, (directory) => ({ type: "persistent", storage: { type: "filesystem", directory } })],
]);

/** A loader that runs before ours: it drops the first three lines, and maps the rest to where they were. */
const headerLoader = `module.exports = function (text) {
  const lines = text.split("\\n").slice(3);
  const mappings = lines.map((_, index) => (index === 0 ? "AAGA" : "AACA")).join(";");
  this.callback(null, lines.join("\\n"), { version: 3, sources: [this.resourcePath], sourcesContent: [text], names: [], mappings });
};`;

for (const [bundler, diskCache] of diskCaches) {
  describe(bundler.name, () => {
    test("keeps its disk cache fresh", async (t) => {
      const project = createProject(t, {
        "src/base.js": `export ${constantMacro("base", '"one"')}`,
        "src/macros.js": `export * from "./base.js" with { type: "macro" };\nexport ${computedMacro("data", 'readFile("./data.txt")')}`,
        "src/data.txt": "red",
        "src/main.js": `${importMacros("base, data", "./macros.js")}\nconsole.log(base, data);`,
      });
      const buildWithCache = async () => {
        await bundler.compile({ ...bundler.configure(project), cache: diskCache(project.path("cache")) });
        return printed(runBundle(project));
      };
      assert.equal(await buildWithCache(), "one red");
      assert.ok(project.has("cache"));
      project.write({ "src/base.js": `export ${constantMacro("base", '"three"')}` });
      assert.equal(await buildWithCache(), "three red");
      project.write({ "src/data.txt": "green" });
      assert.equal(await buildWithCache(), "three green");
    });

    test("composes the map of an earlier loader", async (t) => {
      const project = createProject(t, {
        "header-loader.cjs": headerLoader,
        "src/main.js": `---\nnot JavaScript\n---\n${twice}\n\n\nthrow new Error("boom " + twice(1));\n`,
      });
      const config = bundler.configure(project);
      config.module.rules.push({ test: /main\.js$/, enforce: "pre", loader: project.path("header-loader.cjs") });
      await bundler.compile(config);
      assert.match(complaint(runBundle(project)), /Error: boom 2\n.*src\/main\.js:7:/);
    });

    test("leaves a script that is used as an asset", async (t) => {
      const project = createProject(t, { "src/sample.js": twice, "src/main.js": 'import text from "./sample.js";\nconsole.log(text);' });
      const config = bundler.configure(project);
      config.module.rules.push({ test: /sample\.js$/, type: "asset/source" });
      await bundler.compile(config);
      assert.equal(printed(runBundle(project)), twice);
    });

    test("decodes UTF-16", async (t) => {
      const project = createProject(t, { "src/main.js": utf16(`${twice}\nconsole.log("é", twice(2));`) });
      assert.equal(await buildAndRun(bundler, project), "é 4");
    });

    test("finds a macro file with # in its path", async (t) => {
      const project = createProject(t, {
        "c#/macros.js": `export ${twice}`,
        "src/main.js": `${importMacros("twice", "../c#/macros.js")}\nconsole.log(twice(2));`,
      });
      assert.equal(await buildAndRun(bundler, project), "4");
    });
  });
}

test("ts-loader type-checks the expanded code", async (t) => {
  const project = createProject(t, {
    "tsconfig.json": { compilerOptions: { strict: true, types: [], lib: ["es5"] } },
    "src/main.ts": `${twice}\nexport const text: string = twice(2);`,
  });
  const config = webpack.configure(project, { entry: "src/main.ts" });
  config.module.rules[0].options = {};
  await assert.rejects(webpack.compile(config), /Type 'number' is not assignable to type 'string'/);
});

test("says that it is a loader when it is called as a plugin", () => {
  assert.throws(() => panela({}), /is a loader, not a plugin/);
  assert.throws(() => new panela(), /is a loader, not a plugin/);
});
