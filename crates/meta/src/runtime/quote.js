// Filling in `#{ }` templates, and the pattern variables that they see.
import { serve } from "./host.js";
import { fragmentOfRun, treesOf } from "./syntax.js";

export class Environment {
  /** `variables` hide those of the expander's `frame`. Each is `[name, depth, trees in that many arrays]`. */
  constructor(frame, match, variables) {
    this.frame = frame;
    this.match = match;
    this.variables = variables;
  }

  extend(variables) {
    return new Environment(this.frame, this.match, this.variables.concat(variables));
  }
}

export const emptyEnvironment = new Environment(null, null, []);

export function quote(number, { frame, match, variables }, ...splices) {
  const assigned = match?.assignedVariables();
  return fragmentOfRun(serve("fill", number, frame, assigned ? assigned.concat(variables) : variables, splices));
}

export function withVariable(environment, name, depth, value, body) {
  return body(environment.extend([[name, depth, repeatedTrees(value, depth, `\`${name}\` must be bound to syntax`)]]));
}

function repeatedTrees(value, depth, complaint) {
  if (depth === 0) return treesOf(value, complaint);
  return (Array.isArray(value) ? value : [value]).map((item) => repeatedTrees(item, depth - 1, complaint));
}
