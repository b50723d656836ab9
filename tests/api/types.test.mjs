import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject, printed } from "../support/project.mjs";

const consumer = `import { type ExpansionError, type Options, transformSync } from "panela";
import esbuild from "panela/esbuild";
import rollup from "panela/rollup";
import vite from "panela/vite";

const options: Options = { limits: { nesting: 10 }, config: { list: [1] } };
export const map: string | null = transformSync("", options).map;
export const line = (error: ExpansionError): number => error.line;
export const names: string[] = [vite({ include: /a/ }).name, rollup().name, esbuild({ exclude: ["b"] }).name];
// @ts-expect-error
vite({ filename: "a.js" });
`;

test("the declarations serve ES modules and CommonJS", (t) => {
  const project = createProject(t, {
    "tsconfig.json": { compilerOptions: { module: "node16", strict: true, noEmit: true, skipLibCheck: true, types: [] } },
    "a.mts": consumer,
    "b.cts": consumer,
  });
  assert.equal(printed(project.node(["../node_modules/typescript-native/bin/tsc"])), "");
});
