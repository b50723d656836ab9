import assert from "node:assert/strict";
import { test } from "node:test";
import { transform, transformSync } from "panela";
import panela from "panela/rollup";

const cycle = {};
cycle.self = cycle;

for (const [options, message] of [
  [null, "the options must be an object, not null"],
  ["a.js", "the options must be an object, not 'a.js'"],
  [{ sourcemap: true }, "unknown option `sourcemap`. Did you mean `sourceMap`?"],
  [{ toString: 1 }, "unknown option `toString`. The options are filename, root, modules, sourceMap, config, limits, resolve."],
  [{ sourceMap: "yes" }, "option `sourceMap` must be true or false, not 'yes'"],
  [{ filename: "" }, "option `filename` must be a non-empty string, not ''"],
  [{ modules: "./a.js" }, "option `modules` must be an array of paths or package names, not './a.js'"],
  [{ resolve: {} }, "option `resolve` must be a function, not {}"],
  [{ limits: 5 }, "option `limits` must be an object, not 5"],
  [{ limits: { nestin: 5 } }, "unknown option `limits.nestin`. Did you mean `nesting`?"],
  [{ limits: { work: 0 } }, "option `limits.work` must be a positive integer, not 0"],
  [{ limits: { tokens: Infinity } }, "option `limits.tokens` must be a positive integer, not Infinity"],
  [{ config: { list: [1, NaN] } }, "option `config.list[1]` must be JSON data, not NaN"],
  [{ config: { seen: new Set() } }, "option `config.seen` must be JSON data, not Set(0) {}"],
  [{ config: cycle }, "option `config` must be JSON data, but it has a cycle or more than 100 levels"],
]) {
  test(message, () => assert.throws(() => transformSync("", options), { name: "TypeError", message: `panela: ${message}` }));
}

test("`undefined` stands for an absent option", () => {
  assert.equal(transformSync("1", { filename: undefined, limits: { work: undefined }, config: { flag: undefined } }).code, "1");
});

test("`transform` rejects where `transformSync` throws", async () => {
  await assert.rejects(transform(Buffer.from("1")), /the code must be a string/);
});

test("an adapter refuses `filename`, and a malformed glob", () => {
  assert.throws(() => panela({ filename: "a.js" }), /unknown option `filename`/);
  assert.throws(() => panela({ include: "*.{js" }), /"\*\.\{js" in `include` or `exclude` has an unclosed \{/);
});
