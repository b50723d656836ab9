// Questions about token trees, for `case` bodies.

export const isGroup = (stx, brackets) =>
  stx?.token.type === parser.Token.Delimiter && (brackets === undefined || stx.token.value === brackets);
export const isName = (stx) => stx?.token.type === parser.Token.Identifier;
export const isString = (stx) => stx?.token.type === parser.Token.StringLiteral;
export const isNumber = (stx) => stx?.token.type === parser.Token.NumericLiteral;

/** Whether this is the word or punctuation `text`, and not a string that holds it. */
export const is = (stx, text) => stx?.token.value === text && !isString(stx);

export const isSameName = (first, second) => first.token.value === second.token.value && first.context === second.context;

/** Reads `#{ $( [[$a] [$b ...]] ) ... }` as a row for each repetition, whose cells are arrays of syntax. */
export const rows = (table) => table.map((row) => row.token.inner.map((cell) => cell.token.inner));

/** The token that an expression is, without parentheses, if it is just one. */
export function onlyToken(tokens) {
  if (tokens.length !== 1) return undefined;
  return isGroup(tokens[0], "()") ? onlyToken(tokens[0].token.inner) : tokens[0];
}

export function split(tokens, separator) {
  const parts = [[]];
  for (const stx of tokens) {
    if (is(stx, separator)) parts.push([]);
    else parts.at(-1).push(stx);
  }
  return parts;
}

/** The words at any depth that could be variables, and `this`. It may list too many, such as keys, but never too few. */
export function mentionedNames(tokens, names = new Set()) {
  tokens.forEach((stx, index) => {
    if (isGroup(stx)) mentionedNames(stx.token.inner, names);
    else if ((isName(stx) || is(stx, "this")) && !isDot(tokens[index - 1])) names.add(stx.token.value);
  });
  return names;
}

const isDot = (stx) => is(stx, ".") || is(stx, "?.");

/** Whether TypeScript can narrow this expression: `a`, `this.b`, `a?.b[0]`. */
export const isPath = (stx) => /^(?!\d)[\p{IDC}$]+(\s*(\??\.#?[\p{IDC}$]+|\[[\p{IDC}$"']+\]|!))*$/u.test(sourceText(stx));

export const callerIsTypeScript = () => /\.[cm]?tsx?$/.test(location().file);
