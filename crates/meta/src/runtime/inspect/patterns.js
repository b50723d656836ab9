// What a declaration binds or an assignment sets, and parameters.
import { decorators, modifiers } from "./classes.js";
import { assignment, unary } from "./expressions.js";
import { identifier, propertyKey } from "./operands.js";
import { commaList } from "./reader.js";
import { optAnnotation } from "./types.js";

const PARAMETER_MODIFIERS = ["public", "protected", "private", "override", "readonly"];

/** An assignment's target may be any member expression. */
export function pattern(reader) {
  const start = reader.index;
  const standsAlone = reader.peek(1).kind === "end" || [",", "=", "in", "of"].includes(reader.peek(1).symbol);
  if (!standsAlone) return unary(reader);
  if (reader.atNode("expr", "binding")) return reader.enclosed(pattern);
  return reader.atKind("brace") || reader.atKind("bracket") ? reader.part(start, destructuring(reader)) : unary(reader);
}

/** The fields of a name or a destructuring pattern. */
export function bindingFields(reader) {
  if (reader.atNode("expr", "binding")) return reader.later("node", bindingFields)();
  return reader.atKind("brace") || reader.atKind("bracket") ? destructuring(reader) : identifier(reader).fields;
}

/** As in TS-ESTree, the annotation belongs to the pattern. */
export function binding(reader) {
  return reader.part(reader.index, { ...bindingFields(reader), typeAnnotation: optAnnotation(reader) });
}

export function parameter(reader) {
  if (reader.atNode("params")) return reader.enclosed(parameter);
  const outerStart = reader.index;
  const decorated = decorators(reader);
  const { accessibility, has } = modifiers(reader, PARAMETER_MODIFIERS, () => reader.atKind("word", 1));
  const isProperty = accessibility !== null || has("override") || has("readonly");
  const ownDecorators = isProperty ? [] : decorated;

  const start = isProperty ? reader.index : outerStart;
  const nameStart = reader.index;
  const head = reader.eat("...")
    ? { type: "RestElement", argument: reader.part(reader.index, bindingFields(reader)) }
    : bindingFields(reader);
  const fields = { ...head, optional: reader.eat("?"), typeAnnotation: optAnnotation(reader) };
  const left = reader.part(nameStart, fields);
  const whole = reader.eat("=") ? { type: "AssignmentPattern", left, right: assignment(reader) } : fields;
  const plain = reader.part(start, { ...whole, decorators: ownDecorators });
  if (!isProperty) return plain;
  return reader.part(outerStart, {
    type: "TSParameterProperty",
    decorators: decorated,
    accessibility,
    override: has("override"),
    readonly: has("readonly"),
    parameter: plain,
  });
}

function destructuring(reader) {
  if (reader.atKind("brace")) return { type: "ObjectPattern", properties: reader.later("brace", commaList(patternProperty)) };
  const item = (inner) => (inner.at(",") ? null : patternElement(inner));
  return { type: "ArrayPattern", elements: reader.later("bracket", commaList(item)) };
}

function patternElement(reader) {
  const start = reader.index;
  if (reader.eat("...")) return reader.part(start, { type: "RestElement", argument: pattern(reader) });
  return withDefault(reader, pattern(reader));
}

function patternProperty(reader) {
  if (reader.atNode("prop")) return reader.enclosed(patternProperty);
  if (reader.at("...")) return patternElement(reader);
  const start = reader.index;
  const { key, computed } = propertyKey(reader);
  if (computed && !reader.at(":")) throw reader.mismatch("`:`");
  const shorthand = !reader.eat(":");
  const value = withDefault(reader, shorthand ? key : pattern(reader));
  return reader.part(start, { type: "Property", kind: "init", key, computed, method: false, shorthand, value });
}

function withDefault(reader, left) {
  return reader.eat("=") ? reader.part(left.start, { type: "AssignmentPattern", left, right: assignment(reader) }) : left;
}
