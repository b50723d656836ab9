// Between offsets in a text and its lines and columns, all in UTF-16 units.

export class Lines {
  readonly #starts = [0];

  constructor(text: string) {
    for (const { index, 0: lineBreak } of text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)) this.#starts.push(index + lineBreak.length);
  }

  get count(): number {
    return this.#starts.length;
  }

  /** `line` is from 1 and `column` from 0, as in a `Position`. */
  offset(line: number, column = 0): number {
    return (this.#starts[line - 1] ?? Infinity) + column;
  }

  locate(offset: number): { line: number; column: number } {
    const line = countUpTo(this.#starts, offset);
    return { line, column: offset - this.#starts[line - 1]! };
  }
}

/** How many of the ascending `numbers` are at most `limit`. */
export function countUpTo(numbers: number[], limit: number): number {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (numbers[middle]! <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
