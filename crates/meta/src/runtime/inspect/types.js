// TypeScript's types.
import { modifiers } from "./classes.js";
import { assignment, unary } from "./expressions.js";
import { signature } from "./functions.js";
import { atLiteral, identifier, templateParts } from "./operands.js";
import { commaList, parsedAs, readAll, Reader, separated } from "./reader.js";
import { typeMembers } from "./type-declarations.js";

const KEYWORDS = "Any BigInt Boolean Intrinsic Never Null Number Object String Symbol Undefined Unknown Void".split(" ");
const KEYWORD_TYPES = new Map(KEYWORDS.map((name) => [name.toLowerCase(), `TS${name}Keyword`]));

/** After the `extends` of a conditional type, another may stand only in brackets. */
export function type(reader, mayBeConditional = true) {
  const start = reader.index;
  if (atFunctionType(reader)) return functionType(reader, mayBeConditional);
  const checkType = joined(reader, "|", "TSUnionType", () => joined(reader, "&", "TSIntersectionType", () => operand(reader, mayBeConditional)));
  if (!mayBeConditional || !reader.at("extends") || reader.startsLine()) return checkType;
  reader.next();
  const extendsType = type(reader, false);
  reader.expect("?");
  const trueType = type(reader);
  reader.expect(":");
  return reader.part(start, { type: "TSConditionalType", checkType, extendsType, trueType, falseType: type(reader) });
}

/** As in TS-ESTree, the annotation includes its colon. */
export function optAnnotation(reader) {
  const start = reader.index;
  return reader.eat(":") ? reader.part(start, { type: "TSTypeAnnotation", typeAnnotation: type(reader) }) : null;
}

export function optReturnType(reader, introducer, mayBeConditional = true) {
  const start = reader.index;
  if (!reader.eat(introducer)) return null;
  return reader.part(start, { type: "TSTypeAnnotation", typeAnnotation: optPredicate(reader) ?? type(reader, mayBeConditional) });
}

export function typeArguments(reader) {
  return angled(reader, "TSTypeParameterInstantiation", type);
}

export function optTypeArguments(reader) {
  return (reader.at("<") || reader.at("<<")) && !reader.startsLine() ? typeArguments(reader) : null;
}

export function optTypeParameters(reader) {
  return reader.at("<") ? angled(reader, "TSTypeParameterDeclaration", typeParameter) : null;
}

export function entityName(reader) {
  const start = reader.index;
  let left = reader.eat("this") ? reader.part(start, { type: "ThisExpression" }) : identifier(reader);
  while (reader.eat(".")) left = reader.part(start, { type: "TSQualifiedName", left, right: identifier(reader) });
  return left;
}

function angled(reader, kind, item) {
  const start = reader.index;
  const params = [];
  reader.expectAngle("<");
  do params.push(item(reader));
  while (reader.eat(",") && reader.peek().symbol?.[0] !== ">");
  reader.expectAngle(">");
  return reader.part(start, { type: kind, params });
}

function typeParameter(reader) {
  const start = reader.index;
  const { has } = modifiers(reader, ["const", "in", "out"], () => reader.atKind("word", 1) && !reader.at("extends", 1));
  return reader.part(start, {
    type: "TSTypeParameter",
    const: has("const"),
    in: has("in"),
    out: has("out"),
    name: identifier(reader),
    constraint: reader.eat("extends") ? type(reader) : null,
    default: reader.eat("=") ? type(reader) : null,
  });
}

function optPredicate(reader) {
  const start = reader.index;
  const isNameAndIs = reader.atKind("word") && reader.at("is", 1) && !reader.startsLine(1);
  const asserts = !isNameAndIs && reader.at("asserts") && reader.atKind("word", 1) && !reader.startsLine(1) && reader.eat("asserts");
  if (!asserts && !isNameAndIs) return null;
  const parameterName = reader.eat("this") ? reader.part(reader.index - 1, { type: "TSThisType" }) : identifier(reader);
  const typeAnnotation = reader.eat("is") ? reader.part(reader.index, { type: "TSTypeAnnotation", typeAnnotation: type(reader) }) : null;
  return reader.part(start, { type: "TSTypePredicate", asserts, parameterName, typeAnnotation });
}

function atFunctionType(reader) {
  if (reader.at("<") || reader.at("new") || (reader.at("abstract") && reader.at("new", 1))) return true;
  if (!reader.atKind("paren") || !reader.at("=>", 1)) return false;
  // In `(a): (b | c) => d`, the parentheses hold an arrow function's return type.
  const inside = new Reader(reader.peek().children);
  if (inside.atEnd() || inside.at("...") || inside.atNode("params")) return true;
  const mayBeName = ["word", "brace", "bracket"].includes(inside.peek().kind);
  return mayBeName && (inside.atKind("end", 1) || [":", ",", "?", "="].includes(inside.peek(1).symbol));
}

function functionType(reader, mayBeConditional) {
  const start = reader.index;
  const abstract = reader.eat("abstract");
  const head = reader.eat("new") ? { type: "TSConstructorType", abstract } : { type: "TSFunctionType" };
  const { typeParameters, params } = signature(reader, null);
  if (!reader.at("=>")) throw reader.mismatch("`=>`");
  return reader.part(start, { ...head, typeParameters, params, returnType: optReturnType(reader, "=>", mayBeConditional) });
}

function joined(reader, operator, kind, item) {
  const start = reader.index;
  const hasLeadingOperator = reader.eat(operator);
  const types = separated(reader, operator, item);
  return types.length === 1 && !hasLeadingOperator ? types[0] : reader.part(start, { type: kind, types });
}

