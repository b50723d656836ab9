import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import react from "@vitejs/plugin-react";
import { build, createLogger, createServer, mergeConfig } from "vite";
import { needsBrowser, openPage } from "../support/browser.mjs";
import { buildAndRun, vite, viteConfig } from "../support/bundlers.mjs";
import { eventually, letWatchersSettle } from "../support/eventually.mjs";
import { createProject, printed } from "../support/project.mjs";
import { computedMacro, constantMacro, counterModule, importMacros, twice } from "../support/sources.mjs";

const pageOf = (script) => `<!doctype html><link rel="icon" href="data:,"><div id="app"></div><script type="module" src="/${script}"></script>`;
const title = (text) => `export ${constantMacro("title", `"${text}"`)}`;
const counterLibrary = {
  "node_modules/counter/package.json": { name: "counter", version: "1.0.0", type: "module", exports: "./index.js" },
  "node_modules/counter/index.js": counterModule,
};

async function startServer(project, extra = {}, settings = {}) {
  const config = mergeConfig({ server: { host: "127.0.0.1", port: 0 }, ...extra }, viteConfig(project, settings));
  const server = await createServer(config);
  project.closers.push(() => server.close());
  return server.listen();
}

function showsText(page, selector, text) {
  return eventually(async () => assert.equal(await page.textContent(selector, { timeout: 1000 }), text));
}

test("a React page follows edits of a macro, and shows its errors in the overlay", needsBrowser, async (t) => {
  const project = createProject(t, {
    "index.html": pageOf("src/main.tsx"),
    "src/macros.ts": "export macro title { rule { (needs arguments) } => { 0 } }",
    "src/main.tsx": `import { createRoot } from "react-dom/client";
      import { App } from "./App";
      createRoot(document.getElementById("app")!).render(<App />);`,
    "src/App.tsx": `import { useState } from "react";
      ${importMacros("title", "./macros")}
      export function App() {
        const [clicks, setClicks] = useState<number>(0);
        return <button onClick={() => setClicks(clicks + 1)}>{title} {clicks}</button>;
      }`,
  });
  // React's plugin comes first, which must not matter.
  const server = await startServer(project, { plugins: [react()] });
  const page = await openPage(t, server.resolvedUrls.local[0]);

  assert.match(await page.textContent("vite-error-overlay .message-body"), /title/);
  assert.match(await page.textContent("vite-error-overlay .file"), /src\/App\.tsx:5:\d+/);

  await letWatchersSettle();
  project.write({ "src/macros.ts": title("first") });
  await showsText(page, "button", "first 0");
  await page.click("button");
  await showsText(page, "button", "first 1");

  await letWatchersSettle();
  project.write({ "src/macros.ts": title("second") });
  // The click is still counted, so this was a hot update and not a reload.
  await showsText(page, "button", "second 1");
});

test("a page whose first load failed in an imported file recovers when the macro is mended", needsBrowser, async (t) => {
  const project = createProject(t, {
    "index.html": pageOf("src/main.js"),
    "src/macros.js": "export macro title { rule { (needs arguments) } => { 0 } }",
    "src/main.js": 'import "./show.js";',
    "src/show.js": `${importMacros("title", "./macros.js")}\ndocument.getElementById("app").textContent = title;`,
  });
  const server = await startServer(project);
  const page = await openPage(t, server.resolvedUrls.local[0]);
  assert.match(await page.textContent("vite-error-overlay .message-body"), /title/);

  await letWatchersSettle();
  project.write({ "src/macros.js": title("mended") });
  await showsText(page, "#app", "mended");
});

test("the dev server runs workers, .sjs files and a pre-bundled library's helpers", needsBrowser, async (t) => {
  const project = createProject(t, {
    ...counterLibrary,
    "index.html": pageOf("src/main.sjs"),
    "src/worker.js": `${twice}\npostMessage(twice(21));`,
    "src/main.sjs": `${importMacros("count", "counter")}
      const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
      worker.onmessage = ({ data }) => { document.getElementById("app").textContent = count(data + " "); };`,
  });
  const server = await startServer(project);
  await showsText(await openPage(t, server.resolvedUrls.local[0]), "#app", "42 1");
});

