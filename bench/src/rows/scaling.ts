// Panela against itself on ten times the input, and its peak memory on the inputs that are then large.
import { compare, type Method } from "../compare.js";
import * as procedural from "../inputs/procedural.js";
import * as project from "../inputs/project.js";
import * as rules from "../inputs/rules.js";
import * as sparkler from "../inputs/sparkler.js";
import { noMacro, oneCall } from "../inputs/three.js";
import type { ToolName } from "../processes/side.js";
import { type Line, megabytes, milliseconds, type Row, times } from "../table.js";

interface Scaling extends Partial<Method> {
  /** Describes the tenfold input. */
  work: string;
  workload: Method["workload"];
  /** Of the smaller input. */
  size: number;
  tool?: ToolName;
  /** Whether the tenfold input is large enough for Node's own 50 MB or so to be counted against it. */
  isLarge?: boolean;
}

export const scalingRows: Record<string, Row> = {
  "scale-rules": tenfold({ work: "50,000 functions", workload: rules, size: 5000, isLarge: true }),
  "scale-procedural": tenfold({ work: "20,000 procedural calls", workload: procedural, size: 2000 }),
  "scale-three": tenfold({ work: "10 × three.core.js with one call", workload: oneCall, size: 1, isLarge: true }),
  "scale-plain": tenfold({ work: "10 × three.core.js with no macro", workload: noMacro, size: 1 }),
  "scale-sparkler": tenfold({ work: "10 × sparkler's tests", workload: sparkler, size: 1, warmUps: 0, rounds: 3 }),
  "scale-build": tenfold({ work: "2,000 modules in Vite", workload: project, size: 200, tool: "vitePanela", warmUps: 0, rounds: 3 }),
};

function tenfold({ work, workload, size, tool = "panela", isLarge, warmUps = 1, rounds = 11 }: Scaling): Row {
  return async () => {
    const side = { tool, generate: workload.withMacros };
    const [large, small, timeRatio] = await compare({ ...side, size: size * 10 }, { ...side, size }, { workload, warmUps, rounds });
    const growth = (what: string, figure: "ms" | "added", unit: (value: number) => string): Line => ({
      work: `${work}: ${what}`,
      ours: unit(large[figure]),
      against: ["A tenth of the input", unit(small[figure])],
      result: figure === "ms" ? timeRatio : large.added / small.added,
      format: times,
      target: { atMost: 12 },
    });
    const peak: Line = {
      work: `${work}: peak memory`,
      ours: megabytes(large.peak),
      against: ["The input's size", megabytes(large.inputBytes)],
      result: large.peak / large.inputBytes,
      format: times,
      target: { atMost: 40 },
    };
    return [
      growth("time", "ms", milliseconds),
      { ...growth("added memory", "added", megabytes), peaks: [large.peak, small.peak] },
      ...(isLarge ? [peak] : []),
    ];
  };
}
