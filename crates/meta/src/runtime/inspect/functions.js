// Functions, arrows and methods.
import { assignment } from "./expressions.js";
import { atName, identifier, startsKey } from "./operands.js";
import { parameter } from "./patterns.js";
import { commaList } from "./reader.js";
import { block } from "./statements.js";
import { optReturnType, optTypeParameters } from "./types.js";

/** `start` is where `declare` stands, if it does. */
export function functionPart(reader, type, start = reader.index) {
  const declare = start !== reader.index;
  const async = reader.eat("async");
  reader.expect("function");
  const generator = reader.eat("*");
  const isNamed = reader.atKind("word") || (reader.atNode("expr") && !reader.atKind("brace", 1));
  const fields = { id: isNamed ? identifier(reader) : null, async, generator, declare, ...signature(reader), expression: false };
  if (reader.atKind("brace")) return reader.part(start, { type, ...fields, body: block(reader) });
  reader.eat(";");
  return reader.part(start, { type: "TSDeclareFunction", ...fields, body: null });
}

/** `{ typeParameters, params, returnType }` */
export function signature(reader, beforeReturnType = ":") {
  const typeParameters = optTypeParameters(reader);
  const params = reader.later(reader.atNode("expr") ? "node" : "paren", commaList(parameter), "params");
  return { typeParameters, params, returnType: optReturnType(reader, beforeReturnType) };
}

/** What stands before a method's key: `{ async, generator, accessor }`. */
export function methodHead(reader) {
  const async = reader.at("async") && (startsKey(reader, 1) || reader.at("*", 1)) && !reader.startsLine(1) && reader.eat("async");
  const generator = reader.eat("*");
  return { async, generator, accessor: startsKey(reader, 1) ? reader.eatOneOf(["get", "set"]) : null };
}

export function methodValue(reader, { async, generator }) {
  const start = reader.index;
  const fields = { id: null, async, generator, ...signature(reader), expression: false };
  const body = reader.atKind("brace") ? block(reader) : null;
  return reader.part(start, { type: body ? "FunctionExpression" : "TSEmptyBodyFunctionExpression", ...fields, body }).bare();
}

export function optArrow(reader, context) {
  const afterAsync = reader.at("async") && !reader.at("=>", 1) ? 1 : 0;
  const next = reader.peek(afterAsync + 1).symbol;
  if (next === "=>") return arrow(reader, afterAsync, context);
  if (!reader.at("<", afterAsync) && !(next === ":" && reader.atKind("paren", afterAsync))) return null;
  return reader.attempt(() => {
    const part = arrow(reader, afterAsync, context);
    // In `a ? (b) : c => d`, the colon is the conditional's.
    return context.colonIsDue && next === ":" && !reader.at(":") ? null : part;
  });
}

function arrow(reader, afterAsync, context) {
  const start = reader.index;
  reader.index += afterAsync;
  const head = atName(reader) ? { typeParameters: null, params: [identifier(reader)], returnType: null } : signature(reader);
  reader.expect("=>");
  const expression = !reader.atKind("brace");
  const body = expression ? assignment(reader, context) : block(reader);
  const async = afterAsync === 1;
  return reader.part(start, { type: "ArrowFunctionExpression", id: null, async, generator: false, ...head, expression, body });
}
