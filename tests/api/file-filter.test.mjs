import assert from "node:assert/strict";
import { test } from "node:test";
import { createFileFilter } from "../../dist/hosts/file-filter.js";

for (const [include, matching, others] of [
  ["src", ["/app/src/a.js", "/app/src/deep/a.js"], ["/app/src2/a.js", "/app/lib/src/a.js"]],
  ["./src/", ["/app/src/a.js"], ["/app/a.js"]],
  [".", ["/app/a.js"], ["/elsewhere/a.js"]],
  ["*.js", ["/app/a.js"], ["/app/src/a.js", "/app/ajs"]],
  ["**/*.{ts,tsx}", ["/app/a.ts", "/app/src/a.tsx"], ["/app/a.js"]],
  ["**/node_modules/**", ["/app/node_modules/a/b.js", "/node_modules/a.js"], ["/app/a.js"]],
  ["../shared/?.js", ["/shared/a.js"], ["/shared/ab.js"]],
  ["/app/(café)/[id]+,.js", ["/app/(café)/[id]+,.js"], ["/app/café/i,.js"]],
  [[/\.sjs$/g, "lib"], ["/x/a.sjs", "/x/b.sjs", "/app/lib/a.js"], ["/app/a.js"]],
]) {
  test(`include: ${include}`, () => {
    assert.deepEqual([...matching, ...others].filter(createFileFilter({ include }, "/app")), matching);
  });
}
