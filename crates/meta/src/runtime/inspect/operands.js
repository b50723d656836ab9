// Names, literals, and the chains of members and calls that follow them.
import { serve } from "../host.js";
import { numberValue, regexParts, regexValue, stringValue, templateValue } from "../literals.js";
import { anchorOf, describe } from "../syntax.js";
import { classPart } from "./classes.js";
import { assignment, element, expression, startsExpression } from "./expressions.js";
import { functionPart, methodHead, methodValue } from "./functions.js";
import { jsxElement } from "./jsx.js";
import { commaList, parsedAs, Part, readAll } from "./reader.js";
import { typeArguments } from "./types.js";

const RESERVED = new Set(
  `break case catch class const continue debugger default delete do else enum export extends false finally for function
  if import in instanceof new null return super switch this throw true try typeof var void while with`.split(/\s+/),
);
const WORD_VALUES = { __proto__: null, true: true, false: false, null: null };

export function isReserved(word) {
  return RESERVED.has(word);
}

export function atName(reader, ahead = 0) {
  return reader.atKind("word", ahead) && !isReserved(reader.peek(ahead).symbol);
}

/** Any word, as after a dot. */
export function identifier(reader) {
  if (reader.atNode("expr")) return reader.enclosed(identifier);
  return reader.part(reader.index, { type: "Identifier", name: reader.take("word").symbol });
}

export function privateName(reader) {
  const start = reader.index;
  reader.expect("#");
  return reader.part(start, { type: "PrivateIdentifier", name: reader.take("word").symbol });
}

export function atLiteral(reader) {
  return ["number", "string", "regex"].includes(reader.peek().kind) || reader.peek().symbol in WORD_VALUES;
}

export function literal(reader) {
  if (reader.atNode("expr")) return reader.enclosed(literal);
  if (!atLiteral(reader)) throw reader.mismatch("a literal");
  const { kind, text: raw } = reader.next();
  const value = kind === "word" ? WORD_VALUES[raw] : { number: numberValue, string: stringValue, regex: regexValue }[kind](raw);
  const fields = { type: "Literal", value, raw };
  if (kind === "regex") fields.regex = regexParts(raw);
  if (typeof value === "bigint") fields.bigint = String(value);
  return reader.part(reader.index - 1, fields);
}

/** `{ key, computed }` */
export function propertyKey(reader) {
  if (reader.atKind("bracket")) return { key: reader.later("bracket", assignment, "expr"), computed: true };
  if (reader.atNode("expr")) return { key: reader.enclosed((inner) => propertyKey(inner).key), computed: false };
  const key = reader.at("#") ? privateName : reader.atKind("word") ? identifier : literal;
  return { key: key(reader), computed: false };
}

export function startsKey(reader, ahead) {
  const { kind, symbol, nodeClass } = reader.peek(ahead);
  return ["word", "string", "number", "bracket"].includes(kind) || symbol === "#" || nodeClass === "expr";
}

export function primary(reader) {
  const start = reader.index;
  if (reader.atKind("paren") || reader.atNode("expr")) return reader.enclosed(expression);
  if (atLiteral(reader)) return literal(reader);
  if (reader.atKind("template")) return templateLiteral(reader);
  if (reader.atKind("jsx")) return jsxElement(reader);
  if (reader.atKind("bracket")) {
    const elements = reader.later("bracket", commaList((inner) => (inner.at(",") ? null : element(inner))), "exprs");
    return reader.part(start, { type: "ArrayExpression", elements });
  }
  if (reader.atKind("brace")) {
    return reader.part(start, { type: "ObjectExpression", properties: reader.later("brace", commaList(property), "props") });
  }
  if (reader.at("function") || (reader.at("async") && reader.at("function", 1))) return functionPart(reader, "FunctionExpression");
  if (reader.at("class") || reader.at("@")) return classPart(reader, "ClassExpression");
  if (reader.eat("this")) return reader.part(start, { type: "ThisExpression" });
  if (reader.eat("super")) return reader.part(start, { type: "Super" });
  if (reader.at("new") || reader.at("import")) return newOrImport(reader);
  if (!atName(reader)) throw reader.mismatch("an expression");
  return identifier(reader);
}

/** What follows `head`. A constructor's chain ends before its arguments, and a decorator's before `[`. */
export function chain(reader, head, { isConstructor = false, isDecorator = false } = {}) {
  let [part, hasOptional] = [head, false];
  for (;;) {
    const optional = reader.at("?") && reader.at(".", 1);
    if (optional) reader.index += 2;
    const fields = link(reader, part, optional, isConstructor, isDecorator);
    if (fields === null) break;
    part = reader.part(head.start, fields);
    hasOptional ||= optional;
    part.isBare = hasOptional;
  }
  return hasOptional ? reader.part(head.start, { type: "ChainExpression", expression: part }) : part;
}

