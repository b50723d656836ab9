// `size` copies of the pattern tests that sparkler ships, after the macros that its build puts before them.
import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import { peerPath } from "../packages.js";
import type { Generate } from "./workload.js";

const read = (name: string): string => fs.readFileSync(peerPath("sparkler/test", name), "utf8");

export const withMacros: Generate = (size, seed) => ({
  entry: "patterns.sjs",
  code: `${read("macros.sjs")}${read("patterns.sjs").repeat(size)}\n// ${seed}\n`,
  modules: ["sparkler/macros"],
});

/** Runs the tests, which throw if they fail, and gives their titles. */
export async function observe(output: string): Promise<unknown> {
  const passed: string[] = [];
  const describe = (_title: string, body: () => void): void => body();
  const it = (title: string, body: () => void): void => {
    body();
    passed.push(title);
  };
  new Function("require", "describe", "it", fs.readFileSync(output, "utf8"))(createRequire(output), describe, it);
  assert(passed.length > 0, `${output} has no tests`);
  return passed;
}
