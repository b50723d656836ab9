// What the scripts share: the project's root, and running a tool there.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = path.dirname(path.dirname(fileURLToPath(import.meta.url)));

export function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

/** Runs a tool to its end and gives its output, if that was piped. A failure ends the script with the same status. */
export function run(command, args, { ifMissing = `${command} is not on PATH`, ...options } = {}) {
  const { error, status, stdout } = spawnSync(command, args, {
    cwd: root,
    stdio: "inherit",
    encoding: "utf8",
    maxBuffer: Infinity,
    // On Windows npm is a batch file, which only a shell can start.
    shell: command === "npm" && process.platform === "win32",
    ...options,
  });
  if (error) fail(error.code === "ENOENT" ? ifMissing : error.message);
  if (status !== 0) process.exit(status ?? 1);
  return stdout;
}

export function outputOf(command, args, options) {
  return run(command, args, { stdio: ["ignore", "pipe", "inherit"], ...options });
}
