// The shape `{ token, context, deferredContext }`: made from a tree on first use, and read back with its edits.
import { serve } from "../host.js";
import { numberValue, regexValue, stringValue, templateValue } from "../literals.js";
import { literalOf } from "../splice.js";
import { anchorOf, describe, nameOfValue, Syntax, treesOf } from "../syntax.js";

export const Type = Object.freeze({
  BooleanLiteral: 1,
  EOF: 2,
  Identifier: 3,
  Keyword: 4,
  NullLiteral: 5,
  NumericLiteral: 6,
  Punctuator: 7,
  StringLiteral: 8,
  RegularExpression: 9,
  Template: 10,
  Delimiter: 11,
});

export const parser = { Token: Type };

const WORD_TYPES = { __proto__: null, true: Type.BooleanLiteral, false: Type.BooleanLiteral, null: Type.NullLiteral };
const KEYWORDS = `break case catch class const continue debugger default delete do else enum export extends finally for
  function if import in instanceof let new return super switch this throw try typeof var void while with`;
for (const keyword of KEYWORDS.split(/\s+/)) WORD_TYPES[keyword] = Type.Keyword;

// Groups that sweet.js lacks are delimiters too, so that code which walks tokens enters them.
const DELIMITERS = { paren: "()", bracket: "[]", brace: "{}", template: "``", hole: "${}", jsx: "<>" };
const KINDS = new Map(Object.entries(DELIMITERS).map(([kind, value]) => [value, kind]));

export function wordType(text) {
  return WORD_TYPES[text] ?? Type.Identifier;
}

/** Opaque to macros, and one object for each of the expander's numbers. */
class Context {
  constructor(number) {
    this.number = number;
  }
}

const contexts = [];

function contextView(number) {
  return typeof number === "number" ? (contexts[number] ??= new Context(number)) : number;
}

/** The context of a syntax object, as a tree holds it. */
export function contextOf(stx) {
  if (stx instanceof Syntax && stx.tree !== undefined) {
    return typeof stx.tree === "number" ? serve("token", stx.tree)[2] : stx.tree.context;
  }
  if (stx.context === undefined) return stx.token.origin?.parts.context;
  return stx.context === null ? null : stx.context.number;
}

/** The number of the token in whose place a syntax object stands, if there is one. */
export function placeOf(stx) {
  const tree = stx instanceof Syntax && stx.tree !== undefined ? stx.tree : stx.token.origin?.tree;
  return tree === undefined ? undefined : anchorOf(tree);
}

/** What a token was before any edit. Copies of the token share it. */
class Origin {
  constructor(tree, parts, token) {
    this.tree = tree;
    this.parts = parts;
    this.type = token.type;
    this.value = token.value;
    this.raw = token.type === Type.Template ? token.value.raw : undefined;
  }

  toJSON() {}
}

class Token {
  constructor(tree, parts) {
    const { kind, text, children } = parts;
    if (kind === "word") {
      this.type = WORD_TYPES[text] ?? Type.Identifier;
      this.value = text;
    } else if (kind === "punct") {
      this.type = Type.Punctuator;
      this.value = text;
    } else if (children === undefined) {
      Object.assign(this, leafFields(kind, text));
    } else if (kind === "template" && children.every((child) => describe(child).kind === "text")) {
      this.type = Type.Template;
      this.value = templateValue(children.map((child) => describe(child).text).join(""));
    } else {
      this.type = Type.Delimiter;
      this.value = kind !== "node" ? DELIMITERS[kind] : (parts.nodeClass ?? "expr") === "expr" ? "()" : "";
      this.inner = children.map((child) => new Syntax(child));
    }
    this.origin = new Origin(tree, parts, this);
  }
}

function leafFields(kind, text) {
  if (kind === "number") return { type: Type.NumericLiteral, value: numberValue(text) };
  if (kind === "string") return { type: Type.StringLiteral, value: stringValue(text) };
  if (kind === "regex") return { type: Type.RegularExpression, value: regexValue(text), literal: text };
  if (kind === "text") return { type: Type.Template, value: templateValue(text) };
  return { type: Type.EOF, value: "" };
}

const ownField = { __proto__: null, value: undefined, writable: true, enumerable: true, configurable: true };

/** Gives an object a field of its own, in place of its prototype's accessor. */
function setOwn(object, name, value) {
  ownField.value = value;
  return Object.defineProperty(object, name, ownField);
}

