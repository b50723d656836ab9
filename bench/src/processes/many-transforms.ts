// Transforms as many small files as its argument says, after a warm-up, and prints its own size before and after.
import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { checkBehaviour } from "../compare.js";
import * as procedural from "../inputs/procedural.js";
import * as rules from "../inputs/rules.js";
import { loadPanela } from "../packages.js";
import { writeInput } from "../scratch.js";

/** Resident bytes. */
export interface Sizes {
  before: number;
  after: number;
}

const warmUps = 2000;
const callsInFile = 5;
const { transform, transformSync } = loadPanela();
const root = path.dirname(writeInput(procedural.withMacros(1, 0)));

/** Goes round both kinds of macro and both calls of the API. Every file has its own name and text. */
async function transformFiles(firstSeed: number, count: number): Promise<void> {
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const workload = seed % 2 === 0 ? rules : procedural;
    const { entry, code } = workload.withMacros(callsInFile, seed);
    const result = await (seed % 4 < 2 ? transform : transformSync)(code, { root, filename: `${seed}-${entry}` });
    // Node never unloads a module, so only a few outputs are run, and before the first reading.
    if (seed < 4) await checkBehaviour(writeInput({ entry, code: result.code }), workload, callsInFile, seed);
  }
}

async function settledSize(): Promise<number> {
  // Finalisers run in the turn after a collection, and may free more.
  for (let pass = 0; pass < 3; pass++) {
    gc!();
    await nextTurn();
  }
  return process.memoryUsage.rss();
}

await transformFiles(0, warmUps);
const before = await settledSize();
await transformFiles(warmUps, Number(process.argv[2]));
console.log(JSON.stringify({ before, after: await settledSize() } satisfies Sizes));
