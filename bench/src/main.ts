// Runs the rows named on the command line, or all of them. The table goes to standard output, and all else to standard error.
import { coresRow } from "./rows/cores.js";
import { growthRow } from "./rows/growth.js";
import { matchRow } from "./rows/match.js";
import { peerRows } from "./rows/peers.js";
import { scalingRows } from "./rows/scaling.js";
import { startUpRow } from "./rows/start-up.js";
import { describeMachine, type Row, tableHead, tableLine } from "./table.js";

const rows: Record<string, Row> = { ...peerRows, ...scalingRows, match: matchRow, startup: startUpRow, growth: growthRow, cores: coresRow };
const names = Object.keys(rows);

/** `scale` stands for every `scale-…` row. */
function rowsCalled(wanted: string): string[] {
  const found = names.filter((name) => name === wanted || name.startsWith(`${wanted}-`));
  if (found.length > 0) return found;
  console.error(`error: there is no row "${wanted}"; the rows are ${names.join(", ")}`);
  process.exit(1);
}

const chosen = process.argv.length > 2 ? new Set(process.argv.slice(2).flatMap(rowsCalled)) : names;

// An ordinary exit removes the temporary projects.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

console.log(`${describeMachine()}\n\n${tableHead}`);
for (const name of chosen) {
  try {
    for (const line of await rows[name]!()) console.log(tableLine(line));
  } catch (error) {
    console.error(`error: the row "${name}" failed:`, error);
    process.exitCode = 1;
  }
}
