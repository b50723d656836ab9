import assert from "node:assert/strict";
import { test } from "node:test";
import { eachMapping, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { transformSync } from "esbuild";
import { composeMaps } from "../../dist/source-map.js";

test("a composed map answers as the two maps do in turn", () => {
  const first = transformSync(String(eachMapping), { sourcemap: true, sourcefile: "original.js", minify: true });
  const second = transformSync(first.code, { sourcemap: true });
  const composed = new TraceMap(composeMaps(JSON.parse(second.map), JSON.parse(first.map)));
  const earlier = new TraceMap(first.map);

  let compared = 0;
  eachMapping(new TraceMap(second.map), ({ generatedLine, generatedColumn, originalLine, originalColumn }) => {
    assert.deepEqual(
      originalPositionFor(composed, { line: generatedLine, column: generatedColumn }),
      originalPositionFor(earlier, { line: originalLine, column: originalColumn }),
    );
    compared += 1;
  });
  assert.ok(compared > 50);
});
