// Leads from a place in a file's expanded text back to the place in its source.
import type { Expansion } from "../expander";
import { countUpTo, Lines } from "../lines";
import { decodeMappings } from "../mappings";
import type { SourceMap } from "../source-map";
import type { MacroCall } from "../types";

interface Origin {
  /** In the source. For generated code, this is the macro call. */
  offset: number;
  /** The user wrote what stands there. */
  isWritten: boolean;
  trail: MacroCall[];
}

export class Origins {
  readonly #source: string;
  readonly #code: string;
  /** Where each token starts in the code, and in step with that, where it came from. */
  readonly #generated: number[] = [];
  readonly #original: number[] = [];
  readonly #trailStarts: number[];
  readonly #trails: MacroCall[][];

  constructor(source: string, { code, map, trails }: Expansion) {
    this.#source = source;
    this.#code = code!;
    const [sourceLines, codeLines] = [new Lines(source), new Lines(code!)];
    decodeMappings((JSON.parse(map!) as SourceMap).mappings).forEach((segments, line) => {
      for (const [column, , sourceLine, sourceColumn] of segments) {
        this.#generated.push(codeLines.offset(line + 1, column));
        this.#original.push(sourceLines.offset(sourceLine! + 1, sourceColumn));
      }
    });
    this.#trailStarts = trails!.spans.map(([line, column]) => codeLines.offset(line, column));
    this.#trails = trails!.spans.map(([, , index]) => trails!.calls[index] ?? []);
  }

  of(position: number): Origin {
    const next = countUpTo(this.#generated, position);
    const trail = this.#trails[countUpTo(this.#trailStarts, position) - 1] ?? [];
    const inComment = /^\/[/*]/.test(this.#code.slice(position, position + 2));
    const written = inComment ? this.#commentNear(next, position) : trail.length === 0 ? this.#copiedAfter(next - 1, position) : undefined;
    return written === undefined ? { offset: this.#original[next - 1] ?? 0, isWritten: false, trail } : { offset: written, isWritten: true, trail: [] };
  }

  /** The offsets of the source's tokens that are in the code. */
  kept(): Set<number> {
    return new Set(this.#original);
  }

  /** Only a token's start is mapped. A place further on is known if the text up to it is the same on both sides. */
  #copiedAfter(token: number, position: number): number | undefined {
    const [generated = 0, original = 0] = [this.#generated[token], this.#original[token]];
    return this.#source.startsWith(this.#code.slice(generated, position + 1), original) ? original + position - generated : undefined;
  }

  /** A comment travels with the token after it. */
  #commentNear(token: number, position: number): number | undefined {
    const [firstLine] = /.*/.exec(this.#code.slice(position, this.#generated[token]))!;
    const found = this.#source.lastIndexOf(firstLine.trimEnd(), this.#original[token]);
    return found < 0 ? undefined : found;
  }
}
