// Reads and expands the files named on the command line, printing what goes wrong.
import { readFileSync } from "node:fs";
import path from "node:path";
import { decode } from "../decode";
import type { Expander } from "../expander";
import { stoppedAfter } from "../explain/partial";
import { declaredFormat } from "../hosts/node/format";
import { messageOf, printLine, problemPrinter } from "../reports";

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

interface Batch {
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
  const printProblems = problemPrinter();
  for (const { file, bytes } of inputs) {
    if (!bytes) sources.add(file);
    try {
      const text = decode(bytes ?? readInput(file), file);
      const commonJs = expander.mayHaveMacros(text, file) && declaredFormat(file) === "commonjs";
      const expansion = expander.expandSync(text, file, { sourceMap, commonJs, explain: steps !== undefined });
      const { code = text, map, dependencies, missing, warnings, error } = steps === undefined ? expansion : stoppedAfter(steps, expansion);
      for (const source of [...dependencies, ...missing]) sources.add(source);
      printProblems({ warnings, error });
      if (!error) results.push({ file, code, map });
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
  const isFolder = (cause as NodeJS.ErrnoException).code === "EISDIR";
  const reason = isFolder ? "it is a folder" : messageOf(cause).replace(/^E[A-Z]+: ([^,]*),.*/s, "$1");
  return new Error(`cannot ${verb} ${shortName(file)}: ${reason}`, { cause });
}

export function shortName(file: string): string {
  const relative = path.relative(".", file);
  return relative === "" || relative.startsWith("..") ? file : relative;
}
