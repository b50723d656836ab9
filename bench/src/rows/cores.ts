// Whether calls of `transform` that are in flight together use every core.
import os from "node:os";
import path from "node:path";
import { checkBehaviour } from "../compare.js";
import * as procedural from "../inputs/procedural.js";
import * as rules from "../inputs/rules.js";
import type { Workload } from "../inputs/workload.js";
import { loadPanela } from "../packages.js";
import { writeInput } from "../scratch.js";
import { median, medianRatio, takeTurns } from "../statistics.js";
import { type Line, milliseconds, type Row, times } from "../table.js";

type Call = () => Promise<string>;
type Schedule = (calls: Call[]) => Promise<string[]>;

const cores = os.availableParallelism();
const files = cores * 8;
const rounds = 15;

const together: Schedule = (calls) => Promise.all(calls.map((call) => call()));
const inTurn: Schedule = async (calls) => {
  const outputs = [];
  for (const call of calls) outputs.push(await call());
  return outputs;
};

export const coresRow: Row = async () => [await speedUp("rule macros", rules, 1000), await speedUp("procedural macros", procedural, 500)];

async function speedUp(kind: string, workload: Workload, size: number): Promise<Line> {
  const { transform } = loadPanela();
  // One root, so that all calls share one macro module, as in a build.
  const root = path.dirname(writeInput(workload.withMacros(size, 0)));
  let nextSeed = 0;

  const runs = await takeTurns([together, inTurn], rounds, async (schedule) => {
    const seeds = Array.from({ length: files }, () => nextSeed++);
    const inputs = seeds.map((seed) => workload.withMacros(size, seed));
    const calls = inputs.map(({ entry, code }, index) => async () => (await transform(code, { root, filename: `${index}-${entry}` })).code);
    const start = performance.now();
    const [output] = await schedule(calls);
    return { ms: performance.now() - start, output: { ...inputs[0]!, code: output! }, seed: seeds[0]! };
  });
  for (const { output, seed } of runs.flat()) await checkBehaviour(writeInput(output), workload, size, seed);

  const [parallel, serial] = runs.map((side) => side.map(({ ms }) => ms)) as [number[], number[]];
  return {
    work: `${files} \`transform\` calls in flight on ${cores} cores, with ${kind}`,
    ours: milliseconds(median(parallel)),
    against: ["One at a time", milliseconds(median(serial))],
    result: medianRatio(serial, parallel),
    format: (ratio) => `${times(ratio)} as fast`,
    target: { atLeast: 0.8 * cores },
  };
}
