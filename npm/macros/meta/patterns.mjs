// Reads the patterns of `match`. Each has a `kind`, and `at`, the token to blame:
//
//   any                      `_`                  value { tokens, text, isConstant }   `1`, `"a"`, `Color.Red`
//   bind { name, pattern }   `x`, `x @ p`         typeof { name }                      `typeof "string"`
//   or { choices }           `p | q`              array { items, isOpen, rest }        `[p, ...rest]`
//   object { className, fields: { key, name, pattern, isLiteral }[] }   `{ a, b: p }`, `Error { message }`, `instanceof Error`
import { is, isGroup, isName, isNumber, isString, split } from "./tokens.mjs";

const CONSTANTS = ["true", "false", "null", "undefined", "NaN", "Infinity"];
const TYPE_NAMES = ["string", "number", "bigint", "boolean", "symbol", "undefined", "function"];

const refuse = (message, at) => throwSyntaxError("match", message, at);
const isWord = (stx) => isName(stx) || (stx !== undefined && !isString(stx) && /^[a-z]+$/.test(stx.token.value));

/** `near` is blamed if there are no tokens. */
export function readPattern(tokens, near) {
  if (!tokens.some((stx) => is(stx, "|"))) return readChoice(tokens, near);
  const choices = split(tokens, "|").map((choice) => readChoice(choice, tokens[0]));
  const [first, ...others] = choices.map((choice) => boundNames(choice).map(unwrapSyntax).sort().join());
  const odd = others.findIndex((names) => names !== first);
  if (odd >= 0) refuse("each side of `|` must bind the same names", choices[odd + 1].at);
  return { kind: "or", at: tokens[0], choices };
}

export function boundNames(pattern) {
  switch (pattern.kind) {
    case "bind":
      return [pattern.name, ...boundNames(pattern.pattern)];
    case "or":
      return boundNames(pattern.choices[0]);
    case "array":
      return [...pattern.items.flatMap(boundNames), ...(pattern.rest ? [pattern.rest] : [])];
    case "object":
      return pattern.fields.flatMap((field) => boundNames(field.pattern));
    default:
      return [];
  }
}

export function matchesAnything(pattern) {
  if (pattern.kind === "or") return pattern.choices.some(matchesAnything);
  return pattern.kind === "any" || (pattern.kind === "bind" && matchesAnything(pattern.pattern));
}

/** What a pattern must find out first: `Array` for a length, or the name of a property that it compares with literals. */
export function firstQuestion(pattern) {
  if (pattern.kind === "bind") return firstQuestion(pattern.pattern);
  if (pattern.kind === "array") return pattern.isOpen && pattern.items.length === 0 ? undefined : Array;
  return !pattern.className && pattern.fields?.[0]?.isLiteral ? pattern.fields[0].name : undefined;
}

function readChoice(tokens, near) {
  const [at, ...after] = tokens;
  if (at === undefined) refuse("a pattern is missing here", near);
  if (isName(at) && is(after[0], "@")) return bind(at, readChoice(after.slice(1), after[0]));
  if (is(at, "typeof")) return readTypeof(at, after);
  if (is(at, "instanceof")) {
    if (!isDottedName(after)) refuse("`instanceof` takes the name of a class", after[0] ?? at);
    return { kind: "object", at, className: after, fields: [] };
  }
  if (isGroup(tokens.at(-1), "{}") && (after.length === 0 || isDottedName(tokens.slice(0, -1)))) {
    const className = after.length === 0 ? undefined : tokens.slice(0, -1);
    return { kind: "object", at, className, fields: listIn(tokens.at(-1)).map(readField) };
  }
  if (isLiteral(tokens)) return { kind: "value", at, tokens, text: sourceText(tokens), isConstant: false };
  if (after.length > 0 && isDottedName(tokens)) return { kind: "value", at, tokens, text: sourceText(tokens), isConstant: true };
  if (after.length === 0) {
    if (isGroup(at, "[]")) return readArray(at);
    if (isGroup(at, "()")) return readPattern(at.token.inner, at);
    if (isName(at)) return readName(at);
  }
  return refuse(`\`${sourceText(tokens)}\` is not a pattern; to test anything else, write \`x if (condition)\``, at);
}

function isLiteral(tokens) {
  const [first, second] = tokens;
  if (tokens.length === 2) return is(first, "-") && (isNumber(second) || is(second, "Infinity"));
  const isPlain = isNumber(first) || isString(first) || first.token.type === parser.Token.Template;
  return tokens.length === 1 && (isPlain || CONSTANTS.some((word) => is(first, word)));
}

function isDottedName(tokens) {
  const [first, ...others] = split(tokens, ".");
  const isRoot = first.length === 1 && (isName(first[0]) || is(first[0], "this"));
  return isRoot && others.every((part) => part.length === 1 && isWord(part[0]));
}

function readName(at) {
  const name = unwrapSyntax(at);
  if (name === "_") return { kind: "any", at };
  // Its author meant a class or a constant, and would silently get a variable that matches everything.
  if (/^\p{Lu}/u.test(name)) {
    refuse(`\`${name}\` would be a new variable; test a class with \`${name} {}\`, or a constant with \`x if (x === ${name})\``, at);
  }
  return bind(at, { kind: "any", at });
}

const bind = (name, pattern) => ({ kind: "bind", at: name, name, pattern });

function readTypeof(at, [name, extra]) {
  if (extra || !isString(name) || !TYPE_NAMES.includes(unwrapSyntax(name))) {
    refuse(`\`typeof\` takes one of ${TYPE_NAMES.map((type) => `"${type}"`).join(", ")}`, extra ?? name ?? at);
  }
  return { kind: "typeof", at, name };
}

function readArray(at) {
  const items = listIn(at);
  const dots = items.findIndex(([first]) => is(first, "..."));
  if (dots < 0) return { kind: "array", at, items: items.map((item) => readPattern(item)), isOpen: false };
  const [ellipsis, name, extra] = items[dots];
  if (dots < items.length - 1) refuse("`...` must come last in an array pattern", ellipsis);
  if (extra || (name && !isName(name))) refuse("only a name may follow `...`", name);
  const rest = is(name, "_") ? undefined : name;
  return { kind: "array", at, items: items.slice(0, -1).map((item) => readPattern(item)), isOpen: true, rest };
}

function readField([key, colon, ...value]) {
  if (is(key, "...")) refuse("an object pattern has no `...`: it already allows other properties", key);
  const name = String(key.token.value);
  if (colon === undefined && isName(key)) return { key, name, pattern: bind(key, { kind: "any", at: key }) };
  if (!(isWord(key) || isString(key) || isNumber(key)) || !is(colon, ":")) refuse("expected `name` or `key: pattern`", key);
  const pattern = readPattern(value, colon);
  return { key, name, pattern, isLiteral: (pattern.choices ?? [pattern]).every(isDefinedLiteral) };
}

const isDefinedLiteral = ({ kind, text, isConstant }) => kind === "value" && !isConstant && text !== "undefined";

function listIn(group) {
  const items = split(group.token.inner, ",");
  if (items.at(-1).length === 0) items.pop();
  if (items.some((item) => item.length === 0)) refuse("a pattern is missing before a comma; `_` matches anything", group);
  return items;
}
