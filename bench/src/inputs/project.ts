// An application of `size` modules in a tree, a hundred to a folder. Every tenth imports and uses macros.
import assert from "node:assert/strict";
import { runNode } from "../run-node.js";
import { definitions, functionByHand, functionWithMacros, helper } from "./rules.js";
import { type Generate, repeat } from "./workload.js";

const functionsInModule = 5;
const importsInModule = 4;
const macroImport = 'import { swap, unless, (|>) } from "../macros.js" with { type: "macro" };\n';

const pathOf = (index: number): string => `part${Math.floor(index / 100)}/module${index}.js`;

/** Its result needs every function and every import, so that tree shaking drops nothing. */
function moduleText(index: number, size: number, seed: number, usesMacros: boolean): string {
  const children = Array.from({ length: importsInModule }, (_, nth) => index * importsInModule + nth + 1).filter((child) => child < size);
  const write = usesMacros ? functionWithMacros : functionByHand;
  return [
    usesMacros ? macroImport : "",
    ...children.map((child) => `import { total as total${child} } from "../${pathOf(child)}";\n`),
    helper,
    repeat(functionsInModule, (nth) => `const step${nth} = ${write(seed + index + nth)};\n`),
    "export function total(n) {\n",
    `  return n${repeat(functionsInModule, (nth) => ` + step${nth}(n, ${nth * 500})`)}`,
    ...children.map((child) => ` + total${child}(n + 1)`),
    ";\n}\n",
  ].join("");
}

function project(hasMacros: boolean): Generate {
  return (size, seed) => {
    const otherFiles: Record<string, string> = { "package.json": '{ "type": "module" }' };
    if (hasMacros) otherFiles["macros.js"] = definitions.map((definition) => `export ${definition}`).join("");
    for (let index = 0; index < size; index++) otherFiles[pathOf(index)] = moduleText(index, size, seed, hasMacros && index % 10 === 0);
    return { entry: "main.js", code: `import { total } from "./${pathOf(0)}";\nconsole.log(total(${seed}));\n`, otherFiles };
  };
}

export const withMacros = project(true);
export const byHand = project(false);

export async function observe(output: string): Promise<unknown> {
  const total = runNode(output);
  assert.match(total, /^-?\d+\n$/);
  return total;
}
