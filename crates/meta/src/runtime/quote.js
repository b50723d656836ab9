// Filling in `#{ }` templates, and the pattern variables that they see.
import { serve } from "./host.js";
import { hasOpenedVariables, running } from "./sweet/call.js";
import { fragmentOfRun, treesOf } from "./syntax.js";

const NONE = [];

export class Environment {
  /** `variables` hide those of the expander's `frame`. Each is `[name, depth, trees in that many arrays]`. */
  constructor(frame, match, variables = NONE) {
    this.frame = frame;
    this.match = match;
    this.variables = variables;
  }

  extend(variables) {
    return new Environment(this.frame, this.match, this.variables === NONE ? variables : this.variables.concat(variables));
  }
}

export const emptyEnvironment = new Environment(null, null);

/** The latest template with no splices that was filled in. In a loop, `#{ $name }` is asked for again and again, at 3 µs a time. */
const latest = { number: -1, environment: null, call: null, run: null };

export function quote(number, environment, splices = NONE) {
  const { frame, match, variables } = environment;
  const assigned = hasOpenedVariables && match?.assignedVariables();
  if (assigned || splices !== NONE) {
    return fragmentOfRun(serve("fill", number, frame, assigned ? assigned.concat(variables) : variables, splices));
  }
  if (latest.number !== number || latest.environment !== environment || latest.call !== running) {
    latest.run = serve("fill", number, frame, variables, splices);
    latest.number = number;
    latest.environment = environment;
    latest.call = running;
  }
  return fragmentOfRun(latest.run);
}

export function withVariable(environment, name, depth, value, body) {
  return body(environment.extend([[name, depth, repeatedTrees(value, depth, `\`${name}\` must be bound to syntax`)]]));
}

function repeatedTrees(value, depth, complaint) {
  if (depth === 0) return treesOf(value, complaint);
  const items = Array.isArray(value) ? value : [value];
  // In QuickJS, `map` and its closure cost more than these rounds do.
  const rounds = [];
  for (let index = 0; index < items.length; index++) rounds[index] = repeatedTrees(items[index], depth - 1, complaint);
  return rounds;
}
