// `${ }` in a template: syntax as it is, and plain data as a literal.
import { Fragment, nameOfValue, Syntax, treesOf } from "./syntax.js";

const COMPLAINT = "`${ }` must splice syntax or plain data";
const PLURAL_CLASSES = ["exprs", "params", "props", "members", "cases", "stmts"];

const punctuation = (text) => ({ kind: "punct", text });
const [COMMA, COLON, MINUS] = [",", ":", "-"].map(punctuation);

/** A list of pieces, each an array of trees; or `null` for an empty array, whose meaning depends on the place. */
export function splice(value, className) {
  if (isSyntax(value)) return [treesOf(value, COMPLAINT)];
  if (!Array.isArray(value)) return [[dataExpression(value)]];
  if (value.length === 0 && className !== "expr") return className ? [] : null;
  if (holdsOnlySyntax(value)) return piecesOfSyntax(value);
  if (!PLURAL_CLASSES.includes(className)) return [[dataExpression(value)]];
  const isNothing = (item) => className !== "exprs" && Array.isArray(item) && item.length === 0;
  return Array.from(value, (item) => (isSyntax(item) || isNothing(item) ? treesOf(item, COMPLAINT) : [dataExpression(item)]));
}

/** The tree of a primitive value or a regular expression. */
export function literalOf(value) {
  if (typeof value === "string") return { kind: "string", text: JSON.stringify(value) };
  if (typeof value === "boolean" || value === null) return { kind: "word", text: String(value) };
  if (typeof value === "object") return { kind: "regex", text: escapeLoneSurrogates(String(value)) };
  if (value < 0 || Object.is(value, -0)) return { kind: "node", children: [MINUS, literalOf(-value)] };
  if (typeof value === "bigint") return { kind: "number", text: `${value}n` };
  if (Number.isFinite(value)) return { kind: "number", text: String(value) };
  // `undefined`, `NaN` and `Infinity` are names, which the caller may have shadowed.
  return { kind: "word", text: String(value), context: null };
}

/** Objects that merely have sweet.js's shape are data here, because they may have come from a file. */
function isSyntax(value) {
  return value instanceof Syntax || value instanceof Fragment;
}

/** Whether there is some syntax at the leaves of these arrays, and nothing else. */
function holdsOnlySyntax(array) {
  const arrays = new Set([array]);
  let hasSyntax = false;
  for (const items of arrays) {
    for (const item of items) {
      if (isSyntax(item)) hasSyntax = true;
      else if (Array.isArray(item)) arrays.add(item);
      else return false;
    }
  }
  return hasSyntax;
}

function piecesOfSyntax(array) {
  return array.map((item) => treesOf(item, COMPLAINT));
}

function dataExpression(value) {
  const tree = dataTree(value, []);
  // Bare braces would be a block at the start of a statement or of an arrow's body.
  return tree.kind === "brace" ? { kind: "node", children: [tree] } : tree;
}

/** `path` has each enclosing object, followed by the key that leads on from it. */
function dataTree(value, path) {
  if (typeof value === "function" || typeof value === "symbol") throw noLiteral(nameOfValue(value), path);
  if (typeof value !== "object" || value === null || value instanceof RegExp) return literalOf(value);
  if (isSyntax(value)) {
    const trees = treesOf(value, COMPLAINT);
    if (trees.length === 0) throw noLiteral("empty syntax", path);
    return trees.length === 1 ? trees[0] : { kind: "node", children: trees };
  }
  if (path.includes(value)) throw noLiteral("a cycle", path);
  return Array.isArray(value) ? arrayTree(value, path) : objectTree(value, path);
}

function arrayTree(array, path) {
  const children = [];
  for (let index = 0; index < array.length; index++) {
    if (index > 0) children.push(COMMA);
    children.push(childTree(array, index, path));
  }
  return { kind: "bracket", children };
}

function objectTree(object, path) {
  const prototype = Object.getPrototypeOf(object);
  if (prototype !== Object.prototype && prototype !== null) throw noLiteral(nameOfValue(object), path);
  const children = [];
  for (const key of Object.keys(object)) {
    if (children.length > 0) children.push(COMMA);
    // Only in brackets is `__proto__` an ordinary key.
    const keyTree = key === "__proto__" ? { kind: "bracket", children: [literalOf(key)] } : literalOf(key);
    children.push(keyTree, COLON, childTree(object, key, path));
  }
  return { kind: "brace", children };
}

function childTree(parent, key, path) {
  path.push(parent, key);
  const tree = dataTree(parent[key], path);
  path.length -= 2;
  return tree;
}

function noLiteral(what, path) {
  const keys = path.filter((_, index) => index % 2 === 1);
  const steps = keys.map((key) => (/^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`));
  const where = steps.length === 0 ? "" : ` (at \`value${steps.join("")}\`)`;
  return new TypeError(`cannot splice ${what}${where}: it has no literal`);
}

function escapeLoneSurrogates(text) {
  return text.isWellFormed() ? text : text.replace(/\p{Surrogate}/gu, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`);
}
