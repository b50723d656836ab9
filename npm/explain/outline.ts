// Lays out a trace's tokens as pieces: with their calls, parentheses, indentation and bindings.
import { lineBreak } from "../lines";
import { nesting, Operands } from "./operands";
import type { Call, Outline, Piece, Word } from "./pieces";
import { nameIndex, type Range, replay, type Stretch } from "./replay";
import type { Token, Trace } from "./trace";

export class Outliner {
  readonly #trace: Trace;
  /** By the number of a call. A metamorphism shares one with the macro that uses it, which is later and wins. */
  readonly #steps: Map<number | null, number>;
  /** By step, the id of the macro's name. */
  readonly #names: (string | undefined)[];

  constructor(trace: Trace) {
    this.#trace = trace;
    this.#steps = new Map(trace.steps.map((step, index) => [step.call, index]));
    this.#names = trace.steps.map((step) => step.input[nameIndex(step)]?.[0]);
  }

  whole(): Outline {
    const { source, results } = replay(this.#trace);
    const levels = results.map(({ tokens }) => new Operands(tokens).levelAsResult());
    // A result that is one call and nothing else holds together no better than that call's.
    for (const [step, { tokens, calls }] of [...results.entries()].reverse()) {
      const only = calls.find(({ start, end }) => end - start === tokens.length);
      if (only) levels[step] = Math.min(levels[step]!, levels[only.step]!);
    }

    // The source's own text is used between its tokens, and after the last, so that it is shown exactly as written.
    const { text } = this.#trace.files[0]!;
    const ends = [0, ...source.tokens.map(([, word, , , [, start]]) => start + word.length)];
    const leads = source.tokens.map(([, , , , [, start]], index) => text.slice(ends[index], start));
    return {
      source: [...this.#pieces(source, leads, levels), { lead: text.slice(ends.at(-1)), text: "" }],
      results: results.map((result) => this.#pieces(result, indentedLeads(result.tokens), levels)),
    };
  }

  /** Tokens with none of their calls marked. */
  words(tokens: Token[]): Word[] {
    return this.#pieces({ tokens, calls: [] }, indentedLeads(tokens), []) as Word[];
  }

  #pieces({ tokens, calls }: Stretch, leads: string[], levels: number[]): Piece[] {
    const operands = new Operands(tokens);
    // Outermost first, and so last in the list that is popped. Parentheses go around a call of the same extent.
    const waiting: (Omit<Range, "step"> & Partial<Range>)[] = [...operands.enclosed(), ...calls];
    waiting.sort((a, b) => a.start - b.start || b.end - a.end).reverse();
    const open: { end: number; header?: Call; at: number }[] = [];
    const pieces: Piece[] = [];

    tokens.forEach((token, index) => {
      let lead = leads[index]!;
      while (waiting.at(-1)?.start === index) {
        const { end, step } = waiting.pop()!;
        if (end > (open.at(-1)?.end ?? Infinity)) continue;
        const header = step === undefined ? undefined : { lead, step, length: 0, encloses: operands.isCrowded(index, end, levels[step]!) };
        open.push({ end, header, at: pieces.push(header ?? { lead, text: "(" }) });
        lead = "";
      }
      pieces.push(this.#word(token, lead, open.findLast(({ header }) => header)?.header));
      while (open.at(-1)?.end === index + 1) {
        const { header, at } = open.pop()!;
        if (header) header.length = pieces.length - at;
        else pieces.push({ lead: "", text: ")" });
      }
    });
    return pieces;
  }

  #word([id, text, , call]: Token, lead: string, around: Call | undefined): Word {
    const name = this.#trace.names[id];
    return {
      lead,
      text,
      step: this.#steps.get(call),
      calls: around && this.#names[around.step] === id ? around.step : undefined,
      binding: name?.binding,
      declares: name?.binding === id || undefined,
      // An escaped name is not renamed just because its spelling is the decoded one.
      spelling: name && name.spelling !== text && !text.includes("\\") ? name.spelling : undefined,
    };
  }
}

/** A result mixes the template's indentation with the caller's, so each line is indented afresh by its brackets. */
function indentedLeads(tokens: Token[]): string[] {
  const openerIndents: string[] = [];
  let indent = "";
  return tokens.map((token, index) => {
    const lead = index === 0 ? token[2].trimStart() : token[2] || gapBetween(tokens[index - 1]!, token);
    const inner = openerIndents.length > 0 ? `${openerIndents.at(-1)}  ` : "";
    const change = nesting(token);
    const own = change < 0 ? (openerIndents.pop() ?? "") : inner;
    const [first, ...rest] = lead.split(lineBreak);
    if (rest.length > 0) indent = own;
    if (change > 0) openerIndents.push(indent);
    return [first, ...rest.map((line, at) => (at === rest.length - 1 ? own : line.trim() && inner) + line.trimStart())].join("\n");
  });
}

/** Keeps apart two tokens that were not written side by side, and would read as one. */
function gapBetween([, left, , , [, , end]]: Token, [, right, , , [, start]]: Token): string {
  return end !== start && /^(?:[\p{ID_Continue}$]{2}|\+\+|--)$/u.test(left.slice(-1) + right.slice(0, 1)) ? " " : "";
}
