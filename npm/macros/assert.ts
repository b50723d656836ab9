// `assert(condition, message?)` throws an error that shows the condition and its operands' values.
meta import { callerIsTypeScript } from "./meta/caller.mjs";
meta import { isConstant, isPath, isVariable, onlyReads } from "./meta/text.mjs";

export macro assert: expr {
  case { _ ($condition:expr $( , $message:exprs )?) } => {
    const message = #{ $( $message )? };
    if (message.length > 1) throwSyntaxError("assert", "it takes a condition and at most one message", message[2]);
    const source = sourceText(#{ $condition });
    const report = { source, operands: [], variables: [], setUp: [], canReread: onlyReads(prettyPrint(#{ $condition })) };
    const { test, ifTrue } = watch(#{ $condition }, report, true);
    const check = #expr{ ${ test } || ${ failure(message, report) } };
    const steps = ifTrue ? [check, assume(ifTrue, report)] : [check];
    if (report.variables.length === 0) return #{ void ${ check } };
    return #{ $let(${ report.variables }:params; void (${ report.setUp }:exprs, ${ steps }:exprs)) };
  }
}

// TypeScript follows a function that is called where it is written, sees it throw, and so narrows what comes after.
meta function failure(message, { source, operands, maySkip }) {
  const headline = message.length === 0 ? `assertion failed: ${source}` : #expr{ ${ message } + ${ `: ${source}` } };
  if (operands.length === 0) return #expr{ ((text) => { throw new Error(text); })(${ headline }) };
  const shown = #expr{ /string|object/.test(typeof value) && !(value instanceof Error) ? JSON.stringify(value) : String(value) };
  const addLine = #stmt{ try { text += `\n  ${name} = `; text += ${ shown }; } catch { text += "…"; } };
  const body = maySkip ? #stmt{ if (value !== Error) ${ addLine }:stmt } : addLine;
  const loop = #stmt{ for (const [name, value] of operands) ${ body }:stmt };
  return #expr{ ((operands: unknown[][], text) => { ${ loop }:stmt throw new Error(text); })([${ operands }:exprs], ${ headline }) };
}

meta const ORDERINGS = ["<", "<=", ">", ">="];
meta const NARROWING = ["===", "!==", "==", "!=", "in", "instanceof"];

// `test` is the condition with its operands kept for the report. Saving an operand hides from TypeScript what is tested,
// so `ifTrue` and `ifFalse` are what it must then be told, if anything. `isCertain` says that this part always runs.
meta function watch(condition, report, isCertain) {
  const mayHaveOperands = /[<>=!&|]|\bin(stanceof)?\b/.test(prettyPrint(condition));
  const node = mayHaveOperands ? inspect(condition) : {};
  if (node.type === "UnaryExpression" && node.operator === "!") {
    const { test, ifTrue, ifFalse } = watch(node.argument, report, isCertain);
    return { test: #expr{ !${ test } }, ifTrue: ifFalse, ifFalse: ifTrue };
  }
  if (node.type === "LogicalExpression" && node.operator !== "??") return watchLogical(condition, node, report, isCertain);
  if (node.type === "BinaryExpression" && (ORDERINGS.includes(node.operator) || NARROWING.includes(node.operator))) {
    return watchComparison(condition, node, report, isCertain);
  }
  return { test: keep(condition, report, isCertain) };
}

meta function watchLogical(condition, { left, operator, right }, report, isCertain) {
  const [first, second] = [watch(left, report, isCertain), watch(right, report, false)];
  const known = operator === "&&" ? first.ifTrue : first.ifFalse;
  const rest = known ? #expr{ (${ assume(known, report) }, ${ second.test }) } : second.test;
  const hides = first.ifTrue || first.ifFalse || second.ifTrue || second.ifFalse;
  if (operator === "||") return { test: #expr{ ${ first.test } || ${ rest } }, ifTrue: hides && condition, ifFalse: second.ifFalse };
  return { test: #expr{ ${ first.test } && ${ rest } }, ifTrue: second.ifTrue, ifFalse: hides && #expr{ !${ condition } } };
}

meta function watchComparison(condition, { left, operator, right }, report, isCertain) {
  // A class would be shown as its whole source.
  const [first, second] = [keep(left, report, isCertain), operator === "instanceof" ? right : keep(right, report, isCertain)];
  const sign = operator.startsWith("in") ? makeKeyword(operator) : makePunc(operator);
  const test = getExpr(#{ ${ first } ${ sign } ${ second } }).result;
  if (!callerIsTypeScript() || !NARROWING.includes(operator)) return { test };
  const hides = (first !== left && mayBeNarrowed(prettyPrint(left))) || (second !== right && mayBeNarrowed(prettyPrint(right)));
  return hides ? { test, ifTrue: condition, ifFalse: #expr{ !${ condition } } } : { test };
}

meta const withoutTypeof = (text) => text.replace(/^typeof\s+/, "");

// `a?.b()` says something of `a`, and `(a = b)` of `a`. A comment could hide a path.
meta function mayBeNarrowed(text) {
  return isPath(withoutTypeof(text)) || /\?\.|^(typeof\s*)?\(|=|\/[/*]/.test(text);
}

// Adds an operand to the report, and gives what stands for it in the test.
meta function keep(operand, report, isCertain) {
  const text = prettyPrint(operand);
  if (isConstant(text)) return operand;
  // An operand that a macro wrote has no text in the source.
  const written = sourceText(operand);
  const label = report.source.includes(written) ? written : `operand ${report.operands.length + 1}`;
  if (isCertain && report.canReread && isVariable(withoutTypeof(text))) {
    report.operands.push(#expr{ [${ label }, ${ operand }] });
    return operand;
  }
  const variable = gensym("operand");
  report.variables.push(variable);
  report.operands.push(#expr{ [${ label }, ${ variable }] });
  if (!isCertain) {
    // An operand that `&&` or `||` skips keeps the value `Error`, which the report leaves out.
    report.setUp.push(#expr{ ${ variable } = Error });
    report.maySkip = true;
  }
  return #expr{ ${ variable } = ${ operand } };
}

// The variable is null, so `?.()` evaluates nothing, but TypeScript takes the fact as asserted.
meta function assume(fact, report) {
  if (!report.assume) {
    report.assume = gensym("assume");
    report.variables.push(report.assume);
    report.setUp.push(#expr{ ${ report.assume } = null! as (fact: unknown) => asserts fact });
  }
  return #expr{ ${ report.assume }?.(${ fact }) };
}
