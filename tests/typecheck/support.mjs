import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { checkout, createProject } from "../support/project.mjs";

export const compilerOptions = {
  target: "es2022",
  lib: ["es2022"],
  module: "esnext",
  moduleResolution: "bundler",
  types: [],
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  skipLibCheck: true,
};

const versions = { "TypeScript 5": "typescript", "TypeScript 7": "typescript-native" };

/** A test for each version of TypeScript, in a strict project whose sources are in src/. */
export function withEachTypeScript(name, files, body) {
  for (const [version, folder] of Object.entries(versions)) {
    test(`${name} (${version})`, (t) => {
      const project = createProject(t, { "tsconfig.json": { compilerOptions, include: ["src"] }, ...files });
      project.link("node_modules/typescript", path.join(checkout, "node_modules", folder));
      return body(project);
    });
  }
}

/** Asserts the lines that `panela check --types` prints, with each error cut after its code. Gives them whole. */
export function assertFindings(project, expected, flags = []) {
  const { status, stdout, stderr } = project.panela(["check", "--types", ...flags]);
  const lines = stdout.split("\n").filter((line) => line !== "");
  assert.deepEqual(lines.map((line) => line.replace(/: error (TS\d+): .*/, " $1")), expected, stdout + stderr);
  assert.deepEqual([status, stderr], [expected.length === 0 ? 0 : 1, ""]);
  return stdout;
}
