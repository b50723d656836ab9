// Finding macro modules with no host to ask, and the `modules` option.
import assert from "node:assert/strict";
import path from "node:path";
import { describe, test } from "node:test";
import { runInNewContext } from "node:vm";
import { transformSync } from "panela";
import { createProject, printed } from "../support/project.mjs";
import { constantMacro, counterModule, importMacros, utf16 } from "../support/sources.mjs";

const word = (value, name = "word") => `export ${constantMacro(name, JSON.stringify(value))}`;

function valueOf(project, code, options) {
  return runInNewContext(transformSync(code, { root: project.root, filename: "src/main.js", ...options }).code);
}

function importWord(t, specifier, files) {
  return valueOf(createProject(t, files, { bare: true }), `${importMacros("word", specifier)}\nword;`);
}

for (const [name, specifier, file, others] of [
  ["a path with no ending", "./a", "src/a.sjs"],
  ["a folder", "./a", "src/a/index.ts"],
  ["a TypeScript file by the name of its output", "./a.mjs", "src/a.mts"],
  ["a path with a space, an accent and a #", "./é #1/a.js", "src/é #1/a.js"],
  ["a package's main file", "a", "node_modules/a/m.js", { "node_modules/a/package.json": { main: "m" } }],
  ["a package's export", "a/m", "node_modules/a/i.js", { "node_modules/a/package.json": { exports: { "./m": { require: "./r.js", import: "./i.js" } } } }],
  ["an entry of `imports`", "#m", "tools/m.js", { "package.json": { imports: { "#m": "./tools/m.js" } } }],
  ["a tsconfig path, with no allowJs", "~/m", "tools/m.ts", { "tsconfig.json": { compilerOptions: { paths: { "~/*": ["./tools/*"] } } } }],
  ["a package, in spite of a broken tsconfig", "a", "node_modules/a/index.js", { "tsconfig.json": "{ oops" }],
]) {
  test(`finds ${name}`, (t) => assert.equal(importWord(t, specifier, { [file]: word("found"), ...others }), "found"));
}

for (const [specifier, reason, files] of [
  ["./absent.js", /`\.\/absent\.js`: there is no such file/],
  ["absent", /`absent`: no such package is installed/],
  ["", /cannot find the macro module/],
  ["node:fs", /built into Node/],
  ["a/hidden", /does not export `\.\/hidden`/, { "node_modules/a/package.json": { exports: "./index.js" } }],
  ["a", /node_modules\/a\/package\.json is not valid JSON/, { "node_modules/a/package.json": "{ oops" }],
  ["./latin.js", /src\/latin\.js:2: .*not valid UTF-8/, { "src/latin.js": Buffer.from(`\n${word("é")}`, "latin1") }],
]) {
  test(`says at the import why "${specifier}" cannot be used`, (t) => {
    assert.throws(() => importWord(t, specifier, files), { name: "SyntaxError", message: reason, line: 1, column: 21 });
  });
}

test("decodes a macro module saved as UTF-16", (t) => {
  assert.equal(importWord(t, "./a.js", { "src/a.js": utf16(word("é😀")) }), "é😀");
});

test("finds the standard macros where Panela is not installed", (t) => {
  const code = `${importMacros("match", "panela/macros")}\nmatch (1) { 1 => "one", _ => "other" };`;
  const { dependencies } = transformSync(code, { root: createProject(t, {}, { bare: true }).root });
  assert.ok(dependencies.some((file) => /macros[\\/]index\.ts$/.test(file)));
});

describe("the `modules` option", () => {
  test("takes paths from the root and packages, and the first wins", (t) => {
    const project = createProject(t, { "a.js": word("a"), "node_modules/b/index.js": `${word("b")}\n${word("c", "other")}` });
    assert.equal(valueOf(project, "word + other;", { modules: ["./a.js", "b"] }), "ac");
    assert.equal(valueOf(project, "word;", { modules: ["b", "a.js"] }), "b");
    assert.equal(valueOf(project, "word;", { modules: [project.path("a.js")] }), "a");
  });

  test("reaches the project's other macro modules, and they follow its edits", (t) => {
    const project = createProject(t, { "src/b.js": `export ${constantMacro("twice", "word + word")}` });
    for (const letter of ["a", "b"]) {
      project.write({ "a.js": word(letter) });
      assert.equal(valueOf(project, `${importMacros("twice", "./b.js")}\ntwice;`, { modules: ["./a.js"] }), letter.repeat(2));
    }
  });

  test("reaches neither packages, nor those modules, nor what they import", (t) => {
    const files = { "a.js": `import "./base.js" with { type: "macro" };\n${word("a")}`, "base.js": word("base", "base") };
    const project = createProject(t, files);
    for (const filename of ["a.js", "base.js", "node_modules/b/index.js"]) {
      assert.equal(valueOf(project, "typeof word;", { filename, modules: ["./a.js"] }), "undefined", filename);
    }
  });

  test("brings helpers to files in any folder", (t) => {
    const project = createProject(t, {
      "package.json": { type: "module" },
      "tools/count.js": counterModule,
      "src/deep/first.js": 'console.log(count("a"));',
      "main.js": 'import "./src/deep/first.js";\nconsole.log(count("b"));',
    });
    assert.equal(printed(project.panela(["run", "-m", "./tools/count.js", "main.js"])), "a1\nb2");
  });

  test("is named when one of its modules is absent or wrong", (t) => {
    const project = createProject(t, { "bad.js": `${word(1)}\n(` });
    assert.throws(() => valueOf(project, "1;", { modules: ["./absent.js"] }), /option `modules`.*`\.\/absent\.js`/);
    assert.throws(() => valueOf(project, "1;", { modules: ["./bad.js"] }), { file: project.path("bad.js"), message: /option `modules`/ });
  });
});

test("a tsconfig whose paths were used is a dependency, with what it extends", (t) => {
  const project = createProject(t, {
    "tsconfig.json": { extends: "./base" },
    "base.json": { compilerOptions: { paths: { "~m": ["./m.js"] } } },
    "m.js": word("found"),
  });
  const { dependencies } = transformSync('import "~m" with { type: "macro" };', { filename: "main.ts", root: project.root });
  assert.deepEqual(dependencies.map((file) => path.basename(file)), ["base.json", "m.js", "tsconfig.json"]);
});
