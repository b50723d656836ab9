// Where parentheses must be shown, because an expression that the expander keeps whole would seem to mix with its
// neighbours. This goes by tokens alone, so where it cannot tell, as beside a user's own operator, it asks for them.
import type { Token } from "./trace";

/** The binary operators, loosest first. An operator's level is its row. */
const rows = ["= => += -= *= /= %= **= &= |= ^= <<= >>= >>>= &&= ||= ??=", "?", "??", "||", "&&", "|", "^", "&", "== != === !==", "< > <= >= in instanceof as satisfies", "<< >> >>>", "+ -", "* / %", "**"];
const levels = new Map(rows.flatMap((row, level) => row.split(" ").map((text) => [text, level] as const)));
const [conditional, nullish, logicalAnd, prefix, whole] = [1, 2, 4, rows.length, rows.length + 1];

const prefixWords = new Set(["typeof", "void", "delete", "await", "new"]);
const punctuation = /^[-+*/%&|^!~<>=?]+$/;
const startsStatement = /^(?:var|let|const|using|if|for|while|do|switch|try|return|throw|case|import|export|type|function|class|\{)$/;
const depthChanges = new Map([["(", 1], ["[", 1], ["{", 1], ["${", 1], [")", -1], ["]", -1], ["}", -1]]);

/** How a token changes the depth of brackets. */
export function nesting(token: Token): number {
  return depthChanges.get(token[1]) ?? 0;
}

export class Operands {
  readonly #tokens: Token[];
  /** For each token, the index of the next that is not inside it. */
  readonly #next: number[];

  constructor(tokens: Token[]) {
    this.#tokens = tokens;
    this.#next = tokens.map((_, index) => index + 1);
    const openers: number[] = [];
    tokens.forEach((token, index) => {
      if (nesting(token) > 0) openers.push(index);
      else if (nesting(token) < 0) this.#next[openers.pop() ?? index] = index + 1;
    });
  }

  /** The whole expressions among the tokens that need parentheses. */
  enclosed(): { start: number; end: number }[] {
    return this.#tokens
      .flatMap(([, , , , , ...lengths], start) => [...new Set(lengths)].map((length) => ({ start, end: start + length })))
      .filter(({ start, end }) => this.isCrowded(start, end, -1) && this.isCrowded(start, end, this.#levelOf(start, end)));
  }

  /** The level of all the tokens as a macro's result. Statements, a fragment and a prefix operation join their neighbours. */
  levelAsResult(): number {
    const texts: string[] = [];
    for (let index = 0; index < this.#tokens.length; index = this.#next[index]!) texts.push(this.#tokens[index]![1]);
    if (startsStatement.test(texts[0] ?? "") || texts.includes(";") || texts.includes(",") || punctuation.test(texts.at(-1) ?? "")) return whole;
    const level = this.#levelOf(0, this.#tokens.length);
    return level === prefix ? whole : level;
  }

  /** Whether an expression of this level would be torn apart by the neighbours of a range. */
  isCrowded(start: number, end: number, level: number): boolean {
    const [before, after] = [this.#operatorAt(start - 1), this.#operatorAt(end)];
    const [, text = "", lead = ""] = this.#tokens[end] ?? [];
    const left = before ? (before.isPrefix ? prefix : (levels.get(before.text) ?? prefix)) : -1;
    const right = after ? (levels.get(after.text) ?? whole) : /^[.([`]$/.test(text) && !lead.includes("\n") ? whole : -1;
    if (level === nullish && [left, right].some((other) => other > nullish && other <= logicalAnd)) return true;
    if (level <= logicalAnd && level > nullish && (left === nullish || right === nullish)) return true;
    const leansRight = right <= conditional || after?.text === "**";
    return level < whole && ((left > conditional && level <= Math.min(left, prefix - 1)) || level < right || (leansRight && level === right));
  }

  /** The level of the loosest operator outside brackets. */
  #levelOf(start: number, end: number): number {
    let level = whole;
    for (let index = start; index < end; index = this.#next[index]!) {
      const found = this.#operatorAt(index, start, end);
      if (this.#tokens[index]![1] === "yield") return 0;
      if (found && found.text !== "?." && found.text !== "new") level = Math.min(level, found.isPrefix ? prefix : (levels.get(found.text) ?? 0));
    }
    return level;
  }

  /** The operator that a token is a piece of: the reader splits newer ones, such as `??`, into touching pieces. */
  #operatorAt(index: number, start = 0, end = this.#tokens.length): { text: string; isPrefix: boolean } | undefined {
    const textAt = (at: number): string => (at >= start && at < end ? this.#tokens[at]![1] : "");
    const joinsNext = (at: number): boolean =>
      punctuation.test(textAt(at)) && /^[-+*/%&|^<>=?.]+$/.test(textAt(at + 1)) && this.#tokens[at]![4][2] === this.#tokens[at + 1]![4][1];
    const word = textAt(index);
    if (!punctuation.test(word)) return levels.has(word) || prefixWords.has(word) ? { text: word, isPrefix: prefixWords.has(word) } : undefined;
    let [first, last] = [index, index];
    // No operator has more pieces, and a long row of them must not be walked for each.
    while (index - first < 3 && joinsNext(first - 1)) first--;
    while (last - index < 3 && joinsNext(last)) last++;
    const text = this.#tokens.slice(first, last + 1).map((token) => token[1]).join("");
    const followsOperand = /[\p{ID_Continue}$)\]}"'`]$/u.test(textAt(first - 1)) && !/^(?:return|throw|case|yield|typeof|void|await)$/.test(textAt(first - 1));
    return { text, isPrefix: /^(?:!+|~|\+\+|--)$/.test(text) || (/^[-+]$/.test(text) && !followsOperand) };
  }
}