function operand(reader, mayBeConditional) {
  const start = reader.index;
  if (atFunctionType(reader)) return functionType(reader, mayBeConditional);
  const operandFollows = !reader.atKind("end", 1) && !reader.atKind("punct", 1);
  const operator = operandFollows ? reader.eatOneOf(["keyof", "unique", "readonly", "infer"]) : null;
  if (operator === "infer") return reader.part(start, { type: "TSInferType", typeParameter: inferred(reader, mayBeConditional) });
  if (operator) return reader.part(start, { type: "TSTypeOperator", operator, typeAnnotation: operand(reader, mayBeConditional) });
  let part = primaryType(reader);
  while (reader.atKind("bracket") && !reader.startsLine()) {
    const isArray = reader.peek().children.length === 0;
    const indexType = reader.later("bracket", type);
    part = reader.part(start, isArray ? { type: "TSArrayType", elementType: part } : { type: "TSIndexedAccessType", objectType: part, indexType });
  }
  return part;
}

function inferred(reader, mayBeConditional) {
  const start = reader.index;
  const name = identifier(reader);
  const constraint = reader.attempt(() => {
    const found = reader.eat("extends") ? type(reader, false) : null;
    return mayBeConditional && reader.at("?") ? null : found;
  });
  return reader.part(start, { type: "TSTypeParameter", const: false, in: false, out: false, name, constraint, default: null });
}

function primaryType(reader) {
  const start = reader.index;
  const { symbol } = reader.peek();
  if (reader.atKind("paren") || reader.atNode("type", "expr")) return reader.enclosed(type);
  if (reader.atKind("brace")) return reader.part(start, objectType(reader));
  if (reader.atKind("bracket")) return reader.part(start, { type: "TSTupleType", elementTypes: reader.later("bracket", commaList(tupleElement)) });
  if (reader.atKind("template")) return templateType(reader);
  if (KEYWORD_TYPES.has(symbol) && !reader.at(".", 1)) return reader.part(start, { type: KEYWORD_TYPES.get(reader.next().symbol) });
  if (atLiteral(reader) || symbol === "-") {
    const trees = reader.tokens.slice(start, (reader.index += symbol === "-" ? 2 : 1)).map((token) => token.tree);
    return reader.part(start, { type: "TSLiteralType", literal: readAll(trees, unary) });
  }
  if (reader.eat("this")) return reader.part(start, { type: "TSThisType" });
  if (reader.at("import")) return importType(reader);
  if (reader.eat("typeof")) {
    const exprName = reader.at("import") ? importType(reader) : entityName(reader);
    return reader.part(start, { type: "TSTypeQuery", exprName, typeArguments: optTypeArguments(reader) });
  }
  if (!reader.atKind("word")) throw reader.mismatch("a type");
  return reader.part(start, { type: "TSTypeReference", typeName: entityName(reader), typeArguments: optTypeArguments(reader) });
}

function importType(reader) {
  const start = reader.index;
  reader.expect("import");
  const [source, options = null] = reader.later("paren", commaList(assignment))();
  const qualifier = reader.eat(".") ? entityName(reader) : null;
  return reader.part(start, { type: "TSImportType", source, options, qualifier, typeArguments: optTypeArguments(reader) });
}

function templateType(reader) {
  const start = reader.index;
  const { quasis, holes } = templateParts(reader, (trees) => readAll(parsedAs("type", trees) ?? trees, type));
  if (quasis.length > 1) return reader.part(start, { type: "TSTemplateLiteralType", quasis, types: holes });
  return reader.part(start, { type: "TSLiteralType", literal: reader.part(start, { type: "TemplateLiteral", quasis, expressions: [] }) });
}

function tupleElement(reader) {
  const start = reader.index;
  if (reader.eat("...")) return reader.part(start, { type: "TSRestType", typeAnnotation: tupleElement(reader) });
  if (reader.atKind("word") && reader.at(":", reader.at("?", 1) ? 2 : 1)) {
    const [label, optional] = [identifier(reader), reader.eat("?")];
    reader.next();
    return reader.part(start, { type: "TSNamedTupleMember", label, optional, elementType: tupleElement(reader) });
  }
  const typeAnnotation = type(reader);
  return reader.eat("?") ? reader.part(start, { type: "TSOptionalType", typeAnnotation }) : typeAnnotation;
}

function objectType(reader) {
  const { children } = reader.peek();
  const members = reader.later("brace", typeMembers);
  const head = new Reader(children.slice(0, 3));
  signedModifier(head, "readonly");
  const isMapped = head.atKind("bracket") && new Reader(head.peek().children).at("in", 1);
  return isMapped ? readAll(children, mappedType) : { type: "TSTypeLiteral", members };
}

function mappedType(reader) {
  const readonly = signedModifier(reader, "readonly");
  const clause = reader.later("bracket", (inner) => {
    const key = identifier(inner);
    inner.expect("in");
    return { key, constraint: type(inner), nameType: inner.eat("as") ? type(inner) : null };
  })();
  const optional = signedModifier(reader, "?") ?? false;
  const typeAnnotation = reader.eat(":") ? type(reader) : null;
  reader.eatOneOf([";", ","]);
  return { type: "TSMappedType", ...clause, readonly, optional, typeAnnotation };
}

/** `"+"`, `"-"`, `true` with no sign, or `null` with no modifier. */
function signedModifier(reader, word) {
  const sign = reader.eatOneOf(["+", "-"]);
  return reader.eat(word) ? (sign ?? true) : null;
}
