import assert from "node:assert/strict";
import { test } from "node:test";
import { transformSync } from "panela";
import { check, checkError, refusal } from "../support/expand.mjs";
import { createProject } from "../support/project.mjs";
import { showing, source } from "./support.mjs";

const files = {
  "lib/data.json": { answer: 42 },
  "lib/common.cjs": "exports.answer = require('./data.json').answer; exports.loads = globalThis.loads = (globalThis.loads ?? 0) + 1;",
  "lib/module.js": `import { answer } from "./common.cjs"; import data from "./data.json" with { type: "json" };
    export const sum = await Promise.resolve(answer + data.answer); export default "default";`,
  "lib/ping.cjs": "exports.name = 'ping'; exports.other = require('./pong.cjs').other;",
  "lib/pong.cjs": "exports.other = require('./ping.cjs').name;",
  "lib/fails.cjs": "#!/usr/bin/env node\nexports.run = () => {\n  throw new Error('inside');\n};",
  "lib/broken.js": "export const = 1;",
  "lib/waits.js": "export const a = await new Promise(() => {});",
  "lib/macros.js": source`export macro answer { case { _ } => { return #{ %{ [require("./data.json").answer, readFile("./note.txt")] } }; } }`,
  "node_modules/shout/index.js": "module.exports = (text) => text.toUpperCase();",
  "note.txt": "beside the caller",
  ".env": "SECRET=1",
  "../outside.json": {},
};

check(
  "meta import loads ES modules, CommonJS, JSON and packages",
  `meta import name, { sum } from "./lib/module.js";
  meta import * as common from "./lib/common.cjs";
  meta import data from "./lib/data.json";
  meta import shout from "shout";
  ${showing("[shout(name), sum, common.loads, data]")}`,
  '["DEFAULT",84,1,{"answer":42}]',
  { files },
);

check(
  "require loads each file once, and allows cycles",
  showing(`[require("./lib/common.cjs") === require("./lib/../lib/common.cjs"), require("./lib/ping.cjs").other, require("./lib/module.js").sum]`),
  '[true,"ping",84]',
  { files },
);

check(
  "require starts from the macro's file, and readFile from the caller's",
  `import { answer } from "./lib/macros.js" with { type: "macro" };\nconsole.log(answer);`,
  "[ 42, 'beside the caller' ]",
  { files },
);

check(
  "a failed load can be caught, and tried again",
  showing(`["./none.js", "./lib/broken.js", "./lib/broken.js"].map((name) => { try { require(name); } catch (error) { return error.name; } })`),
  '["Error","SyntaxError","SyntaxError"]',
  { files },
);

test("every file that is read is a dependency", (t) => {
  const project = createProject(t, files, { bare: true });
  const { dependencies } = transformSync(showing(`[require("./lib/module.js").sum, readFile("note.txt")]`), { filename: "main.js", root: project.root });
  const expected = ["lib/common.cjs", "lib/data.json", "lib/module.js", "note.txt"].map((name) => project.path(name));
  assert.deepEqual(expected.filter((path) => !dependencies.includes(path)), []);
});

test("an exception in a loaded file shows its line", (t) => {
  const { root } = createProject(t, files, { bare: true });
  assert.match(refusal(showing(`require("./lib/fails.cjs").run()`), { root }).message, /inside[^]*fails\.cjs:3/);
});

checkError("a module that never finishes is an error", showing(`require("./lib/waits.js")`), /never settles/, { files });
checkError("Node's modules are out of reach", showing(`require("node:fs")`), /node:fs/, { files });
checkError("files outside the root are out of reach", showing(`require("../outside.json")`), /outside/, { files });
checkError("dotfiles cannot be read", showing(`readFile(".env")`), /\.env/, { files });

check(
  "there is no process, network or timer",
  showing(`["process", "fetch", "std", "os", "setTimeout", "Buffer"].filter((name) => name in globalThis)`),
  "[]",
);
