import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { describe, test } from "node:test";
import { runInNewContext } from "node:vm";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { transform, transformSync } from "panela";
import { createProject, printed } from "../support/project.mjs";
import { computedMacro, constantMacro, importMacros, twice } from "../support/sources.mjs";

const valueOf = ({ code }) => runInNewContext(code);

for (const [name, expand] of [["transform", transform], ["transformSync", async (...args) => transformSync(...args)]]) {
  describe(name, () => {
    test("expands with no options", async () => {
      const result = await expand(`${twice}\ntwice(1 + 2);`);
      assert.equal(valueOf(result), 6);
      assert.deepEqual([result.dependencies, result.warnings], [[], []]);
    });

    test("gives plain code back as it was", async () => {
      for (const code of ["", "\uFEFFlet  a = 1\r\n", "list.map(macro => { return macro })", "type T = {| macro: ?1 |} ((", "'macro \uD800'"]) {
        assert.deepEqual(await expand(code), { code, map: null, dependencies: [], warnings: [] });
      }
    });

    test("maps to the file's path from the root, unless told not to", async (t) => {
      const { root } = createProject(t);
      const source = `${twice}\n\n  Math.abs(twice(1));`;
      const { code, map } = await expand(source, { root, filename: "src/a.js" });
      const lines = code.split("\n");
      const line = lines.findIndex((text) => text.includes("Math")) + 1;
      const origin = originalPositionFor(new TraceMap(map), { line, column: lines[line - 1].indexOf("Math") });
      assert.deepEqual([origin.source, origin.line, origin.column], ["src/a.js", 3, 2]);
      assert.deepEqual(JSON.parse(map).sourcesContent, [source]);
      assert.equal((await expand(source, { sourceMap: false })).map, null);
    });

    test("lists every macro file, however deep", async (t) => {
      const project = createProject(t, { "a.js": 'export * from "./b.js" with { type: "macro" };', "b.js": `export ${twice}` });
      const result = await expand(`${importMacros("twice", "./a.js")}\ntwice(2);`, { root: project.root });
      assert.equal(valueOf(result), 4);
      assert.deepEqual(result.dependencies.toSorted(), [project.path("a.js"), project.path("b.js")]);
    });

    test("asks `resolve` once for each import, and falls back where it has no answer", async (t) => {
      const project = createProject(t, { "a.js": 'export * from "./b.js" with { type: "macro" };', "b.js": `export ${twice}` });
      const questions = [];
      const resolve = (specifier, importer) => {
        questions.push([specifier, importer]);
        return specifier === "virtual" ? project.path("a.js") : undefined;
      };
      const result = await expand(`${importMacros("twice", "virtual")}\ntwice(2);`, { root: project.root, filename: "main.js", resolve });
      assert.equal(valueOf(result), 4);
      assert.deepEqual(questions, [["virtual", project.path("main.js")], ["./b.js", project.path("a.js")]]);
    });

    test("refuses an answer of `resolve` that is no absolute path", async () => {
      await assert.rejects(expand(importMacros("a", "b"), { resolve: () => "./b.js" }), /must return an absolute path or nothing, but for "b"/);
    });

    test("throws a SyntaxError that says where, and what to watch", async (t) => {
      const project = createProject(t, {
        "macros.js": `${twice}\nexport macro outer { rule { } => { twice[1] } }`,
      });
      const code = `${importMacros("outer", "./macros.js")}\n\n"😀"; outer;`;
      const error = await expand(code, { root: project.root, filename: "main.js" }).catch((thrown) => thrown);
      assert.ok(error instanceof SyntaxError);
      assert.deepEqual([error.file, error.line, error.column], [project.path("main.js"), 3, 6]);
      assert.ok(error.trail.some((call) => call.macro === "outer" && call.template.file === project.path("macros.js")));
      assert.ok(error.dependencies.includes(project.path("macros.js")));
      assert.match(error.message, /main\.js:3:/);
      assert.ok(!error.message.includes("\u001B"));
    });

    test("names a missing macro file among an error's dependencies", async (t) => {
      const project = createProject(t);
      const error = await expand(importMacros("a", "./absent.js"), { root: project.root }).catch((thrown) => thrown);
      assert.ok(error.dependencies.includes(project.path("absent.js")), error.message);
    });

    test("gives warnings the shape of errors", async (t) => {
      const project = createProject(t);
      const code = 'macro old { case { $name } => { warn("going away", #{ $name }); return #{ 1 }; } }\n  old;';
      const [{ message, trail, ...position }, ...others] = (await expand(code, { root: project.root })).warnings;
      assert.match(message, /going away.*input\.js:2:/s);
      assert.deepEqual([position, Array.isArray(trail), others], [{ file: project.path("input.js"), line: 2, column: 2 }, true, []]);
    });

    test("passes `limits` on", async () => {
      await assert.rejects(expand(`${twice}\n[[[[[[[[1]]]]]]]];`, { limits: { nesting: 5 } }), /limit/);
    });

    test("keeps lone surrogates in literals", async () => {
      const result = await expand(`${twice}\n["\uD800", "\\\uDC00", "\\\\\uD800", "😀"].join();`);
      assert.equal(valueOf(result), "\uD800,\uDC00,\\\uD800,😀");
    });
  });
}

test("only `transform` awaits `resolve`", async (t) => {
  const project = createProject(t, { "a.js": `export ${twice}` });
  const code = `${importMacros("twice", "virtual")}\ntwice(2);`;
  const options = { root: project.root, resolve: async () => project.path("a.js") };
  assert.equal(valueOf(await transform(code, options)), 4);
  assert.throws(() => transformSync(code, options), /`resolve` returned a promise/);
});

test("output is the same in any checkout", (t) => {
  const code = `${importMacros("word", "./word.js")}\nword;`;
  const [first, second] = [1, 2].map(() => {
    const { root } = createProject(t, { "word.js": `const kept = 1;\nexport ${constantMacro("word", "kept")}` });
    const { code: expanded, map } = transformSync(code, { root, filename: "main.js" });
    return { expanded, map };
  });
  assert.deepEqual(first, second);
});

test("compile-time code shows paths from the root, also when that is a link", (t) => {
  const project = createProject(t, { "fail.js": 'module.exports = () => { throw new Error("in " + __filename); };' });
  project.link("../alias", ".");
  const options = { root: project.path("../alias"), filename: project.path("src/main.js") };
  assert.equal(valueOf(transformSync(`${computedMacro("here", "location().file")}\nhere;`, options)), "src/main.js");
  const failing = `${computedMacro("fail", 'require("../fail.js")()')}\nfail;`;
  assert.throws(() => transformSync(failing, options), /failed: in fail\.js\n[^]*thrown at fail\.js:1:/);
});

test("what compile-time code prints goes to standard error", (t) => {
  const code = `${computedMacro("noisy", '(console.log("expanding"), 1)')}\nnoisy;`;
  const result = createProject(t).node(["-e", 'require("panela").transformSync(process.argv[1])', code]);
  assert.deepEqual([printed(result), result.stderr], ["", "expanding\n"]);
});

test("`require` and `import` give the same entries", async () => {
  const require = createRequire(import.meta.url);
  assert.deepEqual({ ...require("panela") }, { transform, transformSync });
  for (const entry of ["panela/vite", "panela/rollup", "panela/esbuild", "panela/webpack"]) {
    assert.equal(typeof require(entry), "function");
    assert.equal((await import(entry)).default, require(entry));
  }
});
