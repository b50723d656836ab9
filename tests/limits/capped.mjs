// Expands in a process of its own, so that a crash, a hang or a flood of memory fails one test and no more.
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { patienceMs, printed } from "../support/project.mjs";

const child = fileURLToPath(new URL("child.mjs", import.meta.url));

export const needsCap = { skip: process.platform === "linux" ? false : "only Linux enforces `ulimit -d`" };

/** The cap counts what is reserved, so stacks that are never touched take a part of it. */
export const capBytes = 2 * 2 ** 30;

export function runCapped(args, input) {
  const command = `ulimit -d ${capBytes / 1024} && exec "$@"`;
  const options = { input, encoding: "utf8", timeout: patienceMs, killSignal: "SIGKILL" };
  const result = spawnSync("sh", ["-c", command, "sh", process.execPath, ...args], options);
  if (result.error) throw result.error;
  return result;
}

/** A test for each of the API's functions. `verify` gets the child's `{ error }` or `{ result }`. */
export function testCapped(name, source, options, verify) {
  for (const entry of ["transformSync", "transform"]) {
    test(`${name}, through ${entry}`, needsCap, () => {
      verify(JSON.parse(printed(runCapped([child], JSON.stringify({ entry, source, options })))));
    });
  }
}
