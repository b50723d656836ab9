// Follows each host's section of docs/hosts.md: writes its configuration files, then runs its command.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { checkout, createProject, printed } from "../support/project.mjs";
import { counterModule, importMacros, twice } from "../support/sources.mjs";

const manual = fs.readFileSync(path.join(checkout, "docs/hosts.md"), "utf8");

const program = `${importMacros("twice", "./macros.js")}\nconsole.log("answer", twice(21));`;
const app = { "src/macros.js": `export ${twice}`, "src/main.js": program };
const typedApp = { ...app, "tsconfig.json": { compilerOptions: { module: "esnext" } }, "src/main.ts": `${program}\nexport type Proof = 1;` };
const library = {
  "package.json": { devDependencies: { "my-macros": "1" } },
  "node_modules/my-macros/package.json": { name: "my-macros", type: "module", exports: "./index.js" },
  "node_modules/my-macros/index.js": counterModule,
};

/** The project that each section's reader has, and the program that the section's command leaves, if it leaves one. */
const readers = {
  Vite: {
    files: { ...app, "index.html": '<script type="module" src="/src/main.js"></script>' },
    built: (project) => {
      // Vite's preloading code expects a browser.
      project.write({ "run.mjs": `globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };
        await import("./dist/assets/${fs.readdirSync(project.path("dist/assets"))[0]}");` });
      return "run.mjs";
    },
  },
  Vitest: {
    files: {
      ...library,
      "a.test.js": `import { test } from "vitest";\n${importMacros("count", "my-macros")}\ntest("a", () => console.log(count("answer 42 #")));`,
    },
  },
  webpack: { files: typedApp, built: () => "dist/main.js" },
  Rspack: { files: typedApp, built: () => "dist/main.js" },
  esbuild: { files: typedApp, built: () => "dist/main.js" },
  Rollup: { files: app, built: () => "dist/main.js" },
  Jest: { files: { ...app, "src/a.test.js": 'test("a", () => { require("./main.js"); });' } },
  Node: { files: app },
};

for (const [host, { files, built }] of Object.entries(readers)) {
  test(`the manual's set-up for ${host}`, (t) => {
    const section = manual.split(/^## /m).find((text) => text.startsWith(`${host}\n`));
    const configuration = [...section.matchAll(/^```js\n(\/\/ (\S+)\n.*?)^```/gms)].map(([, text, name]) => [name, text]);
    const project = createProject(t, { ...files, ...Object.fromEntries(configuration) });

    const commands = /^```sh\n(.*?)^```/ms.exec(section)[1].trim().split("\n");
    for (const command of commands) {
      // The tool is on PATH already, and npx must not go looking for it elsewhere.
      const output = printed(project.spawn("sh", ["-c", command.replace(/^npx /, "")], { env: { TMPDIR: project.path("..") } }));
      assert.match(built ? printed(project.node([built(project)])) : output, /answer 42/);
    }
  });
}
