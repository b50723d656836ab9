import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { checkout } from "../support/project.mjs";
import { assertFindings, withEachTypeScript } from "./support.mjs";

const example = path.join(checkout, "examples/vite");
const names = ["package.json", "tsconfig.json", ...fs.readdirSync(path.join(example, "src")).map((name) => `src/${name}`)];
const files = Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(example, name), "utf8")]));

/** Makes an edit in which `‸` marks the mistake, and gives that place as `tsc` writes it. */
function plant(project, file, right, wrong) {
  const text = project.read(file).replace(right, wrong);
  assert.ok(text.includes("‸"), `${file} does not hold ${right}`);
  project.write({ [file]: text.replace("‸", "") });
  const lines = text.slice(0, text.indexOf("‸")).split("\n");
  return `${file}(${lines.length},${lines.at(-1).length + 1})`;
}

withEachTypeScript("examples/vite passes", files, (project) => assertFindings(project, []));

withEachTypeScript("mistakes planted in examples/vite are found where they stand", files, (project) => {
  assertFindings(project, [
    `${plant(project, "src/App.tsx", 'Filter = "all"', 'Filter = ‸"every"')} TS2345`,
    `${plant(project, "src/App.tsx", 'set_draft("")', "set_draft(‸0)")} TS2345`,
    `${plant(project, "src/App.tsx", "summary(tasks)", "summary(‸draft)")} TS2345`,
    `${plant(project, "src/tasks.ts", "toggle(tasks, id),", "toggle(tasks, ‸`${id}`),")} TS2345`,
    `${plant(project, "src/tasks.ts", "found !== undefined,", "found !== undefined && found.‸owner,")} TS2339`,
    `${plant(project, "src/tasks.ts", "!task.done)", "!task.‸finished)")} TS2339`,
  ]);
});
