// Files as people save them: each form must mean what a clean file means, with the right lines and columns.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { runInNewContext } from "node:vm";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { transformSync } from "panela";
import { complaint, createProject, printed } from "../support/project.mjs";
import { importMacros, utf16 } from "../support/sources.mjs";

const macros = `// Adds and doubles.
export macro sum {
  rule { ($a:expr, $b:expr) } => {
    (() => {
      const total = $a + $b // a comment that must end here
      return total * 2
    })()
  }
}
`;

const program = (call) => `// The caller.
${importMacros("sum", "./macros.js")}
const total = 1
  const résumé = ["é😀", ${call}, Math.abs(-3)]
String(résumé)
`;

const [good, bad] = [program("sum(total, 2)"), program("sum[total]")];
const value = "é😀,6,3";

const lineEnds = (...ends) => (text) => text.split("\n").reduce((joined, line, index) => joined + ends[index % ends.length] + line);

const forms = {
  "a clean file": (text) => text,
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "a mark before code": (text) => `\uFEFF${text.replace(/^\/\/.*\n/, "")}`,
  CRLF: lineEnds("\r\n"),
  CR: lineEnds("\r"),
  "U+2028 and U+2029": lineEnds("\u2028", "\u2029"),
  "mixed line ends": lineEnds("\r\n", "\n", "\r"),
  "a hashbang": (text) => `#!/usr/bin/env node\n${text}`,
  "a mark and a hashbang": (text) => `\uFEFF#!/usr/bin/env node\r\n${text}`,
  tabs: (text) => text.replaceAll("  ", "\t"),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00A0"),
  "no final newline": (text) => `${text}// the end`,
  "names beyond ASCII": (text) => text.replaceAll("total", "合計𠮷").replaceAll(/\bsum\b/g, "Σ"),
  "escaped names": (text) => text.replace("const total", "const t\\u006ftal").replace("const résumé", "const r\\u{e9}sumé"),
};

/** As an editor counts: the mark is not a column. */
function positionOf(needle, text) {
  const lines = text.replace(/^\uFEFF/, "").split(/\r\n|[\n\r\u2028\u2029]/);
  const line = lines.findIndex((content) => content.includes(needle));
  return { line: line + 1, column: lines[line].indexOf(needle) };
}

for (const [name, save] of Object.entries(forms)) {
  describe(name, () => {
    const expand = (t, text) => transformSync(save(text), { root: createProject(t, { "macros.js": save(macros) }, { bare: true }).root });

    test("runs, and maps back", (t) => {
      const { code, map } = expand(t, good);
      assert.equal(runInNewContext(code), value);
      for (const needle of ["Math", "String"]) {
        const { line, column } = originalPositionFor(new TraceMap(map), positionOf(needle, code));
        assert.deepEqual({ line, column }, positionOf(needle, save(good)));
      }
    });

    test("has its errors in the right place", (t) => {
      assert.throws(() => expand(t, bad), { line: positionOf("Math", save(bad)).line, message: /Math\.abs/ });
      const stray = good.replace("String(résumé)", '"é😀" ];;');
      assert.throws(() => expand(t, stray), positionOf("];;", save(stray)));
    });
  });
}

for (const [name, encode] of [["UTF-16LE", utf16], ["UTF-16BE", (text) => utf16(text).swap16()]]) {
  test(`the command reads ${name}, in a caller and in its macros`, (t) => {
    const project = createProject(t, { "macros.js": encode(macros), "good.js": encode(good), "bad.js": encode(bad) });
    assert.equal(runInNewContext(printed(project.panela(["good.js"]))), value);
    assert.match(complaint(project.panela(["bad.js"])), /bad\.js:4:/);
  });
}

test("the command refuses an encoding that it would have to guess", (t) => {
  const project = createProject(t, { "latin.js": Buffer.from(good, "latin1"), "unmarked.js": Buffer.from(macros, "utf16le") });
  assert.match(complaint(project.panela(["latin.js"])), /latin\.js:4: .*not valid UTF-8/);
  assert.match(complaint(project.panela(["unmarked.js"])), /unmarked\.js:1: .*UTF-16 with no byte-order mark/);
});
