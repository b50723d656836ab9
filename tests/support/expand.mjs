// Tests of the language: source in, printed values out.
// `options` are those of `transformSync`, plus `files`: other files of the project, as `createProject` takes them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { formatWithOptions } from "node:util";
import { transformSync as compile } from "esbuild";
import { transformSync } from "panela";
import { createProject, printed } from "./project.mjs";

/** A test that `source`, expanded and run, prints `expected`: a line, or an array of lines. */
export function check(name, source, expected, { files, ...options } = {}) {
  test(name, async (t) => {
    const output = files ? runProject(t, source, { files, ...options }) : await run(source, options);
    assert.equal(output, [expected].flat().join("\n"));
  });
}

/** A test that `source` is refused with a headline or note that matches `message`, on the line marked `// error`. */
export function checkError(name, source, message, { files, ...options } = {}) {
  test(name, (t) => {
    if (files) options.root = createProject(t, files, { bare: true }).root;
    const error = refusal(source, options);
    assert.match(withoutQuotedSource(error.message), message);
    const marked = source.split("\n").findIndex((line) => line.endsWith("// error"));
    if (marked >= 0) assert.equal(error.line, marked + 1, error.message);
  });
}

/** A test of which inputs match `pattern` whole. `verdicts` maps each input to true or false. */
export function checkMatches(name, pattern, verdicts, options) {
  const calls = Object.keys(verdicts).map((input) => `console.log(${JSON.stringify(input)}, fits(${input}));`);
  const source = ["macro fits {", `rule { (${pattern}) } => { true }`, "rule { ($t ...) } => { false }", "}", ...calls].join("\n");
  check(name, source, Object.entries(verdicts).map((verdict) => verdict.join(" ")), options);
}

export function expand(source, options) {
  return transformSync(source, { filename: "main.js", sourceMap: false, ...options }).code;
}

/** The error that expanding `source` must throw. */
export function refusal(source, options) {
  let code;
  try {
    code = expand(source, options);
  } catch (error) {
    if (error instanceof SyntaxError) return error;
    throw error;
  }
  assert.fail(`no error; it expands to:\n${code}`);
}

/** Expands one file, runs it in this process, and gives what it printed. */
export function run(source, options = {}) {
  return runExpanded(expand(source, options), options.filename);
}

/**
 * A `.js`, `.cjs` or `.sjs` file runs as it is, as the body of a sloppy async function. Any other goes through esbuild
 * first, for its exports, types, decorators and `using`; its JSX evaluates to markup.
 */
export async function runExpanded(code, filename = "main.js") {
  const lines = [];
  const log = (...values) => void lines.push(formatWithOptions({ depth: null, breakLength: Infinity, compact: true }, ...values));
  const module = { exports: {} };
  const globals = { console: { log }, module, exports: module.exports, markup_: markup };
  try {
    const body = /\.[cs]?js$/.test(filename) ? code : toScript(code, filename);
    // The inner function lets a program declare the globals' names, and start with a directive.
    await new Function(...Object.keys(globals), `return (async function () {\n${body}\n})()`)(...Object.values(globals));
  } catch (error) {
    assert.fail(`${error}\nwhile running:\n${code}`);
  }
  return lines.join("\n");
}

/** Runs `source` as the main file of a project of ES modules, in a process of its own. */
function runProject(t, source, { filename = "main.js", files, modules = [] }) {
  const project = createProject(t, { "package.json": { type: "module" }, ...files, [filename]: source });
  return printed(project.panela(["run", ...modules.flatMap((module) => ["-m", module]), filename]));
}

function toScript(code, filename) {
  const loader = /\.[cm]?ts$/.test(filename) ? "ts" : filename.endsWith(".tsx") ? "tsx" : "jsx";
  return compile(code, { loader, format: "cjs", target: "node20", jsxFactory: "markup_", jsxFragment: "null" }).code;
}

function markup(tag, props, ...children) {
  if (typeof tag === "function") return tag({ ...props, children });
  const attributes = Object.entries(props ?? {}).map(([name, value]) => ` ${name}="${value}"`);
  const content = children.flat(Infinity).join("");
  return tag === null ? content : `<${tag}${attributes.join("")}>${content}</${tag}>`;
}

/** A report quotes the program, in which a loose pattern would find whatever it looked for. */
function withoutQuotedSource(report) {
  return report.replace(/^ *\d+ +[|│].*$/gm, "");
}
