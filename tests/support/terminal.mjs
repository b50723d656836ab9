import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";

const canMakeTerminal = spawnSync("script", ["--version"], { encoding: "utf8" }).stdout?.includes("util-linux");

/** The options of a test that needs a terminal. */
export const needsTerminal = { skip: !canMakeTerminal && "needs util-linux's script" };

/** Asserts that `panela` with these plain words prints `expected`, in colour only on a terminal without NO_COLOR. */
export function assertColourRules(project, args, expected) {
  const onTerminal = (NO_COLOR) => project.spawn("script", ["-qc", `panela ${args.join(" ")}`, "/dev/null"], { env: { NO_COLOR, TERM: "xterm" } });
  const piped = project.panela(args, { env: { NO_COLOR: undefined, TERM: "xterm" } });
  const outputs = [onTerminal(undefined), onTerminal("1"), piped].map(({ stdout, stderr }) => stdout + stderr);
  for (const output of outputs) assert.match(output, expected);
  assert.deepEqual(outputs.map((output) => output.includes("\u001B[")), [true, false, false]);
}
