// Expands each file as TypeScript asks for it, so files that are only imported are expanded too.
import { readFileSync } from "node:fs";
import path from "node:path";
import { decode } from "../decode";
import type { Expander, Expansion } from "../expander";
import type { Trace } from "../explain/trace";
import { scriptEnding } from "../hosts/file-filter";
import { messageOf, printLine, problemPrinter } from "../reports";

export interface ExpandedFile {
  source: string;
  code: string;
  expansion: Expansion;
  /** Expands it again, for its tokens. */
  trace(): Trace;
}

export class Sources {
  /** The files that could not be expanded. Their errors have been printed. */
  readonly failed = new Set<string>();
  readonly #expander: Expander;
  readonly #files = new Map<string, ExpandedFile | undefined>();
  readonly #printProblems = problemPrinter();

  constructor(expander: Expander) {
    this.#expander = expander;
  }

  /** Nothing for a file that stays as it is, or that fails. */
  get(name: string): ExpandedFile | undefined {
    const file = path.resolve(name);
    if (!scriptEnding.test(file) || isDeclarationFile(file)) return undefined;
    if (!this.#files.has(file)) {
      try {
        this.#files.set(file, this.#expand(file));
      } catch (error) {
        printLine(`error: ${messageOf(error)}`);
        this.#files.set(file, undefined);
        this.failed.add(file);
      }
    }
    return this.#files.get(file);
  }

  #expand(file: string): ExpandedFile | undefined {
    const source = readText(file);
    const expansion = this.#expander.expandSync(source, file, { sourceMap: true, trails: true });
    const { code, error } = expansion;
    this.#printProblems(expansion);
    if (error) this.failed.add(file);
    if (code === undefined) return undefined;
    // TypeScript puts up with bytes that are not UTF-8, but no build would expand them.
    if (source.includes("\uFFFD")) decode(readFileSync(file), file);
    const trace = () => this.#expander.expandSync(source, file, { sourceMap: false, explain: true, print() {} }).trace!;
    return { source, code, expansion, trace };
  }
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.(?:[^./\\]+\.)?[cm]?ts$/.test(file);
}

/** A file's text as TypeScript reads it: with no byte-order mark, and empty if it cannot be read, which it reports. */
export function readText(file: string): string {
  let bytes = Buffer.alloc(0);
  try {
    bytes = readFileSync(file);
    return decode(bytes, file).replace(/^\uFEFF/, "");
  } catch {
    return bytes.toString();
  }
}
