// The language tests' helpers, for programs that have every standard macro in scope.
import assert from "node:assert/strict";
import { test } from "node:test";
import { transformSync as compile } from "esbuild";
import * as language from "../support/expand.mjs";
import { checkout } from "../support/project.mjs";

export const importAll = 'import "panela/macros" with { type: "macro" };';

const standard = { root: checkout, modules: ["./npm/macros/index.ts"] };

/** Runs a program both as JavaScript and as TypeScript, for which some macros expand differently. */
export function check(name, source, expected, options) {
  test(name, async () => {
    for (const filename of options?.filename ? [options.filename] : ["main.js", "main.ts"]) {
      const code = expand(source, { filename, ...options });
      const plain = compile(code, { loader: filename.endsWith("x") ? "tsx" : "ts", jsxFactory: "markup_" }).code;
      assert.equal(await language.runExpanded(filename.includes(".ts") ? plain : code), [expected].flat().join("\n"), filename);
    }
  });
}

export const checkError = (name, source, message, options) => language.checkError(name, source, message, { ...standard, ...options });
export const expand = (source, options) => language.expand(source, { ...standard, ...options });
