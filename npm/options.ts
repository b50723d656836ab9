// Checks options before any work, so that a mistake is named and never silently ignored.
import { statSync } from "node:fs";
import { didYouMean } from "./suggest";
import type { Limits, Options, PluginOptions } from "./types";

/** Throws unless the option called `name` may have this value. */
type Check = (value: unknown, name: string) => void;
type Checks<Shape> = Record<keyof Shape, Check>;

export function checkApiCall(code: unknown, options: unknown): void {
  if (typeof code !== "string") throw new TypeError(`panela: the code must be a string, not ${describe(code)}`);
  checkFields(options, apiChecks);
}

export function checkPluginOptions(options: unknown): PluginOptions {
  checkFields(options, pluginChecks);
  return options as PluginOptions;
}

/** Under a mistyped root, `include` would match nothing and `readFile` refuse everything, with no hint why. */
export function checkRoot(root: string): void {
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) throw new TypeError(`panela: option \`root\` must be a folder, and ${root} is not one`);
}

const text = expecting("a non-empty string", isText);
const positiveInteger = expecting("a positive integer", (value) => Number.isSafeInteger(value) && (value as number) > 0);
const filePatterns = expecting("a glob, a regular expression or an array of them", (value) =>
  [value].flat().every((pattern) => isText(pattern) || tagOf(pattern) === "RegExp"),
);

const limitChecks: Checks<Limits> = {
  fileBytes: positiveInteger,
  nesting: positiveInteger,
  expansionDepth: positiveInteger,
  tokens: positiveInteger,
  work: positiveInteger,
  compileTimeMs: positiveInteger,
  compileTimeBytes: positiveInteger,
};

const projectChecks: Checks<Omit<Options, "filename">> = {
  root: text,
  modules: expecting("an array of paths or package names", (value) => Array.isArray(value) && Array.from(value).every(isText)),
  sourceMap: expecting("true or false", (value) => typeof value === "boolean"),
  config: checkJson,
  limits: (value, name) => checkFields(value, limitChecks, name),
  resolve: expecting("a function", (value) => typeof value === "function"),
};

const apiChecks: Checks<Options> = { filename: text, ...projectChecks };
const pluginChecks: Checks<PluginOptions> = { ...projectChecks, include: filePatterns, exclude: filePatterns };

function checkFields(object: unknown, checks: Record<string, Check>, owner?: string): void {
  if (tagOf(object) !== "Object") {
    throw new TypeError(`panela: ${owner ? `option \`${owner}\`` : "the options"} must be an object, not ${describe(object)}`);
  }
  for (const [key, value] of Object.entries(object as object)) {
    const name = owner ? `${owner}.${key}` : key;
    const check = Object.hasOwn(checks, key) ? checks[key] : undefined;
    if (!check) {
      const known = Object.keys(checks);
      throw new TypeError(`panela: unknown option \`${name}\`. ${didYouMean(key, known) ?? `The options are ${known.join(", ")}.`}`);
    }
    if (value !== undefined) check(value, name);
  }
}

/** The addon's JSON parser stops a little beyond this depth, and a cycle reaches it too. */
const deepestJson = 100;

function checkJson(value: unknown, name: string, depth = 0): void {
  if (depth > deepestJson) {
    throw new TypeError(`panela: option \`config\` must be JSON data, but it has a cycle or more than ${deepestJson} levels`);
  }
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) checkJson(item, `${name}[${index}]`, depth + 1);
  } else if (tagOf(value) === "Object") {
    for (const [key, item] of Object.entries(value as object)) if (item !== undefined) checkJson(item, `${name}.${key}`, depth + 1);
  } else if (!(value === null || typeof value === "boolean" || Number.isFinite(value) || value === "" || isText(value))) {
    throw mistyped(name, "JSON data", value);
  }
}

function expecting(wanted: string, accepts: (value: unknown) => boolean): Check {
  return (value, name) => {
    if (!accepts(value)) throw mistyped(name, wanted, value);
  };
}

function mistyped(name: string, wanted: string, value: unknown): TypeError {
  return new TypeError(`panela: option \`${name}\` must be ${wanted}, not ${describe(value)}`);
}

function isText(value: unknown): boolean {
  return typeof value === "string" && value !== "" && value.isWellFormed();
}

/** Unlike `instanceof`, this works on values from another realm, such as a Jest test's. */
function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

function describe(value: unknown): string {
  const { inspect } = require("node:util") as typeof import("node:util");
  return inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 5, maxStringLength: 60 });
}
