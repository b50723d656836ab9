// What every bundler must do alike.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { buildAndRun, bundlers, runBundle } from "../support/bundlers.mjs";
import { complaint, createProject } from "../support/project.mjs";
import { computedMacro, constantMacro, counterModule, importMacros, twice } from "../support/sources.mjs";

const macros = { "src/macros.js": `export ${twice}` };
const importTwice = importMacros("twice", "./macros.js");

for (const bundler of bundlers) {
  describe(bundler.name, () => {
    test("bundles an app that imports a macro", async (t) => {
      const project = createProject(t, {
        ...macros,
        "src/plain.js": "export const pattern = { macro: 1 };",
        "src/main.js": `${importTwice}\nimport { pattern } from "./plain.js";\nconsole.log(twice(20 + pattern.macro));`,
      });
      assert.equal(await buildAndRun(bundler, project), "42");
    });

    test("maps a stack trace to the user's line", async (t) => {
      const project = createProject(t, {
        "src/main.js": `${twice}\n\n\n\nconst n = twice(2);\n\nif (n) {\n  throw new Error("boom " + n);\n}\n`,
      });
      await bundler.build(project);
      assert.match(complaint(runBundle(project)), /Error: boom 4\n.*src\/main\.js:8:9\)?\n/);
      const { sources, sourcesContent } = JSON.parse(project.read("dist/main.mjs.map"));
      const index = sources.findIndex((source) => /^(\.\.|webpack:\/\/\/?\.?)\/src\/main\.js$/.test(source));
      assert.equal(sourcesContent[index], project.read("src/main.js"), `the sources are ${sources}`);
    });

    test("composes its map with that of TypeScript", { skip: bundler.lacksTypeScript && "it has no TypeScript" }, async (t) => {
      const project = createProject(t, {
        "tsconfig.json": {},
        "src/main.ts": `${twice}\n\ninterface Box {\n  n: number;\n}\n\nconst box: Box = { n: twice(3) };\n\nthrow new Error("boom " + box.n);\n`,
      });
      await bundler.build(project, { entry: "src/main.ts" });
      assert.match(complaint(runBundle(project)), /Error: boom 6\n.*src\/main\.ts:9:7\)?\n/);
    });

    test("fails the build at the line of a bad call", async (t) => {
      const project = createProject(t, {
        ...macros,
        "src/main.js": 'import "./bad.js";',
        "src/bad.js": `${importTwice}\n\nconsole.log(twice[1]);\n`,
      });
      await assert.rejects(bundler.build(project), ({ message }) => {
        assert.match(message, /bad\.js:3:\d+/);
        assert.match(message, /twice/);
        return true;
      });
    });

    test("passes a macro's warning on", async (t) => {
      const project = createProject(t, {
        "src/main.js": 'macro old { case { $name } => { warn("old is going away", #{ $name }); return #{ 1 }; } }\nconsole.log(old);',
      });
      const warnings = await bundler.build(project);
      assert.equal(warnings.length, 1);
      assert.match(warnings[0], /old is going away/);
      assert.match(warnings[0], /main\.js:2/);
    });

    test("takes .sjs files, with or without macros", async (t) => {
      const project = createProject(t, {
        "src/main.sjs": `import { n } from "./plain.sjs";\n${twice}\nconsole.log(twice(n));`,
        "src/plain.sjs": "export const n = 4;",
      });
      assert.equal(await buildAndRun(bundler, project, { entry: "src/main.sjs" }), "8");
    });

    test("puts `modules` in scope of the project's files, but not of packages", async (t) => {
      const project = createProject(t, {
        "macros.sjs": `${twice}\nexport twice;`,
        "node_modules/echo/package.json": { main: "index.mjs" },
        "node_modules/echo/index.mjs": 'globalThis.twice = (x) => "called " + x;\nexport default twice(1);',
        "src/main.js": 'import echoed from "echo";\nconsole.log(twice(5), echoed);',
      });
      assert.equal(await buildAndRun(bundler, project, { options: { modules: ["./macros.sjs"] } }), "10 called 1");
    });

    test("heeds `include` and `exclude`", async (t) => {
      const probe = 'export default String(marker);';
      const project = createProject(t, {
        "macros.js": `export ${constantMacro("marker", '"macro"')}`,
        "src/global.js": 'globalThis.marker = "plain";',
        "src/in/a.js": probe,
        "src/in/b.skip.js": probe,
        "src/in/old/c.js": probe,
        "src/d.js": probe,
        "src/main.js": `import "./global.js";
          import a from "./in/a.js";
          import b from "./in/b.skip.js";
          import c from "./in/old/c.js";
          import d from "./d.js";
          console.log(a, b, c, d);`,
      });
      const options = { modules: ["./macros.js"], include: "src/in/**/*.{js,ts}", exclude: [/\.skip\./g, "./src/in/old"] };
      assert.equal(await buildAndRun(bundler, project, { options }), "macro plain plain plain");
    });

    test("hands `config` to compile-time code", async (t) => {
      const project = createProject(t, { "src/main.js": `${computedMacro("flavour", "config.flavour")}\nconsole.log(flavour);` });
      assert.equal(await buildAndRun(bundler, project, { options: { config: { flavour: "mint" } } }), "mint");
    });

    test("names an unknown or mistyped option", async (t) => {
      const project = createProject(t, { "src/main.js": "console.log(1);" });
      await assert.rejects(bundler.build(project, { options: { exlude: "a" } }), /unknown option `exlude`. Did you mean `exclude`\?/);
      await assert.rejects(bundler.build(project, { options: { include: 3 } }), /option `include` must be a glob/);
    });

    test("resolves macro imports through the bundler's aliases, after the `resolve` option", async (t) => {
      const project = createProject(t, {
        "lib/one.js": `export * from "@lib/two.js" with { type: "macro" };`,
        "lib/two.js": `export ${constantMacro("first", '"alias"')}`,
        "lib/three.js": `export ${constantMacro("second", '"alias"')}`,
        "lib/chosen.js": `export ${constantMacro("second", '"option"')}`,
        "src/main.js": `${importMacros("first", "@lib/one.js")}\n${importMacros("second", "@lib/three.js")}\nconsole.log(first, second);`,
      });
      const resolve = async (specifier) => (specifier === "@lib/three.js" ? project.path("lib/chosen.js") : undefined);
      assert.equal(await buildAndRun(bundler, project, { alias: { "@lib": project.path("lib") }, options: { resolve } }), "alias option");
    });

    test("shares one instance of a macro's helpers, and shakes out the unused", async (t) => {
      const project = createProject(t, {
        "src/counter.js": counterModule,
        "src/early.js": `${importMacros("count", "./counter.js")}\nexport default count("a");`,
        "src/main.js": `${importMacros("count", "./counter.js")}\nimport early from "./early.js";\nconsole.log(early, count("b"));`,
      });
      assert.equal(await buildAndRun(bundler, project, { minify: true }), "a1 b2");
      assert.doesNotMatch(project.read("dist/main.mjs"), /shaken out/);
    });
  });
}
