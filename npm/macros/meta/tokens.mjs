// Questions about token trees, for `case` bodies.

const { Delimiter, Identifier, NumericLiteral, StringLiteral } = parser.Token;

export const isGroup = (stx, brackets) => stx?.token.value === brackets && stx.token.type === Delimiter;
export const isName = (stx) => stx?.token.type === Identifier;
export const isString = (stx) => stx?.token.type === StringLiteral;
export const isNumber = (stx) => stx?.token.type === NumericLiteral;

/** Whether this is the word or punctuation `text`, and not a string that holds it. */
export const is = (stx, text) => stx?.token.value === text && !isString(stx);

export const isSameName = (first, second) => first.token.value === second.token.value && first.context === second.context;

/** Reads `#{ $( [[$a] [$b ...]] ) ... }` as a row for each repetition, whose cells are arrays of syntax. */
export const rows = (table) => table.map((row) => row.token.inner.map((cell) => cell.token.inner));

/** The first token at any depth that is not a group. */
export function firstLeaf(tokens) {
  for (const stx of tokens) {
    const leaf = stx.token.inner ? firstLeaf(stx.token.inner) : stx;
    if (leaf) return leaf;
  }
}

export function split(tokens, separator) {
  const parts = [[]];
  for (const stx of tokens) {
    if (is(stx, separator)) parts.push([]);
    else parts.at(-1).push(stx);
  }
  return parts;
}
