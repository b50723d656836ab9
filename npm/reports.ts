// The addon's errors and warnings as the API's values, and as text on standard error.
import type { Problem } from "./native";
import type { Diagnostic, ExpansionError } from "./types";

export function toDiagnostic({ report, file, line, column, trail }: Problem): Diagnostic {
  return { message: report, file, line, column, trail };
}

export function toError(problem: Problem, dependencies: string[]): ExpansionError {
  return Object.assign(new SyntaxError(problem.report), toDiagnostic(problem), { dependencies });
}

export function printProblem(problem: Pick<Problem, "report" | "colored">): void {
  printLine((takesColour(2) ? problem.colored : problem.report).trimEnd());
}

/** Prints what went wrong in expansions, each report once: a macro module's come with every file that imports it. */
export function problemPrinter(): (expansion: { warnings: Problem[]; error?: Problem }) => void {
  const printed = new Set<string>();
  return ({ warnings, error }) => {
    for (const problem of error ? [...warnings, error] : warnings) {
      if (!printed.has(problem.report)) printProblem(problem);
      printed.add(problem.report);
    }
  };
}

export function takesColour(descriptor: 1 | 2): boolean {
  // Loaded here because a quiet expansion should not pay for it.
  const { isatty } = require("node:tty") as typeof import("node:tty");
  return isatty(descriptor) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

export function printLine(text: string): void {
  const { isMainThread } = require("node:worker_threads") as typeof import("node:worker_threads");
  // Another thread's stream goes by way of the main thread, and is lost if the process ends first.
  if (isMainThread) process.stderr.write(`${text}\n`);
  else (require("node:fs") as typeof import("node:fs")).writeSync(2, `${text}\n`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
