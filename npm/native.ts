// The Rust addon: its contract, and loading it. It is loaded on first use, so plain files never pay for it.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Trace } from "./explain/trace";
import type { Json, Limits, MacroCall, Position } from "./types";

interface Addon {
  /** `request` is a `Request` as JSON. A panic is thrown as an ordinary error. */
  expandSync(code: string, request: string): Outcome;
  expand(code: string, request: string): Promise<Outcome>;
  /** Decodes UTF-8, or UTF-16 with a mark, which is kept. Throws for anything else, naming the file and line. */
  decode(bytes: Buffer, filename: string): string;
  findWords(text: Buffer, words: string[]): number[];
  setLog(filter: string): void;
}

export interface Request {
  filename: string;
  root: string;
  modules: readonly string[];
  sourceMap: boolean;
  config: Json;
  limits: Partial<Limits>;
  /** The file to use when `panela/macros` does not resolve. */
  standardMacros: string;
  /** Null: the addon resolves imports itself. Otherwise it answers `pending` for any import that is not listed. */
  resolutions: Resolution[] | null;
  /** The host will run the file as CommonJS, so helpers come by `require` unless it has module syntax of its own. */
  commonJs?: boolean;
  /** Asks for `Details.trace`. */
  explain?: boolean;
  /** Asks for `Details.trails`. */
  trails?: boolean;
}

export interface Import {
  specifier: string;
  importer: string;
}

export interface Resolution extends Import {
  /** Null leaves this import to the addon's resolver. */
  path: string | null;
}

/** Empty for a file with no macro syntax. */
export interface Outcome {
  code?: string;
  map?: string;
  /** `Details` as JSON. */
  details?: string;
}

export interface Details {
  pending: Import[];
  dependencies: string[];
  /** Paths that were looked for and absent. */
  missing: string[];
  warnings: Problem[];
  /** Lines that compile-time code printed, and will not print again when the addon is called again. */
  console: string[];
  error?: Problem;
  /** The steps of the file's expansion, up to the error if there is one. */
  trace?: Trace;
  trails?: Trails;
}

/** Which macro calls wrote each stretch of the generated code. */
export interface Trails {
  /** Each is innermost first. */
  calls: MacroCall[][];
  /** In order, the points at which the trail changes. The index is into `calls`, or -1 for the user's own text. */
  spans: [line: number, column: number, index: number][];
}

/** An error or warning. */
export interface Problem extends Position {
  /** One line. */
  message: string;
  /** The full rendering, with a code frame. */
  report: string;
  /** The report with ANSI colours. */
  colored: string;
  trail: MacroCall[];
}

let loaded: Addon | undefined;

export function addon(): Addon {
  return (loaded ??= load(join(__dirname, "panela.node")));
}

function load(file: string): Addon {
  if (!existsSync(file)) {
    throw new Error(
      `Panela's native addon is missing: ${file}\n` +
        "An install from git builds it in the `prepare` script: install again with Rust on PATH and without " +
        "--ignore-scripts. In a checkout of Panela, run `npm run build`.",
    );
  }
  let native: Addon;
  try {
    native = require(file) as Addon;
  } catch (cause) {
    throw new Error(
      `Panela's native addon cannot be loaded on this ${process.platform}-${process.arch} machine: ${file}\n` +
        "It was probably built for another system. Install Panela from its git URL, which builds it here and needs " +
        "Rust, or from a file that `npm pack` made on a system like this one.",
      { cause },
    );
  }
  if (process.env.PANELA_LOG) native.setLog(process.env.PANELA_LOG);
  return native;
}
