// Reads and expands the files named on the command line, printing what goes wrong.
import { readFileSync } from "node:fs";
import path from "node:path";
import { decode } from "../decode";
import type { Expander } from "../expander";
import { stoppedAfter } from "../explain/partial";
import type { Problem } from "../native";
import { messageOf, printLine, printProblem } from "../reports";

export interface Input {
  /** Absolute. */
  file: string;
  /** The content, where it does not come from the file. */
  bytes?: Buffer;
}

export interface Expanded {
  file: string;
  code: string;
  map?: string;
}

export interface Batch {
  /** Absent if any input failed. */
  results?: Expanded[];
  /** The inputs, and every file that they read or looked for. */
  sources: string[];
}

export function fileInputs(names: string[]): Input[] {
  return [...new Set(names.map((name) => path.resolve(name)))].map((file) => ({ file }));
}

export interface Wanted {
  sourceMap: boolean;
  /** Stops after this many steps of expansion. */
  steps?: number;
}

/** Goes on after a failure, so that one run shows the errors of all files. */
export function expandInputs(expander: Expander, inputs: Input[], { sourceMap, steps }: Wanted): Batch {
  const results: Expanded[] = [];
  const sources = new Set<string>();
  // A macro module's warnings come with each file that imports it.
  const printed = new Set<string>();
  const printOnce = (problem: Problem): void => {
    if (!printed.has(problem.report)) printProblem(problem);
    printed.add(problem.report);
  };
  for (const { file, bytes } of inputs) {
    if (!bytes) sources.add(file);
    try {
      const text = decode(bytes ?? readInput(file), file);
      const expansion = expander.expandSync(text, file, { sourceMap, explain: steps !== undefined });
      const { code = text, map, dependencies, missing, warnings, error } = steps === undefined ? expansion : stoppedAfter(steps, expansion);
      for (const source of [...dependencies, ...missing]) sources.add(source);
      warnings.forEach(printOnce);
      if (error) printOnce(error);
      else results.push({ file, code, map });
    } catch (error) {
      printLine(`error: ${messageOf(error)}`);
    }
  }
  return { results: results.length === inputs.length ? results : undefined, sources: [...sources] };
}

export function readInput(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw fileError("read", file, error);
  }
}

/** Names the user's file, where Node's message would name a system call or a temporary file. */
export function fileError(verb: string, file: string, cause: unknown): Error {
  const reason = messageOf(cause).replace(/^E[A-Z]+: ([^,]*),.*/s, "$1");
  return new Error(`cannot ${verb} ${shortName(file)}: ${reason}`, { cause });
}

export function shortName(file: string): string {
  const relative = path.relative(".", file);
  return relative === "" || relative.startsWith("..") ? file : relative;
}
