import { spawn } from "node:child_process";
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { constants } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { isScript } from "../hosts/node/format";
import { type Command, UsageError } from "./command";
import { readInput, shortName } from "./inputs";
import { projectFlags, projectOptions } from "./project-flags";

export const run: Command = {
  usage: "run [flags] FILE [ARG...]",
  summary: "run a program, expanding its files as they load",
  flags: projectFlags,
  flagsEndAtOperand: true,
  async run(line) {
    const [name, ...args] = line.operands;
    if (name === undefined) throw new UsageError("name the file to run");
    const env = { ...process.env, PANELA_OPTIONS: JSON.stringify(projectOptions(line)) };
    const file = path.resolve(name);
    // For a missing file or an unknown ending, Node's own complaint would be a stack trace.
    readInput(file);
    const target = realpathSync(file);
    if (!isScript(target)) {
      throw new Error(`cannot run ${shortName(file)}: a program's name ends in .js, .mjs, .cjs, .jsx, .sjs, .ts, .mts, .cts or .tsx, not ${path.extname(target)}`);
    }

    // In a process of its own, the program's workers and forks inherit the hooks.
    const register = pathToFileURL(require.resolve("../hosts/register")).href;
    const program = spawn(process.execPath, ["--import", register, file, ...args], { stdio: "inherit", env });
    for (const signal of ["SIGTERM", "SIGHUP"] as const) process.on(signal, () => program.kill(signal));
    // A terminal sends Ctrl-C to the program as well, which must not get it twice.
    process.on("SIGINT", () => process.stdin.isTTY || program.kill("SIGINT"));

    const [status, signal] = (await once(program, "exit")) as [number | null, NodeJS.Signals];
    return status ?? 128 + constants.signals[signal];
  },
};
