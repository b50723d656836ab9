// What code does with its variables. A look at the text comes first, and spares most walks.
import { mayHoldClosure, mentionedNames } from "./text.mjs";
import { firstLeaf, is, isGroup, isName, isSameName } from "./tokens.mjs";

/** The syntax in the fields of an inspected node. */
function childrenOf(node) {
  const isSyntax = (value) => Array.isArray(value) && value[0]?.token !== undefined;
  return Object.values(node).flatMap((value) => (isSyntax(value) ? [value] : Array.isArray(value) ? value.filter(isSyntax) : []));
}

/** The names that closures may mention. Each closure is taken to reach the end of the brackets around it. */
export function capturedNames(tokens) {
  const start = tokens.findIndex(
    (stx, index) =>
      is(stx, "=>") || is(stx, "class") || (isGroup(stx, "{}") && tokens.slice(0, index).some((earlier) => isGroup(earlier, "()"))),
  );
  // The token before it is the parameters, whose defaults are part of the closure.
  const before = start < 0 ? tokens : tokens.slice(0, Math.max(start - 1, 0));
  const groups = before.filter((stx) => stx.token.inner && mayHoldClosure(prettyPrint(stx)));
  return [...mentionedNames(prettyPrint(tokens.slice(before.length))), ...groups.flatMap((group) => capturedNames(group.token.inner))];
}

/** Whether an expression has an `await` or a `yield`, as `word` says, outside its closures. */
export function pauses(expression, word) {
  if (!prettyPrint(expression).includes(word)) return false;
  const node = inspect(expression);
  if (node.type.toLowerCase() === `${word}expression`) return true;
  return !node.type.endsWith("FunctionExpression") && childrenOf(node).some((child) => pauses(child, word));
}

/** The names that a statement declares for its own block, and so not those of `var`. */
export function declaredNames(statement) {
  const node = inspect(statement);
  if (node.type === "VariableDeclaration") {
    return node.kind === "var" ? [] : node.declarations.flatMap((declarator) => namesInPattern(inspect(declarator).id));
  }
  return /Declaration$|^TSDeclareFunction$/.test(node.type) && node.id ? [node.id] : [];
}

function namesInPattern(pattern) {
  const node = inspect(pattern);
  if (node.type === "Identifier") return [[pattern.find(isName)]];
  const parts = node.elements ?? node.properties ?? [node.value ?? node.left ?? node.argument ?? node.parameter];
  return parts.filter(Boolean).flatMap(namesInPattern);
}

/** Whether code uses a name that no function or inner block of it declares. */
export function usesOuter(stx, name) {
  if (!mentionedNames(prettyPrint(stx)).includes(unwrapSyntax(name))) return false;
  const node = inspect(stx);
  if (node.type.endsWith("Identifier") && isSameName(firstLeaf(stx), name)) return true;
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
