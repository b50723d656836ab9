// Panela's time against another tool's, on one file or on a whole build.
import { compare, type Method, type Side } from "../compare.js";
import * as procedural from "../inputs/procedural.js";
import * as project from "../inputs/project.js";
import * as rules from "../inputs/rules.js";
import * as sparkler from "../inputs/sparkler.js";
import { noMacro, oneCall } from "../inputs/three.js";
import { withVersion } from "../packages.js";
import type { ToolName } from "../processes/side.js";
import { fraction, milliseconds, type Row, times } from "../table.js";

interface Contest extends Method {
  work: string;
  size: number;
  ourTool?: ToolName;
  peer: Omit<Side, "size"> & { name: string };
  atMost: number;
}

const sweet = { name: withVersion("sweet.js"), tool: "sweet" } as const;
const swc = { name: withVersion("@swc/core"), tool: "swc" } as const;

export const peerRows: Record<string, Row> = {
  sweet: against({
    work: "500 functions, each with a swap, an unless and an operator",
    workload: rules,
    size: 500,
    peer: { ...sweet, generate: rules.withMacros },
    atMost: 1 / 200,
    warmUps: 2,
    rounds: 9,
  }),
  swc: against({
    work: "5,000 such functions",
    workload: rules,
    size: 5000,
    peer: { ...swc, name: `${swc.name}, expanded by hand`, generate: rules.byHand },
    atMost: 1,
    warmUps: 2,
    rounds: 9,
  }),
  procedural: against({
    work: "2,000 calls of a procedural macro",
    workload: procedural,
    size: 2000,
    peer: { name: withVersion("babel-plugin-macros"), tool: "babel", generate: procedural.forBabel },
    atMost: 1 / 5,
    warmUps: 2,
    rounds: 21,
  }),
  three: against({
    work: "three.core.js with one macro call",
    workload: oneCall,
    size: 1,
    peer: { ...swc, generate: oneCall.byHand },
    atMost: 0.7,
    warmUps: 2,
    rounds: 9,
  }),
  plain: against({
    work: "three.core.js with no macro",
    workload: noMacro,
    size: 1,
    peer: { ...swc, generate: noMacro.byHand },
    atMost: 1 / 50,
    warmUps: 2,
    rounds: 9,
  }),
  sparkler: against({
    work: "sparkler's tests, with loading the library",
    workload: sparkler,
    size: 1,
    peer: { ...sweet, generate: sparkler.withMacros },
    atMost: 1 / 5,
    warmUps: 0,
    rounds: 5,
  }),
  vite: build("vite", "vitePanela", { name: "no plugin", tool: "vite" }, 41),
  webpack: build("webpack", "webpackPanela", { name: "no loader", tool: "webpack" }, 3),
  esbuild: build("esbuild", "esbuildPanela", { name: "a plugin that only reads", tool: "esbuildReading" }, 41),
};

function build(bundler: string, ourTool: ToolName, { name, tool }: { name: string; tool: ToolName }, rounds: number): Row {
  const work = `2,000 modules in ${withVersion(bundler)}, a tenth with macros`;
  const peer = { name: `Expanded by hand, ${name}`, tool, generate: project.byHand };
  return against({ work, workload: project, size: 2000, ourTool, peer, atMost: 1.15, warmUps: 0, rounds });
}

function against({ work, size, ourTool = "panela", peer, atMost, ...method }: Contest): Row {
  return async () => {
    const [ours, theirs, ratio] = await compare({ tool: ourTool, generate: method.workload.withMacros, size }, { ...peer, size }, method);
    return [
      {
        work,
        ours: milliseconds(ours.ms),
        against: [peer.name, milliseconds(theirs.ms)],
        result: ratio,
        format: atMost < 0.5 ? fraction : times,
        target: { atMost },
        peaks: [ours.peak, theirs.peak],
      },
    ];
  };
}
