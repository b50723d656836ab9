// What code does with its variables, found by walking it with `inspect`.
import { isGroup, isName, isSameName, mentionedNames, onlyToken } from "./tokens.mjs";

const CLOSURE = /^(ArrowFunction|Function|Class)Expression$/;

/** The syntax in the fields of an inspected node. */
function childrenOf(node) {
  const isSyntax = (value) => Array.isArray(value) && value[0]?.token !== undefined;
  return Object.values(node).flatMap((value) => (isSyntax(value) ? [value] : Array.isArray(value) ? value.filter(isSyntax) : []));
}

/** The names that closures in an expression mention, and whether the expression itself awaits or yields. */
export function surveyExpression(expression) {
  const survey = { captured: new Set(), awaits: false, yields: false };
  const visit = (stx) => {
    const node = inspect(stx);
    survey.awaits ||= node.type === "AwaitExpression";
    survey.yields ||= node.type === "YieldExpression";
    if (CLOSURE.test(node.type)) mentionedNames(stx, survey.captured);
    else childrenOf(node).forEach(visit);
  };
  if (mayHoldClosure(expression)) visit(expression);
  return survey;
}

/** Much faster than a walk. Every closure has an arrow, `class`, or braces after its parameters. */
function mayHoldClosure(tokens) {
  return tokens.some(
    (stx, index) =>
      ["=>", "class", "function"].includes(stx.token.value) ||
      (isGroup(stx, "{}") && tokens.slice(0, index).some((earlier) => isGroup(earlier, "()"))) ||
      (isGroup(stx) && mayHoldClosure(stx.token.inner)),
  );
}

/** The names that a statement declares for its own block, and so not those of `var`. */
export function declaredNames(statement) {
  const node = inspect(statement);
  if (node.type === "VariableDeclaration") {
    return node.kind === "var" ? [] : node.declarations.flatMap((declarator) => namesInPattern(inspect(declarator).id));
  }
  return node.type.endsWith("Declaration") && node.id ? [node.id] : [];
}

function namesInPattern(pattern) {
  const node = inspect(pattern);
  if (node.type === "Identifier") return [[pattern.find(isName)]];
  const parts = node.elements ?? node.properties ?? [node.value ?? node.left ?? node.argument ?? node.parameter];
  return parts.filter(Boolean).flatMap(namesInPattern);
}

/** Whether code uses a name that no function or inner block of it declares. */
export function usesOuter(stx, name) {
  if (!mentionedNames(stx).has(unwrapSyntax(name))) return false;
  const node = inspect(stx);
  if (node.type.endsWith("Identifier") && isSameName(onlyToken(stx) ?? stx[0], name)) return true;
  if (namesOfScope(node).some(([declared]) => isSameName(declared, name))) return false;
  const notVariables = node.computed ? [] : [node.key, node.property, node.label, node.imported, node.exported];
  const children = node.shorthand ? [node.value] : childrenOf(node).filter((child) => !notVariables.includes(child));
  return children.some((child) => usesOuter(child, name));
}

function namesOfScope(node) {
  if (/Function(Expression|Declaration)$/.test(node.type)) return node.params.flatMap(namesInPattern);
  if (node.type === "CatchClause") return node.param ? namesInPattern(node.param) : [];
  if (node.type === "BlockStatement") return node.body.flatMap(declaredNames);
  const head = node.type.startsWith("For") && (node.init ?? node.left);
  return head ? declaredNames(head) : [];
}
