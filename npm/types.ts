// The types of the public API.

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json | undefined };

/** Going past a limit is an ordinary error that names it. Each is a positive integer. */
export interface Limits {
  /** The size of a file that uses macros. Default: 64 MiB. */
  fileBytes: number;
  /** Brackets inside one another. Default: 2,000. */
  nesting: number;
  /** Macro calls inside one another's results. Default: 4,096. */
  expansionDepth: number;
  /** Tokens that macros produce. Default: in proportion to the file. */
  tokens: number;
  /** Steps of pattern matching. Default: in proportion to the file. */
  work: number;
  /** Time for the compile-time code of one file. Default: 5,000. */
  compileTimeMs: number;
  /** Memory for the compile-time code of one file. Default: 256 MiB. */
  compileTimeBytes: number;
}

/** Gives the absolute path of a macro import, or nothing to leave it to the usual resolver. */
export type Resolve = (specifier: string, importer: string) => string | null | undefined;
export type AsyncResolve = (specifier: string, importer: string) => ReturnType<Resolve> | Promise<ReturnType<Resolve>>;

export interface Options {
  /** Absolute, or relative to `root`. Its ending picks the dialect. Default: `input.js`. */
  filename?: string;
  /** The project's root. Default: the bundler's root, else the working directory. */
  root?: string;
  /** Macro modules in scope of every file of the project: paths relative to `root`, or packages. */
  modules?: readonly string[];
  /** Default: true, or in a bundler, whether the bundler makes maps. */
  sourceMap?: boolean;
  /** What compile-time code sees as `config`. Default: `{}`. */
  config?: Json;
  limits?: Partial<Limits>;
  /** May return a promise, except to `transformSync`. */
  resolve?: AsyncResolve;
}

/** Globs, relative to the root, and regular expressions, tried on the absolute path with forward slashes. */
export type FilePatterns = string | RegExp | readonly (string | RegExp)[];

/** The options of every adapter. */
export interface PluginOptions extends Omit<Options, "filename"> {
  /** Expand only these files. */
  include?: FilePatterns;
  /** Never expand these files. */
  exclude?: FilePatterns;
}

export interface Position {
  /** An absolute path. */
  file: string;
  /** From 1. */
  line: number;
  /** From 0, in UTF-16 code units. */
  column: number;
}

/** A macro call on the way to a diagnostic. */
export interface MacroCall extends Position {
  macro: string;
  /** Where the template that this call filled in is written. */
  template: Position;
}

export interface Diagnostic extends Position {
  /** The whole report, with its code frame. Never coloured. */
  message: string;
  trail: MacroCall[];
}

export interface Result {
  code: string;
  /** A source map as JSON. Null if none was wanted or the file has no macro syntax. */
  map: string | null;
  /** Every other file that was read. */
  dependencies: string[];
  warnings: Diagnostic[];
}

/** What is thrown when a file cannot be expanded. */
export interface ExpansionError extends SyntaxError, Diagnostic {
  /** Files whose change, or creation, could mend the error. */
  dependencies: string[];
}
