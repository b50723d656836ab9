// `size` copies of three.js's three.core.js, with one macro call added or with none.
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { peerPath } from "../packages.js";
import { withSuffixedNames } from "./suffix-names.js";
import { type Generate, repeat, type Workload } from "./workload.js";

const copies = [fs.readFileSync(peerPath("three/build/three.core.js"), "utf8")];

function library(size: number): string {
  return repeat(size, (index) => (copies[index] ??= withSuffixedNames(copies[0]!, `_${index}`)));
}

function file(before: string, after: (seed: number) => string): Generate {
  return (size, seed) => ({ entry: "three.core.mjs", code: before + library(size) + after(seed) });
}

const definition = "macro square { rule { ($n:expr) } => { $n * $n } }\n";
const untouched = file("", (seed) => `// ${seed}\n`);

export const oneCall: Required<Workload> = {
  withMacros: file(definition, (seed) => `export const added = square(${seed} + 1);\n`),
  byHand: file("", (seed) => `export const added = (${seed} + 1) * (${seed} + 1);\n`),
  observe,
};

export const noMacro: Required<Workload> = { withMacros: untouched, byHand: untouched, observe };

async function observe(output: string): Promise<unknown> {
  const three = await import(pathToFileURL(output).href);
  const knot = new three.TorusKnotGeometry(2, 0.5, 16, 4);
  knot.applyMatrix4(new three.Matrix4().makeRotationFromEuler(new three.Euler(1, 2, 3)).invert());
  return { exports: Object.keys(three), added: three.added, points: [...knot.attributes.position.array] };
}
