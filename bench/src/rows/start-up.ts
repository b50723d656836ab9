// What loading Panela and expanding a first small file adds to the life of a Node process.
import assert from "node:assert/strict";
import { checkBehaviour } from "../compare.js";
import * as rules from "../inputs/rules.js";
import type { Input } from "../inputs/workload.js";
import { runNode } from "../run-node.js";
import { writeInput } from "../scratch.js";
import { median, takeTurns } from "../statistics.js";
import { type Line, milliseconds, type Row } from "../table.js";

const rounds = 61;

interface FirstFile {
  name: string;
  generate(seed: number): Input;
  check(output: string, seed: number): unknown;
}

const firstFiles: FirstFile[] = [
  {
    name: "its own macros",
    generate: (seed) => rules.withMacros(3, seed),
    check: (output, seed) => checkBehaviour(output, rules, 3, seed),
  },
  {
    name: "the standard `match`",
    generate: (seed) => ({
      entry: "first.mjs",
      code: `import { match } from "panela/macros" with { type: "macro" };\nconsole.log(match ([${seed}]) { [n] => n + 1, _ => 0 });\n`,
    }),
    check: (output, seed) => assert.equal(runNode(output), `${seed + 1}\n`),
  },
];

/** Both scripts print the file, so that they differ only by Panela. */
const scripts = [
  ({ entry, code }: Input): string => `import { transformSync } from "panela";
process.stdout.write(transformSync(${JSON.stringify(code)}, { filename: ${JSON.stringify(entry)} }).code);`,
  ({ code }: Input): string => `process.stdout.write(${JSON.stringify(code)});`,
];

export const startUpRow: Row = async () => {
  const lines: Line[] = [];
  for (const { name, generate, check } of firstFiles) {
    const runs = await takeTurns(scripts, rounds, (script, seed) => timeProcess(script(generate(seed))));
    await check(writeInput({ ...generate(0), code: runs[0]![0]!.printed }), 0);

    const [ours, bare] = runs.map((side) => side.map(({ ms }) => ms)) as [number[], number[]];
    lines.push({
      work: `Starting Node and expanding a small file with ${name}`,
      ours: milliseconds(median(ours)),
      against: ["Node alone", milliseconds(median(bare))],
      result: median(ours.map((ms, round) => ms - bare[round]!)),
      format: (ms) => `${milliseconds(ms)} more`,
      target: { atMost: 30 },
    });
  }
  return lines;
};

function timeProcess(code: string): { ms: number; printed: string } {
  const script = writeInput({ entry: "start.mjs", code });
  const start = performance.now();
  const printed = runNode(script);
  return { ms: performance.now() - start, printed };
}
