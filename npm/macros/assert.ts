// `assert(condition, message?)` throws an error that shows the condition and its operands' values.
import { describe, narrow } from "./support.ts" with { type: "macro" };
meta import { callerIsTypeScript, isPath } from "./meta/tokens.mjs";

export macro assert: expr {
  case { _ ($condition:expr $( , $message:exprs )?) } => {
    const message = #{ $( $message )? };
    if (message.length > 1) throwSyntaxError("assert", "it takes a condition and at most one message", message[2]);
    const operands = [];
    const test = watch(#{ $condition }, operands, { isRequired: true, isCertain: true });
    const variables = operands.map((operand) => operand.variable);
    // An operand that `&&` or `||` skips keeps the value `Error`, which the report leaves out.
    const resets = operands.filter((operand) => !operand.isCertain).map(({ variable }) => #expr{ ${ variable } = Error });
    const report = failure(sourceText(#{ $condition }), message, operands);
    return #{ $let(${ variables }:params; void (${ resets }:exprs, ${ test } || ${ report })) };
  }
}

// TypeScript follows a function that is called where it is written, sees it throw, and so narrows what comes after.
meta function failure(source, message, operands) {
  const headline = message.length === 0 ? #{ "assertion failed" } : message;
  const labelled = operands.map(({ label, variable }) => #expr{ [${ label }, ${ variable }] });
  return #expr{
    ((headline: unknown, ...operands: [string, unknown][]) => {
      const lines = operands.filter(([, value]) => value !== Error).map(([label, value]) => "\n  " + label + " = " + describe(value));
      throw new Error(String(headline) + ${ `: ${source}` } + lines.join(""));
    })(${ headline }, ${ labelled }:exprs)
  };
}

meta const ORDERINGS = ["<", "<=", ">", ">="];
meta const NARROWING = ["===", "!==", "==", "!=", "in", "instanceof"];

// The condition, with each operand saved in a variable as it is evaluated. `isCertain` says that this part always runs,
// and `isRequired` that the assertion fails when it is false.
meta function watch(condition, operands, { isRequired, isCertain }) {
  const { type, operator, left, right, argument } = inspect(condition);
  const save = (operand, value = operand) => {
    const variable = gensym("operand");
    operands.push({ label: sourceText(operand), variable, isCertain });
    return { variable, saved: #expr{ ${ variable } = ${ value } } };
  };

  if (type === "UnaryExpression" && operator === "!") {
    return #expr{ !${ watch(argument, operands, { isRequired: false, isCertain }) } };
  }
  if (type === "LogicalExpression" && operator !== "??") {
    isRequired &&= operator === "&&";
    const [first, second] = [watch(left, operands, { isRequired, isCertain }), watch(right, operands, { isRequired, isCertain: false })];
    return operator === "&&" ? #expr{ ${ first } && ${ second } } : #expr{ ${ first } || ${ second } };
  }
  if (type === "BinaryExpression" && [...ORDERINGS, ...NARROWING].includes(operator)) {
    return watchComparison(left, operator, right, save, isRequired);
  }
  return isConstant(condition) ? condition : save(condition).saved;
}

meta function watchComparison(left, operator, right, save, isRequired) {
  const mustNarrow = NARROWING.includes(operator) && callerIsTypeScript();
  const narrowings = [];
  const watchOperand = (operand) => {
    if (isConstant(operand)) return operand;
    const node = inspect(operand);
    const isTypeof = node.type === "UnaryExpression" && node.operator === "typeof";
    if (mustNarrow && (isTypeof ? inspect(node.argument) : node).type === "Identifier") {
      // Reading a variable again does nothing, and lets TypeScript see what is tested.
      return #expr{ (${ save(operand).saved }, ${ operand }) };
    }
    if (!mustNarrow || !isPath(isTypeof ? node.argument : operand)) return save(operand).saved;
    // `narrow` speaks only for a test that succeeded. Elsewhere the types are worth more than this line of the report.
    if (!isRequired) return operand;
    const path = isTypeof ? node.argument : operand;
    const { variable, saved } = save(path);
    narrowings.push(#expr{ narrow(${ path }, ${ variable }:ident) });
    return isTypeof ? #expr{ typeof ${ saved } } : saved;
  };
  const sign = /\w/.test(operator) ? makeKeyword(operator) : makePunc(operator);
  const comparison = getExpr(#{ ${ watchOperand(left) } ${ sign } ${ watchOperand(right) } }).result;
  return narrowings.reduce((test, narrowing) => #expr{ ${ test } && ${ narrowing } }, comparison);
}

// Its value would only repeat its source text.
meta function isConstant(operand) {
  const { type, name, operator, argument } = inspect(operand);
  if (type === "UnaryExpression") return operator === "-" && isConstant(argument);
  return type === "Literal" || type === "PrivateIdentifier" || (type === "Identifier" && name === "undefined");
}
