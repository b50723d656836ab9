// Between offsets in a text and its lines and columns, all in UTF-16 units.

/** `line` is from 1 and `column` from 0, as in a `Position`. */
export interface Place {
  line: number;
  column: number;
}

export const lineBreak = /\r\n|[\n\r\u2028\u2029]/g;

export class Lines {
  readonly #starts = [0];

  constructor(text: string) {
    for (const { index, 0: ending } of text.matchAll(lineBreak)) this.#starts.push(index + ending.length);
  }

  offset(line: number, column = 0): number {
    return (this.#starts[line - 1] ?? Infinity) + column;
  }

  locate(offset: number): Place {
    const line = countUpTo(this.#starts, offset);
    return { line, column: offset - this.#starts[line - 1]! };
  }
}

/** How many of the `items`, whose keys ascend, have a key of at most `limit`. */
export function countUpTo<Item>(items: Item[], limit: number, keyOf: (item: Item) => number = Number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyOf(items[middle]!) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
