// The internal record of which calls wrote which code, by which the command places another tool's findings.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Expander } from "../../dist/expander.js";

test("each token of the output has the trail of the calls that wrote it", () => {
  const source = `macro inner { rule { } => { deep } }
    macro outer { rule { ($x) } => { [inner, $x] } }
    f("😀", outer(argument));`;
  const { code, trails } = new Expander({}).expandSync(source, "main.js", { trails: true });
  const macrosBehind = (word) => {
    const lines = code.split("\n");
    const line = lines.findIndex((text) => text.includes(word)) + 1;
    const column = lines[line - 1].indexOf(word);
    const [, , index] = trails.spans.findLast((span) => span[0] < line || (span[0] === line && span[1] <= column)) ?? [];
    return (trails.calls[index] ?? []).map((call) => call.macro);
  };
  assert.deepEqual(["f(", "[", "deep", "argument"].map(macrosBehind), [[], ["outer"], ["inner", "outer"], []]);
});
