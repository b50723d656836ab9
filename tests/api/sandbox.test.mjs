// What compile-time code can and cannot read.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { runInNewContext } from "node:vm";
import { transformSync } from "panela";
import { createProject } from "../support/project.mjs";
import { computedMacro, importMacros, utf16 } from "../support/sources.mjs";

const secret = "hunter2";
const outside = /outside the project's root/;

function createSandbox(t, files = {}) {
  const secrets = { "../secret.txt": secret, "../secret.json": JSON.stringify(secret), ".env": `PASSWORD=${secret}` };
  const project = createProject(t, { ...secrets, "src/data.txt": "data", ...files }, { bare: true });
  const expand = (code, { filename = "src/main.js", ...options } = {}) =>
    transformSync(`${computedMacro("value", code)}\nvalue;`, { root: project.root, filename, ...options });
  return {
    project,
    expand,
    valueOf: (code, options) => runInNewContext(expand(code, options).code),
    assertRefused(code, reason, options) {
      assert.throws(
        () => expand(code, options),
        ({ message }) => reason.test(message) && !message.includes(secret),
      );
    },
  };
}

describe("readFile", () => {
  test("reads beside the calling file, and makes a dependency", (t) => {
    const { project, expand, valueOf } = createSandbox(t, { "top.txt": "top" });
    assert.equal(valueOf('readFile("./data.txt") + readFile("../top.txt")'), "datatop");
    assert.deepEqual(expand('readFile("data.txt")').dependencies, [project.path("src/data.txt")]);
  });

  test("refuses what is outside the root alike, whether or not it exists", (t) => {
    const { project, assertRefused } = createSandbox(t, { "../my café 2/secret.txt": secret });
    for (const path of ["../../secret.txt", "../../absent.txt", project.path("../secret.txt"), "../../my café 2/secret.txt"]) {
      assertRefused(`readFile(${JSON.stringify(path)})`, outside);
    }
  });

  test("follows links before it decides", (t) => {
    const { project, valueOf, assertRefused } = createSandbox(t);
    project.link("src/out.txt", "../secret.txt");
    project.link("src/up", "..");
    project.link("src/settings.txt", ".env");
    project.link("src/in.txt", "src/data.txt");
    assertRefused('readFile("out.txt")', outside);
    assertRefused('readFile("up/secret.txt")', outside);
    assertRefused('readFile("up/absent.txt")', outside);
    assertRefused('readFile("settings.txt")', /dotfiles/);
    assert.equal(valueOf('readFile("in.txt")'), "data");
  });

  test("refuses dotfiles and dot folders, but not a root that lies in one", (t) => {
    const { project, valueOf, assertRefused } = createSandbox(t, { ".git/config": secret, ".hidden/app/data.txt": "inner" });
    assertRefused('readFile("../.env")', /dotfiles/);
    assertRefused('readFile("../.git/config")', /dotfiles/);
    assert.equal(valueOf('readFile("data.txt")', { root: project.path(".hidden/app"), filename: "main.js" }), "inner");
  });

  test("works under a root that is itself a link", (t) => {
    const { project, valueOf } = createSandbox(t);
    project.link("../alias", ".");
    assert.equal(valueOf('readFile("data.txt")', { root: project.path("../alias") }), "data");
  });

  test("reads only regular files, up to the limit", (t) => {
    const { project, assertRefused } = createSandbox(t, { "src/big.txt": "x".repeat(2000) });
    assertRefused('readFile("../src")', /not a regular file/);
    assertRefused('readFile("big.txt")', /limit.*limits\.fileBytes/, { limits: { fileBytes: 1000 } });
    if (process.platform === "win32") return;
    project.spawn("mkfifo", ["src/pipe"]);
    assertRefused('readFile("pipe")', /not a regular file/);
  });

  test("counts what is read, under any name, against the memory limit", (t) => {
    const code = '(() => { for (let name = "big.txt"; ; name = `./${name}`) readFile(name); })()';
    const { assertRefused } = createSandbox(t, { "src/big.txt": "x".repeat(1 << 20) });
    assertRefused(code, /files read are past the limit/, { limits: { compileTimeBytes: 16 << 20 } });
  });

  test("names an absent file among the error's dependencies", (t) => {
    const { project, expand } = createSandbox(t);
    assert.throws(() => expand('readFile("absent.txt")'), { message: /no such file/, dependencies: [project.path("src/absent.txt")] });
  });

  test("drops a byte-order mark, decodes UTF-16, and refuses other encodings by line", (t) => {
    const files = { "src/8.txt": "\uFEFFé", "src/16.txt": utf16("é"), "src/latin.txt": Buffer.from("a\né", "latin1") };
    const { valueOf, assertRefused } = createSandbox(t, files);
    assert.equal(valueOf('readFile("8.txt") + readFile("16.txt")'), "éé");
    assertRefused('readFile("latin.txt")', /src\/latin\.txt:2: .*not valid UTF-8/);
  });
});

