// Measures two tools, or one tool on two inputs, and checks what they produced.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Generate, Workload } from "./inputs/workload.js";
import type { Sample, ToolName } from "./processes/side.js";
import type { Job } from "./processes/tool.js";
import { writeInput } from "./scratch.js";
import { SideProcess } from "./side-process.js";
import { median, medianRatio, takeTurns } from "./statistics.js";

export interface Side {
  tool: ToolName;
  generate: Generate;
  size: number;
}

export interface Method {
  workload: Workload;
  rounds: number;
  /** Untimed rounds, which let a peer's JIT settle. With none, every round has a new process. */
  warmUps: number;
}

/** The median time, and the memory of a process that has done one job. */
export interface Figures extends Sample {
  inputBytes: number;
}

export type Comparison = [first: Figures, second: Figures, timeRatio: number];

export async function compare(first: Side, second: Side, { workload, rounds, warmUps }: Method): Promise<Comparison> {
  const sides = [first, second].map((side) => ({ ...side, child: new SideProcess(side.tool) }));
  const lastSeed = warmUps + rounds - 1;
  const runs = await takeTurns(sides, warmUps + rounds, async ({ generate, size, child }, seed) => {
    const job = createJob(generate, size, seed);
    const sample = await child.run(job);
    if (warmUps === 0) await child.stop();
    return { job, sample };
  }).finally(() => Promise.all(sides.map(({ child }) => child.stop())));

  const [firstJob, secondJob] = runs.map((side) => side[lastSeed]!.job) as [Job, Job];
  const firstResult = await checkOutput(firstJob, workload, first.size, lastSeed);
  const secondResult = await checkOutput(secondJob, workload, second.size, lastSeed);
  assert(first.size !== second.size || isDeepStrictEqual(firstResult, secondResult), `${first.tool} and ${second.tool} behave differently`);

  const times = runs.map((side) => side.slice(warmUps).map(({ sample }) => sample.ms)) as [number[], number[]];
  const figures = runs.map((side, index) => ({
    ...side[0]!.sample,
    ms: median(times[index]!),
    inputBytes: fs.statSync(side[0]!.job.entry).size,
  })) as [Figures, Figures];
  return [...figures, medianRatio(...times)];
}

function createJob(generate: Generate, size: number, seed: number): Job {
  const input = generate(size, seed);
  const entry = writeInput(input);
  const output = path.join(path.dirname(entry), "dist", input.entry);
  fs.mkdirSync(path.dirname(output));
  return { entry, output, modules: input.modules ?? [] };
}

async function checkOutput({ entry, output }: Job, workload: Workload, size: number, seed: number): Promise<unknown> {
  const isUnchanged = fs.readFileSync(entry).equals(fs.readFileSync(output));
  assert(isUnchanged || JSON.parse(fs.readFileSync(`${output}.map`, "utf8")).mappings, `the source map of ${output} is empty`);
  return checkBehaviour(output, workload, size, seed);
}

/** Runs a compiled program, and gives what it did, which must be what the hand-written one does. */
export async function checkBehaviour(output: string, { observe, byHand }: Workload, size: number, seed: number): Promise<unknown> {
  const result = await observe(output);
  if (byHand) {
    const expected = await observe(writeInput(byHand(size, seed)));
    assert(isDeepStrictEqual(result, expected), `${path.basename(output)} does not behave like the hand-written program`);
  }
  return result;
}
