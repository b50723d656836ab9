// The code that `match` produces, at run time.
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { type Decision, decisions, program, type Timing } from "../inputs/matching.js";
import type { Input } from "../inputs/workload.js";
import { loadPanela, requireFromCheckout, withVersion } from "../packages.js";
import { runNode } from "../run-node.js";
import { writeInput } from "../scratch.js";
import { median, medianRatio, takeTurns } from "../statistics.js";
import { fraction, type Line, nanoseconds, type Row, times } from "../table.js";

const rounds = 11;

type Write = (seed: number) => Input;

export const matchRow: Row = async () => {
  const lines: Line[] = [];
  for (const [name, decision] of Object.entries(decisions)) {
    const runs = await takeTurns(programsFor(decision), rounds, (write, seed): Timing => JSON.parse(runNode(writeInput(write(seed)))));
    const [expected, ...others] = runs.map((timings) => timings.map(({ results }) => results));
    assert(others.every((results) => isDeepStrictEqual(results, expected)), `the ways to decide on ${name} disagree`);

    const [javaScript, typeScript, byHand, tsPattern, withTypeTest] = runs.map((timings) => timings.map((timing) => timing.nanoseconds));
    const line = (language: string, ours: number[], peer: string, theirs: number[]): Line => ({
      work: `A \`match\` on ${name} in ${language}, at run time`,
      ours: nanoseconds(median(ours)),
      against: [peer, nanoseconds(median(theirs))],
      result: medianRatio(ours, theirs),
      format: times,
      target: { atMost: 1.2 },
    });
    lines.push(
      line("JavaScript", javaScript!, "Hand-written conditions", byHand!),
      ...(withTypeTest ? [line("JavaScript", javaScript!, `The same, after \`${decision.typeTest}\``, withTypeTest)] : []),
      { ...line("JavaScript", javaScript!, withVersion("ts-pattern"), tsPattern!), format: fraction, target: undefined },
      line("TypeScript", typeScript!, "Hand-written conditions", byHand!),
    );
  }
  return lines;
};

function programsFor(decision: Decision): Write[] {
  const { typeTest, byHand } = decision;
  const withTypeTest = { ...decision, byHand: `if (!${typeTest}(value)) throw new TypeError("no arm matches");${byHand}` };
  return [
    (seed) => expanded(program(decision, "match", seed), "js"),
    (seed) => expanded(program(decision, "match", seed), "ts"),
    (seed) => program(decision, "byHand", seed),
    (seed) => program(decision, "tsPattern", seed),
    ...(typeTest ? [(seed: number) => program(withTypeTest, "byHand", seed)] : []),
  ];
}

function expanded({ entry, code }: Input, loader: "js" | "ts"): Input {
  const esbuild: typeof import("esbuild") = requireFromCheckout("esbuild");
  const withTypes = loadPanela().transformSync(code, { filename: `decide.m${loader}` }).code;
  return { entry, code: esbuild.transformSync(withTypes, { loader }).code };
}
