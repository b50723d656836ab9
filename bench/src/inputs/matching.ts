// Three decisions, each written with `match`, with conditions and with ts-pattern, in a program that times itself.
import type { Input } from "./workload.js";

export type Style = "match" | "byHand" | "tsPattern";

/** Each style is the body of a function of `value`. The hand-written one tests only what a person would. */
export interface Decision extends Record<Style, string> {
  /** Makes a value of the right kind from a random integer `n`. */
  sample: string;
  /** A test that `match` cannot leave out, and that shows in its time. */
  typeTest?: string;
}

export const decisions: Record<string, Decision> = {
  "tagged objects": {
    sample: `[
      { kind: "circle", radius: n % 9 }, { kind: "square", side: n % 7 }, { kind: "box", width: n % 5, height: n % 3 }, { kind: "dot" },
    ][n % 4]`,
    match: `return match (value) {
      { kind: "circle", radius } => 3 * radius * radius,
      { kind: "square", side } => side * side,
      { kind: "box", width, height } => width * height,
      _ => 0,
    };`,
    byHand: `
      if (value.kind === "circle") return 3 * value.radius * value.radius;
      if (value.kind === "square") return value.side * value.side;
      if (value.kind === "box") return value.width * value.height;
      return 0;`,
    tsPattern: `return match(value)
      .with({ kind: "circle" }, ({ radius }) => 3 * radius * radius)
      .with({ kind: "square" }, ({ side }) => side * side)
      .with({ kind: "box" }, ({ width, height }) => width * height)
      .otherwise(() => 0);`,
  },
  "arrays and a guard": {
    sample: "[n % 11, n % 13, n % 17].slice(0, n % 4)",
    typeTest: "Array.isArray",
    match: `return match (value) {
      [] => 0,
      [only] => only,
      [first, second] if (first > second) => first - second,
      [first, second, ...] => first + second,
    };`,
    byHand: `
      if (value.length === 0) return 0;
      if (value.length === 1) return value[0];
      if (value.length === 2 && value[0] > value[1]) return value[0] - value[1];
      return value[0] + value[1];`,
    tsPattern: `return match(value)
      .with([], () => 0)
      .with([P._], ([only]) => only)
      .with([P._, P._], ([first, second]) => first > second, ([first, second]) => first - second)
      .otherwise(([first, second]) => first + second);`,
  },
  literals: {
    sample: '["get", "head", "post", "put", "delete", "trace"][n % 6]',
    match: 'return match (value) { "get" | "head" => 1, "post" | "put" => 2, "delete" => 3, _ => 0 };',
    byHand: `
      if (value === "get" || value === "head") return 1;
      if (value === "post" || value === "put") return 2;
      return value === "delete" ? 3 : 0;`,
    tsPattern: 'return match(value).with("get", "head", () => 1).with("post", "put", () => 2).with("delete", () => 3).otherwise(() => 0);',
  },
};

const imports: Record<Style, string> = {
  match: 'import { match } from "panela/macros" with { type: "macro" };',
  byHand: "",
  tsPattern: 'import { match, P } from "ts-pattern";',
};

/** What the program prints, as JSON. */
export interface Timing {
  nanoseconds: number;
  results: number[];
}

export function program(decision: Decision, style: Style, seed: number): Input {
  const code = `${imports[style]}
function decide(value) {
  ${decision[style]}
}

let state = ${seed + 1};
const values = Array.from({ length: 4096 }, () => {
  const n = (state = (state * 48271) % 2147483647);
  return ${decision.sample};
});
const results = new Int32Array(values.length);

function decideAll() {
  for (let index = 0; index < values.length; index++) results[index] = decide(values[index]);
}

function nanosecondsPerCall(ms) {
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < ms; calls += values.length) decideAll();
  return ((performance.now() - start) * 1e6) / calls;
}

nanosecondsPerCall(50);
console.log(JSON.stringify({ nanoseconds: nanosecondsPerCall(100), results: [...results] }));
`;
  return { entry: "decide.mjs", code };
}
