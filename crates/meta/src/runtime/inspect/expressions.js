// Expressions, from the comma down to prefix and postfix operators.
import { optArrow } from "./functions.js";
import { chain, identifier, isReserved, primary, privateName } from "./operands.js";
import { pattern } from "./patterns.js";
import { separated } from "./reader.js";
import { type } from "./types.js";

const LEVELS = ["??", "||", "&&", "|", "^", "&", "== != === !==", "< > <= >= in instanceof as satisfies", "<< >> >>>", "+ -", "* / %", "**"];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(" ").map((operator) => [operator, index + 1])));
const ASSIGNMENTS = new Set("= += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??=".split(" "));
const UNARY = ["!", "~", "+", "-", "typeof", "void", "delete"];
const OTHER_STARTS = "++ -- # @ < function class new import this super null true false".split(" ");

/** `context.noIn` holds in the head of a `for`, and `context.colonIsDue` between `?` and `:`. */
export function expression(reader, context) {
  const start = reader.index;
  if (reader.atNode("binding")) {
    const names = reader.later("node", (inner) => inner.tokens.map(() => identifier(inner)));
    return reader.part(start, { type: "LetExpression", names, body: expression(reader, context) });
  }
  const expressions = separated(reader, ",", () => assignment(reader, context));
  return expressions.length === 1 ? expressions[0] : reader.part(start, { type: "SequenceExpression", expressions });
}

export function assignment(reader, context = {}) {
  const start = reader.index;
  const arrow = optArrow(reader, context);
  if (arrow) return arrow;
  if (reader.eat("yield")) {
    const delegate = reader.eat("*");
    const argument = delegate || startsExpression(reader) ? assignment(reader, context) : null;
    return reader.part(start, { type: "YieldExpression", delegate, argument });
  }
  const isPattern = reader.at("=", 1) && ["brace", "bracket", "node"].includes(reader.peek().kind);
  const left = isPattern ? pattern(reader) : binary(reader, 0, context);
  const { operator, pieces } = operatorAhead(reader);
  if (ASSIGNMENTS.has(operator)) {
    reader.index += pieces;
    const right = assignment(reader, context);
    return reader.part(start, { type: "AssignmentExpression", operator, left, right });
  }
  if (!reader.eat("?")) return left;
  const consequent = assignment(reader, { colonIsDue: true });
  reader.expect(":");
  const alternate = assignment(reader, context);
  return reader.part(start, { type: "ConditionalExpression", test: left, consequent, alternate });
}

/** An argument, or an item of an array. */
export function element(reader) {
  const start = reader.index;
  if (!reader.eat("...")) return assignment(reader);
  return reader.part(start, { type: "SpreadElement", argument: assignment(reader) });
}

export function startsExpression(reader, ahead = 0) {
  const { kind, symbol, nodeClass } = reader.peek(ahead);
  if (symbol === undefined) return kind !== "end" && (kind !== "node" || nodeClass === "expr");
  return (kind === "word" && !isReserved(symbol)) || UNARY.includes(symbol) || OTHER_STARTS.includes(symbol);
}

export function unary(reader) {
  const start = reader.index;
  const operator = reader.eatOneOf(UNARY) ?? reader.eatOneOf(["++", "--"]);
  if (operator) {
    const kind = UNARY.includes(operator) ? "UnaryExpression" : "UpdateExpression";
    return reader.part(start, { type: kind, operator, prefix: true, argument: unary(reader) });
  }
  if (reader.at("await") && startsExpression(reader, 1)) {
    reader.next();
    return reader.part(start, { type: "AwaitExpression", argument: unary(reader) });
  }
  if (reader.eat("<")) {
    const typeAnnotation = type(reader);
    reader.expectAngle(">");
    return reader.part(start, { type: "TSTypeAssertion", typeAnnotation, expression: unary(reader) });
  }
  const argument = reader.at("#") ? privateName(reader) : chain(reader, primary(reader));
  if (!reader.at("++") && !reader.at("--")) return argument;
  return reader.part(start, { type: "UpdateExpression", operator: reader.next().symbol, prefix: false, argument });
}

function binary(reader, floor, context) {
  const start = reader.index;
  let left = unary(reader);
  for (;;) {
    const { operator, pieces } = operatorAhead(reader);
    const precedence = PRECEDENCE.get(operator) ?? 0;
    if (precedence <= floor || (operator === "in" && context.noIn)) return left;
    reader.index += pieces;
    if (operator === "as" || operator === "satisfies") {
      const kind = operator === "as" ? "TSAsExpression" : "TSSatisfiesExpression";
      left = reader.part(start, { type: kind, expression: left, typeAnnotation: type(reader) });
    } else {
      const right = binary(reader, operator === "**" ? precedence - 1 : precedence, context);
      const kind = precedence <= PRECEDENCE.get("&&") ? "LogicalExpression" : "BinaryExpression";
      left = reader.part(start, { type: kind, operator, left, right });
    }
  }
}

/** `**` and `??=` come in pieces. In valid code, pieces that spell an operator are one. */
function operatorAhead(reader) {
  let found = { operator: reader.peek().symbol, pieces: 1 };
  for (let text = found.operator, pieces = 2; reader.atKind("punct", pieces - 1) && pieces <= 4; pieces++) {
    text += reader.peek(pieces - 1).symbol;
    if (PRECEDENCE.has(text) || ASSIGNMENTS.has(text)) found = { operator: text, pieces };
  }
  return found;
}
