// Everything that compile-time code sees beyond JavaScript's own globals.
import { configJson, importRuntime } from "./host.js";
import { emptyEnvironment, quote, withVariable } from "./quote.js";
import { scopeOf } from "./scopes.js";

// The runtime's frames count towards this, and are then left out.
Error.stackTraceLimit = 64;

let splice;

// What the expander prints. These cannot be assigned.
Object.defineProperties(globalThis, {
  __env: { value: emptyEnvironment },
  __module: { value: scopeOf },
  __quote: { value: quote },
  __splice: { value: (value, className) => (splice ??= importRuntime("splice.js").splice)(value, className) },
  __syntaxCase: { value: (...parts) => importRuntime("sweet/matching.js").syntaxCase(...parts) },
  __with: { value: withVariable },
});

const EXPORTS_BY_MODULE = {
  "api.js": ["evaluate", "gensym", "location", "readFile", "sourceText", "warn"],
  "console.js": ["console"],
  "inspect/index.js": ["inspect"],
  "sweet/errors.js": ["throwSyntaxCaseError", "throwSyntaxError"],
  "sweet/make.js": ["__fresh", "makeDelim", "makeIdent", "makeKeyword", "makePunc", "makeRegex", "makeValue", "unwrapSyntax"],
  "sweet/matching.js": ["getExpr", "getIdent", "getLit", "localExpand", "matchPatterns", "prettyPrint"],
  "sweet/tokens.js": ["parser"],
  "sweet/underscore.js": ["_"],
};

for (const path in EXPORTS_BY_MODULE) {
  for (const name of EXPORTS_BY_MODULE[path]) defineLazily(name, () => importRuntime(path)[name]);
}
defineLazily("config", () => JSON.parse(configJson()));

function defineLazily(name, compute) {
  const set = (value) => Object.defineProperty(globalThis, name, { value, writable: true })[name];
  Object.defineProperty(globalThis, name, { get: () => set(compute()), set, configurable: true });
}
