// `match.patternEnv`: each pattern variable as `{ level, match }`, nested once for each `...`.
import { serve } from "../host.js";
import { fragmentOfRun, treesOf } from "../syntax.js";

export class PatternVariables {
  patternEnv = {};
  #matched = new Map();

  constructor(frame) {
    for (const [name, depth, value] of serve("variables", frame)) {
      this.patternEnv[name] = entryOf(value, depth);
      this.#matched.set(name, JSON.stringify(variableOf(name, this.patternEnv[name])));
    }
  }

  all() {
    return Object.entries(this.patternEnv).map(([name, entry]) => variableOf(name, entry));
  }

  /** The others are best left to the expander, which knows their classes. */
  changed() {
    return this.all().filter((variable) => JSON.stringify(variable) !== this.#matched.get(variable[0]));
  }
}

function entryOf(value, level) {
  return { level, match: level === 0 ? fragmentOfRun(value) : value.map((item) => entryOf(item, level - 1)) };
}

function variableOf(name, entry) {
  const complaint = `\`match.patternEnv.${name}\` must hold syntax`;
  const valueOf = (item, level) => {
    if (!Array.isArray(item?.match)) throw new TypeError(`${complaint}, as \`{ level, match }\``);
    return level > 0 ? item.match.map((inner) => valueOf(inner, level - 1)) : treesOf(item.match, complaint);
  };
  const level = entry?.level ?? 0;
  return [name, level, valueOf(entry, level)];
}
