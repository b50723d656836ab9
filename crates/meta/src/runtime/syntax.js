// Syntax as compile-time code holds it.
//
// A *tree* is what the expander takes back: a token's number, or an immutable record of a new token.
import { importRuntime, serve } from "./host.js";

/** One token tree. It is only a handle until sweet.js's fields are used, which clears `tree`. */
export class Syntax {
  constructor(tree) {
    this.tree = tree;
  }
}

/** An array of syntax that is one thing, such as a filled template. What its methods derive is an ordinary array. */
export class Fragment extends Array {
  static get [Symbol.species]() {
    return Array;
  }
}

// QuickJS appends to a plain array faster than to a subclass.
const { setPrototypeOf } = Object;
const fragmentPrototype = Fragment.prototype;

export function fragmentOfRun(run) {
  if (run[1] - run[0] === 1) return setPrototypeOf([new Syntax(run[0])], fragmentPrototype);
  const items = [];
  for (let number = run[0], end = run[1], index = 0; number < end; ) items[index++] = new Syntax(number++);
  return setPrototypeOf(items, fragmentPrototype);
}

export function fragmentOfTrees(trees) {
  return setPrototypeOf(trees.map((tree) => new Syntax(tree)), fragmentPrototype);
}

export function treesOfRun(run) {
  const trees = [];
  for (let number = run[0]; number < run[1]; number++) trees.push(number);
  return trees;
}

/** The trees of one syntax object, or of an array of them at any depth. `complaint` says what was wanted. */
export function treesOf(value, complaint, trees = []) {
  const isList = Array.isArray(value);
  for (let index = 0, length = isList ? value.length : 1; index < length; index++) {
    const item = isList ? value[index] : value;
    if (item instanceof Syntax && item.tree !== undefined) trees[trees.length] = item.tree;
    else if (Array.isArray(item)) treesOf(item, complaint, trees);
    else if (item?.token?.type !== undefined) trees.push(tokenViews().treeOfView(item));
    else throw new TypeError(`${complaint}, not ${nameOfValue(item)}`);
  }
  return trees;
}

let sweetTokens;

/** The module that gives syntax objects sweet.js's shape. */
export function tokenViews() {
  return (sweetTokens ??= importRuntime("sweet/tokens.js"));
}

/** What a tree is: `{ kind, text, context, children, nodeClass }`. */
export function describe(tree) {
  if (typeof tree !== "number") return tree;
  const answer = serve("token", tree);
  const children = answer[3] === null ? undefined : treesOfRun(answer[3]);
  return { kind: answer[0], text: answer[1], context: answer[2], children, nodeClass: answer[4] };
}

/** The number of the token in whose place a tree stands, if there is one. */
export function anchorOf(tree) {
  if (typeof tree === "number") return tree;
  return tree.at ?? firstAnchor(tree.children ?? []);
}

export function firstAnchor(trees) {
  for (const tree of trees) {
    const anchor = anchorOf(tree);
    if (anchor !== undefined) return anchor;
  }
}

/** As in "not …". */
export function nameOfValue(value) {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return `a ${typeof value}`;
  const className = Object.getPrototypeOf(value)?.constructor?.name;
  return className && className !== "Object" ? `an instance of ${className}` : "an object";
}
