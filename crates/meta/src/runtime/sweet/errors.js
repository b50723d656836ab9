// The two ways in which a macro refuses a call.
import { firstAnchor, treesOf } from "../syntax.js";

export class BadCall extends SyntaxError {}

export class NoMatch extends SyntaxError {}

export function throwSyntaxError(name, message, stx) {
  const error = new BadCall(message === undefined ? name : name ? `[${name}] ${message}` : message);
  // Libraries pass whatever their parser stopped at, which at the end of the input is nothing.
  const culprits = [stx].flat(Infinity).filter((item) => item?.token);
  error.at = firstAnchor(treesOf(culprits, "throwSyntaxError points at syntax"));
  throw error;
}

export function throwSyntaxCaseError(message) {
  throw new NoMatch(message);
}
