// TypeScript sees only what expansion left. A name that is used in a template that was never filled in, in compile-time
// code, or in an argument that a macro dropped looks unused to it, though the user could not delete it.
import type { Token, Trace } from "../explain/trace";
import type { TypeDiagnostic } from "./compiler";

/** A name, type or property is never read; all of an import, a pattern, a declaration or some type parameters; a label. */
const unusedCodes = new Set([6133, 6196, 6138, 6192, 6198, 6199, 6205, 7028]);
const declaringWords = new Set(["const", "let", "var", "function", "class"]);
const importWords = new Set(["import", "type", "as", "from"]);

export function isAboutUnused({ code }: TypeDiagnostic): boolean {
  return unusedCodes.has(code);
}

/** The names that such a diagnostic is about, as the user spelled them. */
export function unusedNames({ message, start, end }: TypeDiagnostic, code: string): string[] {
  const subject = /'(.+)'/.exec(message)?.[1] ?? code.slice(start, end).replace(/\bfrom\s*["'].*|=[^,]*/gs, "");
  const words = subject.match(/[\p{ID_Continue}$#]+/gu) ?? [];
  return words.filter((word) => !declaringWords.has(word) && !importWords.has(word)).flatMap((word) => [word, word.replace(/\$\d+$/, "")]);
}

/** The uses of names in a source that did not reach its output. */
export class VanishedUses {
  readonly #offsets = new Map<string, number[]>();
  readonly #blocks: [start: number, end: number][] = [];

  /** `kept` has the offsets of the user's tokens that did. */
  constructor({ source, steps, names }: Trace, kept: Set<number>) {
    // TypeScript has judged a template's name for itself, once the template is filled in.
    const filledIn = steps.flatMap(({ result }) => result).filter(([id, , , , [file]]) => file === 0 && Object.hasOwn(names, id));
    const seen = new Set([...kept, ...filledIn.map(startOf)]);
    const open: number[] = [];
    source.forEach((token, index) => {
      const [text, previous] = [token[1], source[index - 1]?.[1] ?? ""];
      if (text === "{") open.push(index);
      else if (text === "}") this.#close(source, open.pop(), index);
      else if (!seen.has(startOf(token)) && !declaringWords.has(previous) && (previous !== "." || source[index - 2]?.[1] === "this")) {
        if (!this.#offsets.has(text)) this.#offsets.set(text, []);
        this.#offsets.get(text)!.push(startOf(token));
      }
    });
  }

  /** Whether `name` has one in the block in which it is declared, at `offset`. */
  has(name: string, offset: number): boolean {
    const [start, end] = this.#blocks.find(([from, to]) => from < offset && offset < to) ?? [0, Infinity];
    return this.#offsets.get(name)?.some((use) => start < use && use < end) ?? false;
  }

  /** Inner blocks close first, and so are found first. Braces that only list names are not blocks. */
  #close(source: Token[], opener: number | undefined, closer: number): void {
    if (opener === undefined) return;
    const listsNames = /^(?:const|let|var|import|type|[,:([])$/.test(source[opener - 1]?.[1] ?? "");
    if (!listsNames) this.#blocks.push([startOf(source[opener]!), startOf(source[closer]!)]);
  }
}

function startOf([, , , , [, start]]: Token): number {
  return start;
}
