// Files that only their host knows to be CommonJS: nothing in them says `require`, `module` or `exports`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { buildAndRun, rspack, webpack } from "../support/bundlers.mjs";
import { createProject, printed } from "../support/project.mjs";
import { counterModule, importMacros } from "../support/sources.mjs";

const app = {
  "package.json": { type: "commonjs" },
  "src/counter.js": counterModule,
  "src/main.js": `${importMacros("count", "./counter.js")}\nconsole.log(count("a"));`,
};

const hosts = {
  webpack: (project) => buildAndRun(webpack, project),
  Rspack: (project) => buildAndRun(rspack, project),
  Node: (project) => printed(project.panela(["run", "src/main.js"])),
  "the command": (project) => {
    printed(project.panela(["-o", "out", "src/main.js", "src/counter.js"]));
    return printed(project.node(["out/main.js"]));
  },
};

for (const [name, run] of Object.entries(hosts)) {
  test(`${name} gets helpers by \`require\` in a package of type commonjs`, async (t) => {
    assert.equal(await run(createProject(t, app)), "a1");
  });
}

test("Jest gets them with no Babel configuration", (t) => {
  const project = createProject(t, {
    ...app,
    "package.json": { jest: { transform: { "\\.js$": "panela/jest" }, cacheDirectory: "<rootDir>/cache" } },
    "src/main.test.js": 'test("main", () => void require("./main.js"));',
  });
  assert.match(printed(project.spawn("jest", [])), /a1/);
});
