import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { complaint, createProject } from "../support/project.mjs";
import { assertFindings, compilerOptions, withEachTypeScript } from "./support.mjs";

const answer = "macro answer { rule { } => { 42 } }\nexport const value = answer;\n";
const misuse = (specifier) => `import { value } from "${specifier}";\nexport const text: string = value;\n`;

withEachTypeScript(
  "follows -p, extends and paths to a file outside include, and writes nothing",
  {
    "config/base.json": { compilerOptions: { ...compilerOptions, incremental: true, declaration: true, rootDir: "..", paths: { "@lib/*": ["../lib/*"] } } },
    "config/app.json": { extends: "./base.json", include: ["../app"] },
    "lib/value.ts": answer,
    "lib/macros.ts": "export macro none { rule { } => { null } }",
    "app/main.ts": `${misuse("@lib/value")}import { none } from "../lib/macros" with { type: "macro" };\nexport const empty: null = none;`,
  },
  (project) => {
    const listing = () => ["app", "config", "lib"].map((folder) => fs.readdirSync(project.path(folder))).concat(fs.readdirSync(project.root));
    const before = listing();
    assertFindings(project, ["app/main.ts(2,14) TS2322"], ["-p", "config/app.json"]);
    assert.deepEqual(listing(), before);
    assert.equal(project.read("lib/value.ts"), answer);
  },
);

withEachTypeScript(
  "checks referenced projects, which need not be built",
  {
    "tsconfig.json": '{ /* as in a template */ "files": [], "references": [{ "path": "./app" },], }',
    "app/tsconfig.json": { compilerOptions, references: [{ path: "../lib" }] },
    "app/main.ts": misuse("../lib/value"),
    "lib/tsconfig.json": { compilerOptions: { ...compilerOptions, composite: true, outDir: "out" } },
    "lib/value.ts": `${answer}export const flag: boolean = 0;`,
  },
  (project) => assertFindings(project, ["app/main.ts(2,14) TS2322", "lib/value.ts(3,14) TS2322"]),
);

withEachTypeScript(
  "takes --module and checks JSX and JavaScript",
  {
    "tsconfig.json": { compilerOptions: { ...compilerOptions, jsx: "preserve", allowJs: true, checkJs: true }, include: ["src"] },
    "macros.js": "export macro answer { rule { } => { 42 } }",
    "src/jsx.d.ts": "declare namespace JSX { interface IntrinsicElements { p: { id: string } } }",
    "src/view.tsx": "export const view = [answer, <p id={answer} />];",
    "src/script.js": "export const size = answer + Math.nope;",
  },
  (project) => assertFindings(project, ["src/script.js(1,35) TS2339", "src/view.tsx(1,33) TS2322"], ["-m", "./macros.js"]),
);

withEachTypeScript("reports a failed expansion, and no errors that follow from it", { "src/value.ts": "macro one { rule { (1) } => { 1 } }\nexport const value = one(2);", "src/main.ts": misuse("./value") }, (project) => {
  const result = project.panela(["check", "--types"]);
  assert.match(complaint(result), /src\/value\.ts:2:26/);
  assert.equal(result.stdout, "");
});

withEachTypeScript("reports mistakes in the tsconfig", { "tsconfig.json": '{\n  "compilerOptions": { "types": [], "lib": ["es5"], "nonsense": 1 }\n}', "src/value.ts": answer }, (project) => {
  assertFindings(project, ["tsconfig.json(2,53) TS5023"]);
  project.write({ "tsconfig.json": { include: ["nowhere"] } });
  const { status, stdout } = project.panela(["check", "--types"]);
  assert.equal(status, 1);
  assert.match(stdout, /error TS18003: No inputs/);
});

test("says how to add TypeScript", (t) => {
  const project = createProject(t, { "tsconfig.json": {}, "main.ts": answer }, { bare: true });
  assert.match(complaint(project.panela(["check", "--types"], { env: { NODE_PATH: "" } })), /TypeScript.*not installed.*npm install --save-dev typescript/);
});

test("says when there is no tsconfig", (t) => {
  const project = createProject(t);
  assert.match(complaint(project.panela(["check", "--types"])), /no tsconfig\.json in .*-p/);
  assert.match(complaint(project.panela(["check", "--types", "-p", "other.json"])), /there is no other\.json/);
  assert.match(complaint(project.panela(["check", "-p", "other.json"]), 2), /--project goes with --types/);
});