test("the dependency scan reads through macros, and skips a library that leaves no import", async (t) => {
  const project = createProject(t, {
    ...counterLibrary,
    "node_modules/titles/package.json": { name: "titles", type: "module", exports: "./index.js" },
    "node_modules/titles/index.js": title("hello"),
    "index.html": pageOf("src/main.js"),
    "src/main.js": `${importMacros("title", "titles")}\nimport "./more.sjs";\nconsole.log(title);`,
    "src/more.sjs": `${importMacros("count", "counter")}\nconsole.log(count("a"));`,
  });
  const errors = [];
  const customLogger = { ...createLogger("silent"), error: (message) => errors.push(message) };
  const server = await startServer(project, { customLogger, optimizeDeps: { holdUntilCrawlEnd: false } });
  const { depsOptimizer } = server.environments.client;
  // Closing the server does not stop its pre-bundling, which would fail once the project is removed.
  await eventually(() => assert.deepEqual(Object.keys(depsOptimizer.metadata.optimized), ["counter"]));
  assert.deepEqual(errors, []);
});

test("a change of options pre-bundles packages afresh", async (t) => {
  const project = createProject(t, {
    "node_modules/flavoured/package.json": { name: "flavoured", type: "module", exports: "./index.js" },
    "node_modules/flavoured/index.js": `${computedMacro("flavour", "config.flavour")}\nexport default flavour;`,
  });
  for (const flavour of ["mint", "lemon"]) {
    const server = await startServer(project, { optimizeDeps: { include: ["flavoured"], noDiscovery: true } }, { options: { config: { flavour } } });
    await eventually(() => assert.match(project.read("node_modules/.vite/deps/flavoured.js"), new RegExp(flavour)));
    await server.close();
  }
});

test("the dev server's map leads to the user's file", async (t) => {
  const project = createProject(t, { "src/deep/main.js": `${twice}\n\n\nconsole.log(twice(1));` });
  const server = await startServer(project);
  const { code, map } = await server.environments.client.transformRequest("/src/deep/main.js");
  const line = code.split("\n").findIndex((text) => text.startsWith("console.log")) + 1;
  const origin = originalPositionFor(new TraceMap(map), { line, column: 0 });
  assert.deepEqual([origin.source, origin.line], ["main.js", 4]);
});

test("a build expands workers", async (t) => {
  const project = createProject(t, {
    "index.html": pageOf("src/main.js"),
    "src/main.js": 'new Worker(new URL("./worker.js", import.meta.url), { type: "module" });',
    "src/worker.js": `${twice}\nconsole.log(twice(21));`,
  });
  await build(viteConfig(project));
  const worker = fs.readdirSync(project.path("dist/assets")).find((name) => name.startsWith("worker"));
  assert.equal(printed(project.node([`dist/assets/${worker}`])), "42");
});

test("SSR uses a library's helpers, and its own library's, in dev and in a build", async (t) => {
  const project = createProject(t, {
    ...counterLibrary,
    "package.json": { dependencies: { relay: "1", plain: "1", absent: "1" } },
    "node_modules/relay/package.json": { type: "module", dependencies: { counter: "1" } },
    "node_modules/relay/index.js": 'export * from "counter" with { type: "macro" };',
    "node_modules/plain/package.json": {},
    "node_modules/plain/index.js": 'exports.tag = "<p>";',
    "src/render.js": `${importMacros("count", "relay")}\nimport { tag } from "plain";\nexport const html = count(tag);`,
  });
  const server = await startServer(project);
  assert.equal((await server.ssrLoadModule("/src/render.js")).html, "<p>1");

  await build({ ...viteConfig(project), build: { ssr: "src/render.js" } });
  assert.match(project.read("dist/render.mjs"), /from "plain"/);
  assert.equal(printed(project.node(["-e", 'import("./dist/render.mjs").then(({ html }) => console.log(html))'])), "<p>1");
});

test("a `?raw` import keeps a macro file's text", async (t) => {
  const project = createProject(t, {
    "src/macros.js": `export ${twice}`,
    "src/main.js": 'import text from "./macros.js?raw";\nconsole.log(text);',
  });
  assert.equal(await buildAndRun(vite, project), `export ${twice}`);
});
