import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { test } from "node:test";
import { build, context } from "esbuild";
import { buildAndRun, esbuild, esbuildConfig, runBundle } from "../support/bundlers.mjs";
import { createProject, printed } from "../support/project.mjs";
import { constantMacro, importMacros, twice, utf16 } from "../support/sources.mjs";

async function buildWith(project, extra) {
  await build({ ...esbuildConfig(project), ...extra });
  return printed(runBundle(project));
}

test("a rebuild sees an edited macro, and one that has moved", async (t) => {
  const word = (text) => `export ${constantMacro("word", `"${text}"`)}`;
  const project = createProject(t, { "src/word.js": word("one"), "src/main.js": `${importMacros("word", "./word")}\nconsole.log(word);` });
  const builder = await context(esbuildConfig(project));
  project.closers.push(() => builder.dispose());
  const rebuild = async () => {
    await builder.rebuild();
    return printed(runBundle(project));
  };
  assert.equal(await rebuild(), "one");
  project.write({ "src/word.js": word("two") });
  assert.equal(await rebuild(), "two");
  fs.rmSync(project.path("src/word.js"));
  project.write({ "src/word/index.js": word("three") });
  assert.equal(await rebuild(), "three");
});

test("the user's `loader` settings hold", async (t) => {
  const project = createProject(t, {
    "src/sample.raw.js": twice,
    "src/other.js": twice,
    "src/main.js": `import sample from "./sample.raw.js";
      import other from "./other.js" with { type: "text" };
      ${twice}
      const h = (tag, props, child) => tag + child;
      console.log(<b>{twice(2)}</b>, sample === other, sample);`,
  });
  assert.equal(await buildWith(project, { loader: { ".js": "jsx", ".raw.js": "text" }, jsxFactory: "h" }), `b4 true ${twice}`);
});

test("plain files are left to later plugins", async (t) => {
  const project = createProject(t, {
    "src/plain.js": 'export default "a macro in name only";',
    "src/main.js": `import plain from "./plain.js";\n${twice}\nconsole.log(plain, twice(1));`,
  });
  const later = { name: "later", setup: (host) => host.onLoad({ filter: /\.js$/ }, () => ({ contents: 'export default "replaced";' })) };
  assert.equal(await buildWith(project, { plugins: [...esbuildConfig(project).plugins, later] }), "replaced 2");
});

test("a macro package is found even when packages are external", async (t) => {
  const project = createProject(t, {
    "node_modules/doubling/index.js": `export ${twice}`,
    "src/main.js": `${importMacros("twice", "doubling")}\nconsole.log(twice(4));`,
  });
  assert.equal(await buildWith(project, { packages: "external" }), "8");
  assert.equal(await buildWith(project, { bundle: false }), "8");
});

test("an error's column counts bytes, as esbuild's own do", async (t) => {
  const lineText = 'const word = "žluť"; twice[1];';
  const project = createProject(t, { "src/main.js": `${twice}\r\n${lineText}\r\n` });
  const { errors } = await esbuild.build(project).catch((failure) => failure);
  const { file, line, column, lineText: shown } = errors[0].location;
  assert.deepEqual([file, line, shown], ["src/main.js", 2, lineText]);
  assert.match(Buffer.from(lineText).subarray(column).toString(), /^(twice)?\[1\];$/);
});

test("UTF-16 is decoded, with or without macros", async (t) => {
  const project = createProject(t, {
    "src/plain.js": utf16('export default "é";'),
    "src/main.js": utf16(`import plain from "./plain.js";\n${twice}\nconsole.log(plain, "ü", twice(2));`),
  });
  assert.equal(await buildAndRun(esbuild, project), "é ü 4");
});

test("bad UTF-8 is refused in a file with macros, and is esbuild's affair in a plain one", async (t) => {
  const project = createProject(t, { "src/main.js": Buffer.from("// a macro café\nconsole.log(1);", "latin1") });
  assert.equal(await buildAndRun(esbuild, project), "1");
  project.write({ "src/main.js": Buffer.from(`${twice}\nconsole.log("café");`, "latin1") });
  await assert.rejects(esbuild.build(project), /main\.js.*UTF-8|UTF-8.*main\.js/s);
});

test("a resolver's failure counts only for a real macro import", async (t) => {
  const refusing = { name: "refusing", setup: (host) => host.onResolve({ filter: /^word$/ }, () => assert.fail("not that one")) };
  const buildAfter = (firstLine) => {
    const project = createProject(t, { "src/main.js": `${firstLine}\n${twice}\nconsole.log(twice(2));` });
    return buildWith(project, { plugins: [refusing, ...esbuildConfig(project).plugins] });
  };
  assert.equal(await buildAfter(`// ${importMacros("word", "word")}`), "4");
  await assert.rejects(buildAfter(importMacros("word", "word")), /main\.js:1:.*word/);
});

test("once a chain of macro modules is known, a file takes one trip to the addon", (t) => {
  const caller = (next) => `${importMacros("word", "./outer.js")}\n${next}\nconsole.log(word);`;
  const project = createProject(t, {
    "src/inner.js": `export ${constantMacro("word", '"deep"')}`,
    "src/outer.js": 'export * from "./inner.js" with { type: "macro" };',
    "src/main.js": caller('import "./second.js";'),
    "src/second.js": caller(""),
  });
  const script = `import { build } from "esbuild"; import panela from "panela/esbuild";
    await build({ entryPoints: [${JSON.stringify(project.path("src/main.js"))}], bundle: true, plugins: [panela()] });`;
  const env = { ...process.env, PANELA_LOG: "info" };
  const { stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { env, encoding: "utf8" });
  const trips = (name) => stderr.split("\n").filter((line) => line.includes(`${name}}: panela: close`)).length;
  assert.deepEqual([trips("main.js"), trips("second.js")], [2, 1], stderr);
});
