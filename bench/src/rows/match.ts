// The code that `match` produces, at run time.
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { type Decision, decisions, program, type Style, styles, type Timing } from "../inputs/matching.js";
import { loadPanela, withVersion } from "../packages.js";
import { runNode } from "../run-node.js";
import { writeInput } from "../scratch.js";
import { median, takeTurns } from "../statistics.js";
import { fraction, type Line, nanoseconds, type Row, times } from "../table.js";

const rounds = 7;

export const matchRow: Row = async () => {
  const lines: Line[] = [];
  for (const [name, decision] of Object.entries(decisions)) {
    const runs = await takeTurns([...styles], rounds, (style, seed) => time(decision, style, seed));
    const [expected, ...others] = runs.map((timings) => timings.map(({ results }) => results));
    assert(others.every((results) => isDeepStrictEqual(results, expected)), `the three ways to decide on ${name} disagree`);

    const medians = runs.map((timings) => median(timings.map((timing) => timing.nanoseconds)));
    const [ours, byHand, tsPattern] = medians as [number, number, number];
    const against = (peer: string, theirs: number): Omit<Line, "format"> => ({
      work: `A \`match\` on ${name}, at run time`,
      ours: nanoseconds(ours),
      against: [peer, nanoseconds(theirs)],
      result: ours / theirs,
    });
    lines.push(
      { ...against("Hand-written conditions", byHand), format: times, target: { atMost: 1.2 } },
      { ...against(withVersion("ts-pattern"), tsPattern), format: fraction },
    );
  }
  return lines;
};

function time(decision: Decision, style: Style, seed: number): Timing {
  const { entry, code } = program(decision, style, seed);
  const expanded = loadPanela().transformSync(code, { filename: entry }).code;
  return JSON.parse(runNode(writeInput({ entry, code: expanded })));
}
