// `size` functions that each use a swap, an unless and a custom operator. It is ES5, which is all that sweet.js reads.
import { requirePeer } from "../packages.js";
import { type Generate, repeat } from "./workload.js";

export const definitions = [
  "macro swap { rule { ($a:ident, $b:ident) } => { var tmp = $a; $a = $b; $b = tmp } }\n",
  "macro unless { rule { ($test:expr) { $body ... } } => { if (!($test)) { $body ... } } }\n",
  "operator (|>) 1 left { $value, $step } => #{ $step($value) }\n",
];

export const helper = "function twice(n) { return n * 2; }\n";

/** The caller has a `tmp` too, so an expander without hygiene gives other results. */
export function functionWithMacros(constant: number): string {
  return `function (a, b) {
  var tmp = a + ${constant};
  swap(tmp, b);
  unless (tmp > b) {
    b = b - tmp;
  }
  return tmp * 3 + b |> twice;
}`;
}

export function functionByHand(constant: number): string {
  return `function (a, b) {
  var tmp = a + ${constant};
  var held = tmp; tmp = b; b = held;
  if (!(tmp > b)) {
    b = b - tmp;
  }
  return twice(tmp * 3 + b);
}`;
}

function file(preamble: string, write: (constant: number) => string): Generate {
  return (size, seed) => ({
    entry: "functions.cjs",
    code: preamble + helper + repeat(size, (index) => `exports.f${seed}_${index} = ${write(seed + index)};\n`),
  });
}

export const withMacros = file(definitions.join(""), functionWithMacros);
export const byHand = file("", functionByHand);

export async function observe(output: string): Promise<unknown> {
  const functions: Record<string, (a: number, b: number) => number> = requirePeer(output);
  return Object.entries(functions).map(([name, run]) => [name, run(7, 2), run(2, 1e6)]);
}
