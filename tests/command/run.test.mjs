import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { describe, test } from "node:test";
import { checkout, complaint, createProject, panelaCommand, printed } from "../support/project.mjs";
import { twice } from "../support/sources.mjs";

test("gives the program its arguments, its input and the last word on the status", (t) => {
  const project = createProject(t, {
    "macros.js": `export ${twice}`,
    "main.js": 'console.log(process.argv.slice(2).join(), require("node:fs").readFileSync(0, "utf8"));\nprocess.exitCode = twice(3);',
  });
  const { status, stdout } = project.panela(["run", "-m", "./macros.js", "main.js", "--help", "-m", "a b"], { input: "typed" });
  assert.deepEqual([status, stdout], [6, "--help,-m,a b typed\n"]);
});

test("passes a signal on", async (t) => {
  const project = createProject(t, { "main.js": 'process.on("SIGTERM", () => process.exit(9));\nconsole.log("ready");\nprocess.stdin.resume();' });
  const command = spawn(process.execPath, [panelaCommand, "run", "main.js"], { cwd: project.root });
  await once(command.stdout, "data");
  command.kill("SIGTERM");
  assert.deepEqual(await once(command, "exit"), [9, null]);
});

test("names a missing file", (t) => {
  assert.match(complaint(createProject(t).panela(["run", "absent.js"])), /^error: cannot read absent\.js: no such file or directory\n$/);
});

test("says what to install for TypeScript", (t) => {
  const project = createProject(t, { "main.ts": "let n: number;" }, { bare: true });
  const advice = complaint(project.panela(["run", "main.ts"]));
  assert.match(advice, /npm install --save-dev esbuild/);
  assert.doesNotMatch(advice, /node:internal/);
});

for (const [compiler, name] of [["esbuild", "esbuild"], ["typescript", "typescript"], ["typescript-native", "typescript"]]) {
  describe(`TypeScript, by the project's ${compiler}`, () => {
    function createTypeScriptProject(t, files) {
      const project = createProject(t, files, { bare: true });
      project.link(`node_modules/${name}`, path.join(checkout, "node_modules", compiler));
      return project;
    }

    for (const type of ["module", "commonjs", undefined]) {
      test(`runs in a package of type ${type}, with imports as TypeScript writes them`, (t) => {
        const project = createTypeScriptProject(t, {
          "package.json": { type },
          "size.ts": "export enum Size { Small = 2 }",
          "lib/index.ts": `${twice}\nexport const six: number = twice(3);`,
          "main.ts": `import { Size } from "./size.js";\nimport { six } from "./lib";\n${twice}\nconsole.log(twice(Size.Small), six);`,
        });
        assert.equal(printed(project.panela(["run", "main.ts"])), "4 6");
      });
    }

    test("compiles JSX as tsconfig.json says", (t) => {
      const project = createTypeScriptProject(t, {
        "tsconfig.json": { compilerOptions: { jsx: "react", jsxFactory: "h" } },
        "main.tsx": `${twice}\nconst h = (tag: string, _: null, child: number) => tag + child;\nconsole.log(<b>{twice(2)}</b>);`,
      });
      assert.equal(printed(project.panela(["run", "main.tsx"])), "b4");
    });

    test("maps a stack trace through both steps", (t) => {
      const project = createTypeScriptProject(t, { "main.ts": `${twice}\n\ninterface A {\n  a: 1;\n}\n\nthrow new Error("boom " + twice(1));` });
      assert.match(complaint(project.panela(["run", "main.ts"])), /Error: boom 2\n.*main\.ts:7:7/);
    });

    test("refuses a plain file that is not TypeScript, by its line", (t) => {
      const project = createTypeScriptProject(t, { "main.ts": 'console.log("ran");\nlet n: = 1;' });
      assert.match(complaint(project.panela(["run", "main.ts"])), /^error: cannot run .*main\.ts:2:8: /);
    });
  });
}

test("an error that only the compiler finds is at the user's line", (t) => {
  const project = createProject(t, { "main.ts": "macro one {\n  rule { } => { 1 }\n}\n\nconst n = 1;\nconst n = 2;" });
  assert.match(complaint(project.panela(["run", "main.ts"])), /^error: cannot run .*main\.ts:6:7: .*already been declared/);
});

for (const type of ["module", "commonjs"]) {
  test(`runs a file with no ending in a package of type ${type}`, (t) => {
    const project = createProject(t, { "package.json": { type }, tool: `#!/usr/bin/env node\n${twice}\nconsole.log(twice(2));` });
    assert.equal(printed(project.panela(["run", "tool"])), "4");
  });
}

test("refuses a file whose ending Node does not know", (t) => {
  const project = createProject(t, { "MAIN.JS": "console.log(1);" });
  assert.match(complaint(project.panela(["run", "MAIN.JS"])), /^error: cannot run MAIN\.JS: .* not \.JS\n$/);
});
