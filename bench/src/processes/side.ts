// One side of a comparison: a process that loads the tool named by its argument, and does the jobs that it is sent.
import { bundlers } from "./bundlers.js";
import { peakMemory } from "./memory.js";
import type { Job } from "./tool.js";
import { transformers } from "./transformers.js";

const tools = { ...transformers, ...bundlers };
export type ToolName = keyof typeof tools;

export interface Sample {
  ms: number;
  /** The whole process's, in bytes. */
  peak: number;
  /** How far the peak is above the process's size before its first job. */
  added: number;
}

const tool = await tools[process.argv[2] as ToolName]();
const idle = process.memoryUsage.rss();

process.on("message", async (job: Job) => {
  const ms = await tool(job);
  const peak = peakMemory();
  process.send!({ ms, peak, added: peak - idle } satisfies Sample);
});
process.on("disconnect", () => process.exit());
process.send!("ready");
