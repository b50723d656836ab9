import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { eventually, letWatchersSettle } from "../support/eventually.mjs";
import { complaint, createProject, printed } from "../support/project.mjs";
import { constantMacro, counterModule, importMacros, twice } from "../support/sources.mjs";

const word = (text) => ({ "word.js": `export ${constantMacro("word", `"${text}"`)}` });
const wordTest = `import { test } from "vitest";\n${importMacros("word", "./word.js")}\ntest("word", () => console.log("saw " + word));`;

function createVitestProject(t, settings, files) {
  const config = `import panela from "panela/vite";\nexport default { plugins: [panela()], test: ${JSON.stringify(settings)} };`;
  return createProject(t, { "vitest.config.mjs": config, ...files });
}

test("the disk cache does not hide an edited macro", (t) => {
  const project = createVitestProject(t, { experimental: { fsModuleCache: true, fsModuleCachePath: "cache" } }, { "word.test.js": wordTest });
  for (const text of ["one", "two"]) {
    project.write(word(text));
    assert.match(printed(project.spawn("vitest", ["run"])), new RegExp(`saw ${text}`));
  }
});

test("watch mode runs again after a macro is edited", async (t) => {
  const project = createVitestProject(t, {}, { ...word("one"), "word.test.js": wordTest });
  const vitest = spawn("vitest", ["--watch"], { cwd: project.root, env: project.environment() });
  const exited = once(vitest, "exit");
  project.closers.push(() => vitest.kill() && exited);
  let output = "";
  vitest.stdout.on("data", (chunk) => (output += chunk));

  await eventually(() => assert.match(output, /saw one.*Waiting for file changes/s));
  await letWatchersSettle();
  project.write(word("two"));
  await eventually(() => assert.match(output, /saw two/));
});

test("a library's helpers run, and a failure is shown at the user's line", (t) => {
  const project = createVitestProject(t, {}, {
    "package.json": { devDependencies: { counter: "1" } },
    "node_modules/counter/package.json": { name: "counter", type: "module", exports: "./index.js" },
    "node_modules/counter/index.js": counterModule,
    "count.test.ts": `import { expect, test } from "vitest";
      ${importMacros("count", "counter")}
      ${twice}

      test("count", () => {
        expect(count("a")).toBe(twice(2));
      });`,
  });
  assert.match(complaint(project.spawn("vitest", ["run"])), /expected 'a1' to be 4.*count\.test\.ts:6:/s);
});
