// `inspect`: one level of a node, with ESTree's names, and syntax for its children.
import { describe, fragmentOfTrees, treesOf } from "../syntax.js";
import { members } from "./classes.js";
import { element, expression } from "./expressions.js";
import { property } from "./operands.js";
import { binding, parameter } from "./patterns.js";
import { Mismatch, parsedAs, Part, readAll, Reader } from "./reader.js";
import { block, cases, oneStatement, statement } from "./statements.js";
import { type } from "./types.js";

const only = (list, what) => (reader) => {
  const items = list(reader);
  if (items.length !== 1) throw new Mismatch(`inspect takes one ${what}, not ${items.length}`);
  return items[0];
};

const PRODUCTIONS = {
  __proto__: null,
  expr: (reader) => (reader.at("...") ? element(reader) : expression(reader)),
  stmts: (reader) => oneStatement(reader, "Program"),
  type,
  prop: property,
  member: only(members, "class member"),
  cases: only(cases, "switch case"),
  params: parameter,
  binding,
  block,
  stmt: statement,
  decl: statement,
};
const SAME_PRODUCTION = { exprs: "expr", props: "prop", members: "member", ident: "expr", lit: "expr", num: "expr", str: "expr", jsx: "expr" };

/** What unmarked tokens are tried as. */
const GUESSES = ["expr", "stmts", "type", "prop", "member", "cases", "params"];

/** Types that could lose their end to what follows them, and the class that keeps each whole. */
const LOOSE_TYPE = /^TS(Union|Intersection|Conditional|Function|Constructor|Infer)Type$|^TSType(Operator|Query)$/;
const LOOSE_STATEMENT = /^(If|For|ForIn|ForOf|While|With|Labeled)Statement$/;

/** The part that each child was made from, and its trees then. */
const children = new WeakMap();

/** `className` says how to read tokens that could be several things. */
export function inspect(stx, className) {
  const trees = treesOf(stx, "inspect takes syntax");
  if (typeof className === "string") return fieldsOf(read(trees, className));
  const child = children.get(stx);
  const isUnchanged = child?.trees.length === trees.length && child.trees.every((tree, index) => tree === trees[index]);
  return fieldsOf(isUnchanged ? child.part : guess(trees));
}

function read(trees, className) {
  const name = SAME_PRODUCTION[className] ?? className;
  if (!(name in PRODUCTIONS)) throw new TypeError(`inspect cannot read syntax as \`${className}\``);
  return readAll(parsedAs(name, trees) ?? trees, PRODUCTIONS[name]);
}

function guess(trees) {
  if (trees.length === 0) throw new TypeError("inspect takes syntax, and this is empty");
  const { nodeClass } = trees.length === 1 ? describe(trees[0]) : {};
  if (nodeClass) return readAll(trees, PRODUCTIONS[SAME_PRODUCTION[nodeClass] ?? nodeClass]);
  let firstError;
  for (const className of [...likelyClasses(new Reader(trees.slice(0, 4)), trees.length), ...GUESSES]) {
    const parsed = parsedAs(className === "expr" ? "exprs" : className, trees);
    try {
      if (parsed !== null) return readAll(parsed, PRODUCTIONS[className]);
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      firstError ??= error;
    }
  }
  throw firstError ?? new Reader(trees).mismatch("one expression, statement, type, member or pattern");
}

/** As at the start of a statement, a named function or class declares, and braces are a block if they can be. */
function likelyClasses(reader, length) {
  if (reader.atKind("brace")) {
    const inside = new Reader(reader.peek().children.slice(0, 2));
    return length === 1 && !inside.at(":", 1) && parsedAs("stmts", reader.peek().children) ? ["block"] : [];
  }
  reader.eat("async");
  const isNamed = reader.eatOneOf(["function", "class"]) && reader.atKind("word", reader.at("*") ? 1 : 0) && !reader.at("extends");
  return isNamed ? ["stmts"] : [];
}

function fieldsOf(part) {
  const fields = { ...part.fields };
  for (const name in fields) fields[name] = present(fields[name]);
  return fields;
}

function present(value) {
  if (typeof value === "function") return present(value());
  if (Array.isArray(value)) return value.map((item) => present(item));
  if (!(value instanceof Part)) return value;
  const trees = asOneThing(value);
  const child = fragmentOfTrees(trees);
  children.set(child, { part: value, trees });
  return child;
}

function asOneThing({ trees, isBare, content: { type: kind = "" } }) {
  if (isBare || (trees.length <= 1 && kind !== "ObjectExpression")) return trees;
  if (kind.endsWith("Expression") || kind === "TSTypeAssertion") return [{ kind: "node", children: trees }];
  const className = LOOSE_TYPE.test(kind) ? "type" : LOOSE_STATEMENT.test(kind) && "stmt";
  return (className && parsedAs(className, trees)) || trees;
}
