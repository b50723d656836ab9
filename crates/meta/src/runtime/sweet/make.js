// Making syntax objects, and taking their values.
import { serve } from "../host.js";
import { literalOf } from "../splice.js";
import { nameOfValue, Syntax } from "../syntax.js";
import { contextOf, delimiterKind, placeOf, Type, wordType } from "./tokens.js";

let freshNumbers = 0;

export function __fresh() {
  return freshNumbers++;
}

export function makeIdent(name, lender) {
  return makeWord(name, lender, Type.Identifier, "makeIdent");
}

export function makeKeyword(name, lender) {
  return makeWord(name, lender, Type.Keyword, "makeKeyword");
}

export function makePunc(text, lender) {
  return make({ kind: "punct", text: textArgument(text, "makePunc") }, lender, "makePunc");
}

export function makeValue(value, lender) {
  const isObject = Object(value) === value && !(value instanceof RegExp);
  if (isObject || value === undefined || typeof value === "symbol") {
    throw new TypeError(`makeValue takes a string, number, boolean or null, not ${nameOfValue(value)}`);
  }
  const tree = literalOf(value);
  // Macros expect a delimiter for a number that has no token of its own.
  if (tree.kind === "node") return make({ kind: "paren", children: tree.children }, lender, "makeValue");
  return make(tree.context === null ? { kind: "paren", children: [tree] } : tree, lender, "makeValue");
}

export function makeRegex(pattern, flags, lender) {
  return make(literalOf(new RegExp(pattern, flags)), lender, "makeRegex");
}

export function makeDelim(value, inner, lender) {
  const stx = make({ kind: delimiterKind(value), children: [] }, lender, "makeDelim");
  // The very array, which the macro may go on filling.
  stx.token.inner = inner ?? [];
  return stx;
}

export function unwrapSyntax(stx) {
  const single = Array.isArray(stx) && stx.length === 1 ? stx[0] : stx;
  // Making the whole `token` takes about 7 µs, which is a sixth of a small macro's time.
  const tree = single?.tree;
  const text = typeof tree === "number" && single instanceof Syntax ? serve("value", tree) : null;
  if (text !== null) return text;
  const token = single?.token;
  if (token) return token.type === Type.Delimiter ? token : token.value;
  const found = Array.isArray(single) ? `an array of ${single.length}` : nameOfValue(single);
  throw new TypeError(`unwrapSyntax takes one syntax object, not ${found}`);
}

function makeWord(name, lender, type, caller) {
  const tree = (Array.isArray(lender) ? lender[0] : lender)?.tree;
  // A number is far cheaper to hand back than a record.
  const number = typeof tree === "number" && typeof name === "string" ? serve("word", name, tree) : null;
  const stx = number === null ? make({ kind: "word", text: textArgument(name, caller) }, lender, caller) : new Syntax(number);
  if (wordType(name) !== type) stx.token.type = type;
  return stx;
}

function textArgument(text, caller) {
  if (typeof text !== "string") throw new TypeError(`${caller} takes a string, not ${nameOfValue(text)}`);
  return text;
}

/** With no lender, the token has the macro's own context. */
function make(tree, lender, caller) {
  const stx = Array.isArray(lender) ? lender[0] : lender;
  if (stx === null) {
    tree.context = null;
  } else if (stx instanceof Syntax || stx?.token) {
    tree.context = contextOf(stx);
    tree.at = placeOf(stx);
  } else if (stx !== undefined) {
    throw new TypeError(`${caller} takes its context from syntax or null, not ${nameOfValue(stx)}`);
  }
  return new Syntax(tree);
}