export function property(reader) {
  if (reader.atNode("prop")) return reader.enclosed(property);
  if (reader.at("...")) return element(reader);
  const start = reader.index;
  const { accessor, ...flavour } = methodHead(reader);
  const fields = { type: "Property", kind: accessor ?? "init", ...propertyKey(reader), method: false, shorthand: false };
  if (reader.eat(":")) return reader.part(start, { ...fields, value: assignment(reader) });
  if (reader.atEnd() || reader.at(",")) return reader.part(start, { ...fields, value: fields.key, shorthand: true });
  return reader.part(start, { ...fields, value: methodValue(reader, flavour), method: !accessor });
}

/** `{ quasis, holes }` of the template that is next. An empty text between holes has no token. */
export function templateParts(reader, readHole) {
  const { children } = reader.take("template");
  const [texts, holes] = [[[]], []];
  for (const tree of children) {
    const token = { ...describe(tree), tree };
    if (token.kind === "text") texts.at(-1).push(token);
    else [holes[holes.length], texts[texts.length]] = [token.children, []];
  }
  const quasis = texts.map((tokens, index) => {
    const value = templateValue(tokens.map((token) => token.text).join(""));
    return new Part(tokens, 0, tokens.length, { type: "TemplateElement", value, tail: index === holes.length });
  });
  return { quasis, holes: () => holes.map(readHole) };
}

function templateLiteral(reader) {
  const { quasis, holes } = templateParts(reader, (trees) => readAll(parsedAs("exprs", trees) ?? trees, expression));
  return reader.part(reader.index - 1, { type: "TemplateLiteral", quasis, expressions: holes });
}

function link(reader, object, optional, isConstructor, isDecorator) {
  if (reader.eat(".") || (optional && (reader.atKind("word") || reader.at("#")))) {
    const name = reader.at("#") ? privateName(reader) : identifier(reader);
    return { type: "MemberExpression", object, property: name, computed: false, optional };
  }
  if (reader.atKind("bracket") && !isDecorator) {
    return { type: "MemberExpression", object, property: reader.later("bracket", expression, "exprs"), computed: true, optional };
  }
  if (reader.eat("!")) return { type: "TSNonNullExpression", expression: object };
  const types = isConstructor ? null : optCallTypeArguments(reader);
  if (atArguments(reader) && !isConstructor) {
    return { type: "CallExpression", callee: object, typeArguments: types, arguments: callArguments(reader), optional };
  }
  if (reader.atKind("template")) {
    return { type: "TaggedTemplateExpression", tag: object, typeArguments: types, quasi: templateLiteral(reader) };
  }
  return types && { type: "TSInstantiationExpression", expression: object, typeArguments: types };
}

function newOrImport(reader) {
  const start = reader.index;
  const meta = identifier(reader);
  const name = reader.eat(".") ? identifier(reader) : null;
  if (name && !["source", "defer"].includes(name.fields.name)) return reader.part(start, { type: "MetaProperty", meta, property: name });
  if (meta.fields.name === "import") {
    const [source, options = null] = callArguments(reader)();
    return reader.part(start, { type: "ImportExpression", source, options, phase: name?.fields.name ?? null });
  }
  const callee = chain(reader, primary(reader), { isConstructor: true });
  const types = optCallTypeArguments(reader);
  const values = atArguments(reader) ? callArguments(reader) : [];
  return reader.part(start, { type: "NewExpression", callee, typeArguments: types, arguments: values });
}

/** A captured expression serves as arguments, as its parentheses do in sweet.js. */
function atArguments(reader) {
  return reader.atKind("paren") || reader.atNode("expr");
}

function callArguments(reader) {
  return reader.later(reader.atKind("node") ? "node" : "paren", commaList(element));
}

/** `f<a>(b)` is two comparisons in JavaScript, and in TypeScript so is `f<a>b`. */
function optCallTypeArguments(reader) {
  if (!reader.at("<") && !reader.at("<<")) return null;
  const anchor = anchorOf(reader.peek().tree);
  if (anchor === undefined || !/\.[cm]?tsx?$/.test(serve("place", anchor).file)) return null;
  return reader.attempt(() => {
    const { tokens } = reader;
    const types = typeArguments(reader);
    const splitsOperator = reader.tokens !== tokens && typeof reader.peek().tree === "object";
    if (splitsOperator || ["<", ">", "+", "-"].includes(reader.peek().symbol)) return null;
    const isCall = reader.atKind("paren") || reader.atKind("template");
    const endsOperand = !startsExpression(reader) || reader.at("as") || reader.at("satisfies") || reader.startsLine();
    return isCall || endsOperand ? types : null;
  });
}
