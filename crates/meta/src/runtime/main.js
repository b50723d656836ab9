// Where the engine enters the runtime: a function for each kind of task.
import "./globals.js";
import { Environment } from "./quote.js";
import { functionOf, scopeOf } from "./scopes.js";
import { duringCall, Match } from "./sweet/call.js";
import { treesOf } from "./syntax.js";

export function runCase(code, module, frame) {
  const body = functionOf(code, module);
  const match = new Match(frame);
  const result = duringCall(frame, body, new Environment(frame, match), match);
  return treesOf(result, "a case body must return syntax");
}

export function runPrimitive(code, module, frame) {
  const macro = functionOf(code, module);
  const outcome = duringCall(frame, () => macro(globalThis.stx, globalThis.context, globalThis.prevStx, []));
  const complaint = "a primitive macro must return `{ result, rest }`, both syntax";
  return [treesOf(outcome?.result, complaint), treesOf(outcome.rest, complaint)];
}

export function runDeclaration(code, module) {
  const accessors = duringCall(null, functionOf(code, module));
  Object.defineProperties(scopeOf(module), Object.getOwnPropertyDescriptors(accessors ?? {}));
  return null;
}
