// Panela's own functions for compile-time code. Each takes one syntax object or an array of them.
import { readText, serve } from "./host.js";
import { emptyEnvironment } from "./quote.js";
import { functionOf } from "./scopes.js";
import { callAnchor } from "./sweet/call.js";
import { firstAnchor, nameOfValue, Syntax, treesOf } from "./syntax.js";

export function gensym(hint = "tmp") {
  if (typeof hint !== "string") throw new TypeError(`gensym takes a string, not ${nameOfValue(hint)}`);
  return new Syntax(serve("gensym", hint));
}

export function sourceText(stx) {
  return serve("print", treesOf(stx, "sourceText takes syntax"), true);
}

export function location(stx = []) {
  const anchor = firstAnchor(treesOf(stx, "location takes syntax")) ?? callAnchor();
  if (anchor === undefined) throw new TypeError("this syntax has no location");
  const { file, line, column } = serve("place", anchor);
  return { file, line, column };
}

export function evaluate(stx) {
  const [code, module] = serve("compile", treesOf(stx, "evaluate takes syntax"));
  return functionOf(code, module)(emptyEnvironment);
}

export function warn(message, stx) {
  serve("warn", String(message), treesOf(stx ?? [], "warn takes a message and syntax"));
}

export function readFile(path) {
  if (typeof path !== "string") throw new TypeError(`readFile takes a path as a string, not ${nameOfValue(path)}`);
  return readText(path);
}
