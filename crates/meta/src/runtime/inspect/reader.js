// A cursor over one level of token trees, and the parts that productions make of it.
//
// The expander parses each level first. It expands macro calls, inserts semicolons and has the last word on what is
// valid, so these productions only find the shape.
import { serve } from "../host.js";
import { anchorOf, describe, treesOfRun } from "../syntax.js";

const END = { kind: "end" };

export class Mismatch extends SyntaxError {}

/** A node of ESTree. A field that is a function, and a `content` that is one, are read only when inspected. */
export class Part {
  /** Not a whole expression, though its type is that of one: a method's value, or a link in an optional chain. */
  isBare = false;

  constructor(tokens, start, end, content) {
    Object.assign(this, { tokens, start, end, content });
  }

  get trees() {
    return this.tokens.slice(this.start, this.end).map((token) => token.tree);
  }

  /** `{ type, … }`, from inside any parentheses and nodes. */
  get fields() {
    while (typeof this.content === "function") this.content = this.content().content;
    return this.content;
  }

  bare() {
    this.isBare = true;
    return this;
  }
}

export class Reader {
  index = 0;

  constructor(trees) {
    this.tokens = trees.map(tokenOf).filter((token) => token.kind !== "slot");
  }

  peek(ahead = 0) {
    return this.tokens[this.index + ahead] ?? END;
  }

  next() {
    if (this.atEnd()) throw this.mismatch("more");
    return this.tokens[this.index++];
  }

  atEnd() {
    return this.index === this.tokens.length;
  }

  at(symbol, ahead = 0) {
    return this.peek(ahead).symbol === symbol;
  }

  atKind(kind, ahead = 0) {
    return this.peek(ahead).kind === kind;
  }

  atNode(...classes) {
    return classes.includes(this.peek().nodeClass);
  }

  eat(symbol) {
    if (!this.at(symbol)) return false;
    this.index++;
    return true;
  }

  /** Takes and gives the next token's text, if it is one of these. */
  eatOneOf(symbols) {
    return symbols.includes(this.peek().symbol) ? this.next().symbol : null;
  }

  expect(symbol) {
    if (!this.eat(symbol)) throw this.mismatch(`\`${symbol}\``);
  }

  take(kind) {
    if (!this.atKind(kind)) throw this.mismatch(`a ${kind}`);
    return this.next();
  }

  /** Takes `<` or `>`, even from the front of a longer operator. */
  expectAngle(angle) {
    const { symbol, tree } = this.peek();
    if (symbol?.length > 1 && symbol[0] === angle) {
      const pieces = [angle, symbol.slice(1)].map((text) => tokenOf({ kind: "punct", text, at: anchorOf(tree) }));
      this.tokens = this.tokens.toSpliced(this.index, 1, ...pieces);
    }
    this.expect(angle);
  }

  startsLine(ahead = 0) {
    const { tree } = this.peek(ahead);
    return typeof tree === "number" && serve("place", tree).startsLine;
  }

  /** The part from `start` to here. */
  part(start, content) {
    return new Part(this.tokens, start, this.index, content);
  }

  /** Takes a group that stands for the one thing in it. */
  enclosed(production) {
    const group = this.next();
    return this.part(this.index - 1, () => readAll(group.children, production));
  }

  /** Takes a group of this kind, and gives a function that reads its contents. */
  later(kind, production, className) {
    const { children } = this.take(kind);
    return () => readAll(className ? (parsedAs(className, children) ?? children) : children, production);
  }

  /** Gives `null`, with nothing taken, if the production does not fit or gives `null` itself. */
  attempt(production) {
    const { tokens, index } = this;
    try {
      const result = production(this);
      if (result !== null) return result;
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
    }
    Object.assign(this, { tokens, index });
    return null;
  }

  mismatch(wanted) {
    const found = this.atEnd() ? "the end" : `\`${serve("print", [this.peek().tree], false).trim().slice(0, 40)}\``;
    return new Mismatch(`inspect cannot read this syntax: expected ${wanted}, found ${found}`);
  }
}

export function readAll(trees, production) {
  const reader = new Reader(trees);
  const result = production(reader);
  if (!reader.atEnd()) throw reader.mismatch("the end");
  return result;
}

/** The trees as the expander parses them, with macro calls expanded, if they are wholly of that class. */
export function parsedAs(className, trees) {
  const parsed = serve("parse", className, trees);
  if (parsed === null || parsed[1][0] !== parsed[1][1]) return null;
  // A parameter needs no node to stay whole, and its name should be its first token.
  return className === "params" ? treesOfRun(parsed[0]).flatMap((tree) => describe(tree).children ?? tree) : treesOfRun(parsed[0]);
}

/** The production for a group's whole contents, as items between commas. */
export function commaList(item) {
  return (reader) => {
    const items = [];
    while (!reader.atEnd()) {
      items.push(item(reader));
      if (!reader.atEnd()) reader.expect(",");
    }
    return items;
  };
}

export function separated(reader, separator, item) {
  const items = [item(reader)];
  while (reader.eat(separator)) items.push(item(reader));
  return items;
}

function tokenOf(tree) {
  const { kind, text, children, nodeClass } = describe(tree);
  const symbol = kind === "word" || kind === "punct" ? text : undefined;
  return { tree, kind, text, symbol, children, nodeClass: kind === "node" ? (nodeClass ?? "expr") : undefined };
}
