// What every kind of input has in common.

export interface Input {
  /** The name of the file to transform, or of a build's entry. */
  entry: string;
  code: string;
  /** By their paths from the entry's folder. */
  otherFiles?: Record<string, string>;
  /** Macro libraries that are in scope without an import. */
  modules?: string[];
}

/** Another seed gives other text for the same amount of work, so that no cache can answer. */
export type Generate = (size: number, seed: number) => Input;

export interface Workload {
  withMacros: Generate;
  /** The same program as a person would write it without macros. */
  byHand?: Generate;
  /** Runs a compiled program, and gives what it did as plain data. */
  observe(file: string): Promise<unknown>;
}

export function repeat(count: number, write: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => write(index)).join("");
}
