// What sweet.js shows of the running macro call, and the doors to its other parts. All of it is fetched on first use.
import { importRuntime, serve } from "../host.js";
import { describe, fragmentOfRun, Syntax, tokenViews, treesOf } from "../syntax.js";

/** A new object for each task. */
export let running = { frame: null };

export function duringCall(frame, body, first, second) {
  const outer = running;
  running = { frame };
  try {
    return body(first, second);
  } finally {
    running = outer;
  }
}

/** The number of the running macro's name token, if one is running. */
export function callAnchor() {
  return running.frame === null ? undefined : serve("call", running.frame).name[0];
}

/** Until some code reads a `match.patternEnv`, no template need look for assignments to one. */
export let hasOpenedVariables = false;

/** The hidden local `match` of a case body. */
export class Match {
  #frame;
  #variables;

  constructor(frame) {
    this.#frame = frame;
  }

  get patternEnv() {
    return this.#opened().patternEnv;
  }

  set patternEnv(patternEnv) {
    this.#opened().patternEnv = patternEnv;
  }

  assignedVariables() {
    return this.#variables?.changed();
  }

  #opened() {
    hasOpenedVariables = true;
    return (this.#variables ??= new (importRuntime("sweet/pattern-env.js").PatternVariables)(this.#frame));
  }
}

// In sweet.js these are locals of the body, so an assignment lasts only for the call.
function defineCallVariable(name, compute) {
  Object.defineProperty(globalThis, name, {
    configurable: true,
    get() {
      if (!(name in running) && running.frame !== null) running[name] = compute(serve("call", running.frame));
      return running[name];
    },
    set(value) {
      running[name] = value;
    },
  });
}

defineCallVariable("stx", (call) => fragmentOfRun(call.stx));
defineCallVariable("prevStx", (call) => fragmentOfRun(call.previous));
defineCallVariable("name_stx", (call) => new Syntax(call.name[0]));
defineCallVariable("context", (call) => ({ filename: serve("place", call.name[0]).file }));

for (const field of ["token", "context", "deferredContext"]) {
  Object.defineProperty(Syntax.prototype, field, {
    enumerable: true,
    get() {
      return tokenViews().open(this)[field];
    },
    set(value) {
      tokenViews().open(this)[field] = value;
    },
  });
}

Syntax.prototype.addLineComment = function (comment) {
  const [tree] = treesOf(this, "a comment needs a token");
  const parts = typeof tree === "number" ? { ...describe(tree), at: tree, edited: true } : tree;
  return new Syntax({ ...parts, comment: String(comment) });
};

// Children always have their contexts here.
Syntax.prototype.expose = function () {
  return this;
};
