import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { run } from "../support/expand.mjs";
import { complaint, createProject, printed } from "../support/project.mjs";
import { seededRandom } from "../support/random.mjs";
import { failing, files, main } from "./support.mjs";

const require = createRequire(import.meta.url);
const { Expander } = require("../../dist/expander.js");
const { stoppedAfter } = require("../../dist/explain/partial.js");

/** The text after no step, one step, and so on up to all of them. */
function stages(source) {
  const expansion = new Expander({}).expandSync(source, "main.js", { explain: true });
  assert.equal(expansion.error?.report, undefined);
  return Array.from({ length: expansion.trace.steps.length + 1 }, (_, count) => stoppedAfter(count, expansion).code);
}

test("prints the file after N steps, and the usual output once there are no more", (t) => {
  const project = createProject(t, files);
  const after = (count) => printed(project.panela(["--num-expands", String(count), "main.js"]));
  assert.equal(after(0), main.trimEnd());
  assert.equal(after(1), main.replace("order(first, tmp)", "if (first > tmp) swap(first, tmp)").trimEnd());
  assert.match(after(2), /\n {2}if \(first > tmp\) \{\n {4}const tmp\$1 = first;\n {4}first = tmp;\n {4}tmp = tmp\$1;\n {2}\}\n {2}swap\(tmp,/);
  for (const count of [3, 1000]) assert.equal(after(count), printed(project.panela(["main.js"])));
});

test("stops before a failure or in an endless expansion", (t) => {
  const project = createProject(t, { "bad.js": failing, "endless.js": "macro a { rule { } => { [a] } }\na;" });
  assert.match(printed(project.panela(["--num-expands", "1", "bad.js"])), /\none\(2\);$/);
  assert.match(complaint(project.panela(["--num-expands", "2", "bad.js"])), /no rule of `one`/);
  assert.match(printed(project.panela(["--num-expands", "3", "endless.js"])), /\n\[\[\[a\]\]\];$/);
});

const definitions = `macro both { rule { ($x:expr) } => { $x - $x } }
macro copies { rule { ($x ...) } => { [$x ..., $x ...][1] } }
macro negated { rule { ($x:expr) } => { (-$x) } }
macro alias { rule { } => { both } }
macro or { rule infix { ($x:expr) | ($y:expr) } => { $x || $y } }
macro unless { rule infix { return $x:expr | $test:expr } => { if (!$test) return $x } }
operator (<+>) 12 left { $l, $r } => #{ $l * 2 + $r }
`;

for (const [name, lines] of Object.entries({
  "an argument first, and then in each of its copies": ["both(both(1)) + 0;", "both(1 - 1) + 0;", "1 - 1 - (1 - 1) + 0;"],
  "copies of tokens one at a time": ["copies(both(1));", "[both(1), both(1)][1];", "[1 - 1, both(1)][1];", "[1 - 1, 1 - 1][1];"],
  "a call that reaches beyond the result that holds its name": ["alias(1) * 2;", "(both(1)) * 2;", "(1 - 1) * 2;"],
  "an operator's operands before it": ["both(1) <+> both(2);", "(1 - 1) <+> both(2);", "(1 - 1) <+> (2 - 2);", "(1 - 1) * 2 + (2 - 2);"],
  "what an infix macro takes back": ["() => { return both(1) unless a; };", "() => { return 1 - 1 unless a; };", "() => { if (!a) return 1 - 1; };"],
})) {
  test(`expands ${name}`, () => {
    // One more call keeps the last stage from being the usual output.
    const found = stages(`${definitions}${lines[0]}\n() => { () => { both(0); }; };`).slice(0, -1);
    assert.deepEqual(found.map((text) => text.split("\n").at(-2)), lines);
  });
}

test("every stage of a random expression has the same value", async () => {
  const random = seededRandom(7);
  const expression = (depth) => {
    if (depth === 0) return random.pick(["1", "2", "3", "0"]);
    const [a, b] = [expression(depth - 1), expression(depth - 1)];
    const operator = random.pick(["+", "-", "*", "%", "<", "===", "&", "&&", "||", "<+>"]);
    return random.pick([`${a} ${operator} ${b}`, `${a} ${operator} ${b}`, `both(${a})`, `alias(${a})`, `copies(${a})`, `negated(${a})`, `! ${a}`, `[(${a}) or (${b})][0]`, `(${a} ? ${b} : 5)`, `both(${a} ? 4 : ${b})`]);
  };
  for (let round = 0; round < 100; round++) {
    const source = `${definitions}console.log(${expression(4)});`;
    const expected = await run(source);
    for (const stage of stages(source)) assert.equal(await run(stage), expected, `${source}\nbecame\n${stage.split("\n").at(-1)}`);
  }
});
