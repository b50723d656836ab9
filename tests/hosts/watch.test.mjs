// No host may serve a stale expansion, or need a restart after an error.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createServer, createServerModuleRunner } from "vite";
import { bundlers, runBundle, viteConfig } from "../support/bundlers.mjs";
import { eventually, letWatchersSettle } from "../support/eventually.mjs";
import { createProject, printed } from "../support/project.mjs";
import { computedMacro, constantMacro, importMacros } from "../support/sources.mjs";

const broken = "export macro greeting { rule { } => { ( } }";
const base = (word) => `export ${constantMacro("base", `"${word}"`)}`;

/** The caller also imports this module at run time, which tempts a host to reuse the caller's old code. */
function greeting(word, baseFile = "../../shared/base.js") {
  return `${importMacros("base", baseFile)}
    export const mark = "!";
    export ${constantMacro("greeting", `"${word} " + base`)}
    export ${computedMacro("data", 'readFile("./data.txt")')}`;
}

function createApp(t, lastLine) {
  return createProject(t, {
    "../shared/base.js": base("one"),
    "src/macros.js": broken,
    "src/data.txt": "red",
    "src/main.js": `${importMacros("greeting, data", "./macros.js")}
      import { mark } from "./macros.js";
      const text = [greeting, data, mark].join(" ");
      ${lastLine}`,
  });
}

/** `current` gives what the app now prints, or the build's error. */
async function followEdits(project, current) {
  const expect = async (pattern) => {
    await eventually(async () => assert.match(await current(), pattern));
    await letWatchersSettle();
  };
  await expect(/^failed: /);
  for (const [files, pattern] of [
    [{ "src/macros.js": greeting("hello") }, /^hello one red !$/],
    [{ "src/macros.js": greeting("goodbye") }, /^goodbye one red !$/],
    [{ "../shared/base.js": base("two") }, /^goodbye two red !$/],
    [{ "src/data.txt": "green" }, /^goodbye two green !$/],
    [{ "src/macros.js": broken }, /^failed: /],
    [{ "src/macros.js": greeting("again") }, /^again two green !$/],
    [{ "src/macros.js": greeting("again", "./later.js") }, /^failed: .*later\.js/s],
    [{ "src/later.js": base("three") }, /^again three green !$/],
  ]) {
    project.write(files);
    await expect(pattern);
  }
}

for (const bundler of bundlers) {
  test(`${bundler.name}'s watch mode follows macros, their imports and their data, through errors`, async (t) => {
    const project = createApp(t, "console.log(text);");
    let latest = "not built yet";
    const onBuild = (error) => {
      latest = error ? `failed: ${error}` : undefined;
    };
    project.closers.push(await bundler.watch(project, {}, onBuild));
    await followEdits(project, () => (latest ??= printed(runBundle(project))));
  });
}

for (const bundler of bundlers.filter(({ name }) => name === "Vite" || name === "esbuild")) {
  test(`${bundler.name}'s watch mode resolves imports anew for each build`, async (t) => {
    const main = (mark) => `${importMacros("base", "./base")}\nconsole.log(base + "${mark}");`;
    const project = createProject(t, { "src/base/index.js": base("folder"), "src/main.js": main("!") });
    let latest = "not built yet";
    project.closers.push(await bundler.watch(project, {}, (error) => void (latest = error && `failed: ${error}`)));
    await eventually(() => assert.equal((latest ||= printed(runBundle(project))), "folder!"));
    await letWatchersSettle();
    project.write({ "src/base.js": base("file"), "src/main.js": main("?") });
    await eventually(() => assert.equal((latest ||= printed(runBundle(project))), "file?"));
  });
}

test("Vite's dev server follows them for SSR, even with hot updates off", async (t) => {
  const project = createApp(t, "export default text;");
  const server = await createServer({ ...viteConfig(project), server: { middlewareMode: true, hmr: false, ws: false } });
  project.closers.push(() => server.close());
  const runner = createServerModuleRunner(server.environments.ssr, { hmr: false });
  await followEdits(project, () => {
    runner.clearCache();
    return runner.import("/src/main.js").then((module) => module.default, (error) => `failed: ${error.message}`);
  });
});

test("Vite's dev server resolves an edited file's imports anew", async (t) => {
  const main = (mark) => `${importMacros("base", "./base")}\nexport default base + "${mark}";`;
  const project = createProject(t, { "src/base/index.js": base("folder"), "src/main.js": main("!") });
  const server = await createServer({ ...viteConfig(project), server: { middlewareMode: true, hmr: false, ws: false } });
  project.closers.push(() => server.close());
  const current = async () => (await server.ssrLoadModule("/src/main.js")).default;
  assert.equal(await current(), "folder!");
  await letWatchersSettle();
  project.write({ "src/base.js": base("file") });
  await letWatchersSettle();
  project.write({ "src/main.js": main("?") });
  await eventually(async () => assert.equal(await current(), "file?"));
});
