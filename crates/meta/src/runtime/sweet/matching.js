// Asking the expander to parse, match, expand and print syntax.
import { serve } from "../host.js";
import { Environment } from "../quote.js";
import { describe, fragmentOfRun, fragmentOfTrees, treesOf } from "../syntax.js";
import { Match } from "./call.js";
import { NoMatch } from "./errors.js";
import { PatternVariables } from "./pattern-env.js";

export const getExpr = (stx) => takeClass("expr", stx, "getExpr");
export const getIdent = (stx) => takeClass("ident", stx, "getIdent");
export const getLit = (stx) => takeClass("lit", stx, "getLit");

export function localExpand(stx) {
  return fragmentOfRun(serve("expand", treesOf(stx, "localExpand takes syntax")));
}

export function prettyPrint(stx) {
  return serve("print", treesOf(stx, "prettyPrint takes syntax"), false);
}

/** `matchPatterns(stx, [mayLeaveRest = true, [fromEnd = false,]] ...patterns)` */
export function matchPatterns(stx, ...patterns) {
  const mayLeaveRest = typeof patterns[0] === "boolean" ? patterns.shift() : true;
  const fromEnd = typeof patterns[0] === "boolean" ? patterns.shift() : false;
  const complaint = "matchPatterns takes syntax";
  const trees = treesOf(stx, complaint);
  for (const pattern of patterns.flatMap((item) => (Array.isArray(item?.[0]) ? item : [item]))) {
    const found = serve("match", treesOf(pattern, complaint), trees, mayLeaveRest, fromEnd);
    if (found === null) continue;
    const [frame, matched, rest] = found;
    const { patternEnv } = new PatternVariables(frame);
    return { success: true, result: fragmentOfRun(matched), rest: fragmentOfRun(rest), patternEnv };
  }
  return { success: false, result: [], rest: [], patternEnv: {} };
}

/** The result is syntax for a case body to return, and has the fields that a primitive macro must. */
export function syntaxCase([stx], outer, cases) {
  const trees = treesOf(stx, "syntaxCase takes syntax");
  for (const [pattern, body] of cases) {
    const found = serve("match", treesOf(pattern, "a pattern is syntax"), trees, true, false);
    if (found === null) continue;
    const [frame, , rest] = found;
    const match = new Match(frame);
    const environment =
      outer.frame === null && outer.variables.length === 0
        ? new Environment(frame, match)
        : outer.extend(new PatternVariables(frame).all());
    const result = treesOf(body(environment, match), "a case body must return syntax");
    return Object.assign(fragmentOfTrees(result), { result: fragmentOfTrees(result), rest: fragmentOfRun(rest) });
  }
  throw new NoMatch("no case of `syntaxCase` matches");
}

function takeClass(className, stx, caller) {
  const items = Array.isArray(stx) ? stx : [stx];
  const trees = treesOf(items, `${caller} takes syntax`);
  const parsed = serve("parse", className, trees);
  if (parsed === null) return { success: false, result: [], rest: items };
  const [result, rest, taken] = parsed;
  // Where it can be, the rest is the macro's own objects, so that edits to them show in its input too.
  const isTail = items.length === trees.length && rest[1] - rest[0] === trees.length - taken;
  return {
    success: true,
    result: className === "expr" ? fragmentOfTrees(describe(result[0]).children) : fragmentOfRun(result),
    rest: isTail ? items.slice(taken) : fragmentOfRun(rest),
  };
}