describe("require", () => {
  test("loads the project's files and its packages, and makes dependencies of them", (t) => {
    const { project, expand } = createSandbox(t, {
      "src/one.json": "1",
      "../node_modules/hoisted/index.js": 'module.exports = require("./two.json");',
      "../node_modules/hoisted/two.json": "2",
      "../packages/linked/package.json": { main: "lib/index.js" },
      "../packages/linked/lib/index.js": 'module.exports = require("../three");',
      "../packages/linked/three.json": "3",
    });
    project.link("node_modules/linked", "../packages/linked");
    const { code, dependencies } = expand('require("./one") + require("hoisted") + require("linked")');
    assert.equal(runInNewContext(code), 6);
    assert.equal(dependencies.length, 5);
    assert.ok(dependencies.includes(project.path("../packages/linked/three.json")));
  });

  test("refuses every way out of the root", (t) => {
    const { project, assertRefused } = createSandbox(t, {
      "node_modules/climber/index.js": 'module.exports = require("../../../secret.json");',
      "node_modules/pointer/package.json": { main: "../../../secret.json" },
      "../other/node_modules/foreign/index.json": JSON.stringify(secret),
    });
    project.link("node_modules/climber/out.json", "../secret.json");
    project.link("src/out.json", "../secret.json");
    const ways = ["../../secret.json", "../../absent.json", "./out", "climber", "climber/out.json", "climber/../../../secret.json", "pointer"];
    for (const way of [...ways, "../../other/node_modules/foreign/index.json", project.path("../secret.json")]) {
      assertRefused(`require(${JSON.stringify(way)})`, outside);
    }
  });

  test("does not run a file that is neither JavaScript nor JSON", (t) => {
    createSandbox(t).assertRefused('require("../.env")', /only JavaScript and JSON/);
  });

  test("refuses Node's own modules by name", (t) => {
    const { assertRefused } = createSandbox(t);
    for (const name of ["fs", "node:fs", "node:child_process"]) assertRefused(`require("${name}")`, /built into Node/);
  });

  test("stops asking `resolve` when code tries names without end", (t) => {
    let questions = 0;
    const options = { resolve: () => void questions++, limits: { compileTimeMs: 1000 } };
    const code = "(() => { for (let n = 0; ; n++) try { require(`absent${n}`); } catch {} })()";
    createSandbox(t).assertRefused(code, /limits\.compileTimeMs/, options);
    assert.ok(questions <= 100);
  });

  test("takes an alias from `resolve`, but not out of the root", (t) => {
    const { project, valueOf, assertRefused } = createSandbox(t, { "one.json": "1" });
    const resolve = (specifier) => project.path(specifier === "@/one" ? "one.json" : "../secret.json");
    assert.equal(valueOf('require("@/one")', { resolve }), 1);
    assertRefused('require("@/other")', outside, { resolve });
  });
});

describe("a file in node_modules", () => {
  const filename = "node_modules/.pnpm/lib@1/node_modules/lib/index.js";
  const up = "../../../../..";

  test("reads its own package and those that it depends on", (t) => {
    const { valueOf } = createSandbox(t, {
      "node_modules/.pnpm/lib@1/node_modules/lib/own.txt": "own ",
      "node_modules/.pnpm/lib@1/node_modules/dep/index.json": '"dep"',
    });
    assert.equal(valueOf('readFile("own.txt") + require("dep")', { filename }), "own dep");
  });

  test("cannot read the project, even through a link to it", (t) => {
    const { project, assertRefused } = createSandbox(t, { "node_modules/.cache/built.json": JSON.stringify(secret) });
    project.link("node_modules/app", ".");
    for (const code of [`readFile("${up}/src/data.txt")`, `require("${up}/package.json")`, 'require("app/package.json")']) {
      assertRefused(code, /cannot read the project's files/, { filename });
    }
    assertRefused(`require("${up}/node_modules/.cache/built.json")`, outside, { filename });
  });

  test("cannot read the project while it is being imported, but its macros can when the project calls them", (t) => {
    const { project } = createSandbox(t, {
      "node_modules/nosy/index.js": `${computedMacro("peek", 'readFile("../../src/data.txt")')}\nconst seen = peek;\nexport macro m { rule {} => { 1 } }`,
      "node_modules/helpful/index.js": `export ${computedMacro("m", 'readFile("data.txt")')}`,
    });
    const call = (name) => transformSync(`${importMacros("m", name)}\nm;`, { root: project.root, filename: "src/main.js" });
    assert.throws(() => call("nosy"), /cannot read the project's files/);
    assert.equal(runInNewContext(call("helpful").code), "data");
  });
});