/** From here on the object's own fields say what it is. */
export function open(stx) {
  const { tree } = stx;
  const parts = tree === undefined ? {} : describe(tree);
  stx.tree = undefined;
  setOwn(stx, "token", tree === undefined ? undefined : new Token(tree, parts));
  setOwn(stx, "context", contextView(parts.context));
  return setOwn(stx, "deferredContext", null);
}

/** Takes any object of the shape, also one that a macro built by hand. */
export function treeOfView(stx) {
  const { token } = stx;
  const { origin } = token;
  const context = contextOf(stx);
  const children = token.type === Type.Delimiter ? treesOf(token.inner ?? [], "`token.inner` must hold syntax") : undefined;
  if (origin === undefined) return { ...newTree(token), ...(children && { children }), context };

  const { tree, parts } = origin;
  const isSame = hasOriginalValue(token, origin);
  if (isSame && context === parts.context && (children === undefined || areSame(children, parts.children))) return tree;
  const shape = isSame ? parts : newTree(token, parts.kind);
  const isOld = typeof tree === "number";
  return {
    kind: shape.kind,
    text: shape.text ?? undefined,
    children: children ?? shape.children,
    context: shape.context === null && !isSame ? null : context,
    at: isOld ? tree : tree.at,
    edited: isOld || tree.edited,
  };
}

function hasOriginalValue(token, origin) {
  if (token.type !== origin.type) return false;
  if (token.type === Type.Template) return token.value?.raw === origin.raw;
  if (token.type === Type.RegularExpression && token.literal !== origin.parts.text) return false;
  return Object.is(token.value, origin.value);
}

function areSame(trees, others) {
  if (trees.length !== others.length) return false;
  for (let index = 0; index < trees.length; index++) if (trees[index] !== others[index]) return false;
  return true;
}

function newTree({ type, value, literal, origin }, formerKind) {
  switch (type) {
    case Type.BooleanLiteral:
    case Type.Identifier:
    case Type.Keyword:
    case Type.NullLiteral:
      return { kind: "word", text: String(value) };
    case Type.Punctuator:
      return { kind: "punct", text: String(value) };
    case Type.NumericLiteral:
      return literalOf(typeof value === "bigint" ? value : Number(value));
    case Type.StringLiteral:
      return literalOf(String(value));
    case Type.RegularExpression:
      return value instanceof RegExp && value !== origin?.value ? literalOf(value) : { kind: "regex", text: String(literal) };
    case Type.Template: {
      const text = { kind: "text", text: String(value?.raw ?? value) };
      return formerKind === "text" ? text : { kind: "template", children: [text] };
    }
    case Type.Delimiter:
      return { kind: delimiterKind(value) };
    default:
      throw new TypeError(`\`token.type\` must be one of \`parser.Token\`, not ${typeof type === "number" ? type : nameOfValue(type)}`);
  }
}

export function delimiterKind(value) {
  if (!KINDS.has(value)) throw new TypeError(`a delimiter is "()", "[]" or "{}", not ${JSON.stringify(value)}`);
  return KINDS.get(value);
}

/** A field that asks the expander when it is read. It can be assigned, but that does not show in the result. */
function defineTokenField(name, compute) {
  Object.defineProperty(Token.prototype, name, {
    get() {
      const anchor = anchorOf(this.origin.tree);
      return anchor === undefined ? undefined : compute(anchor, this.origin);
    },
    set(value) {
      setOwn(this, name, value);
    },
  });
}

const POSITIONS = {
  lineNumber: (place) => place.line,
  lineStart: (place) => place.start - place.column,
  range: (place) => [place.start, place.end],
  startLineNumber: (place) => place.line,
  startLineStart: (place) => place.start - place.column,
  startRange: (place) => [place.start, place.start + 1],
  endLineNumber: (place) => place.endLine,
  endLineStart: (place) => place.end - place.endColumn,
  endRange: (place) => [place.end - 1, place.end],
};

for (const name in POSITIONS) {
  const compute = (anchor) => POSITIONS[name](serve("place", anchor));
  defineTokenField(name, compute);
  defineTokenField(`sm_${name}`, compute);
}

defineTokenField("leadingComments", (anchor, { tree }) => {
  const comments = typeof tree === "number" || tree.edited ? serve("comments", anchor) : [];
  return comments.length === 0 ? undefined : comments.map(([isBlock, value]) => ({ type: isBlock ? "Block" : "Line", value }));
});
