// `size` calls of a macro that runs code: `pick(row, "id name")` becomes `{ id: row.id, name: row.name }`.
import { pathToFileURL } from "node:url";
import { type Generate, repeat } from "./workload.js";

const panelaMacro = `export macro pick {
  case { _ ($object:ident, $names:str) } => {
    const fields = unwrapSyntax(#{ $names }).split(" ").map((name) => makeIdent(name, #{ $object }));
    letstx $field ... = fields;
    return #{ ({ $( $field: $object.$field ) (,) ... }) };
  }
}
`;

const babelMacro = `const { createMacro } = require("babel-plugin-macros");

module.exports = createMacro(({ references, babel: { types: t } }) => {
  for (const { parentPath: call } of references.default) {
    const [object, names] = call.node.arguments;
    const field = (name) => t.objectProperty(t.identifier(name), t.memberExpression(t.cloneNode(object), t.identifier(name)));
    call.replaceWith(t.objectExpression(names.value.split(" ").map(field)));
  }
});
`;

function file(preamble: string, write: (names: string[]) => string, otherFiles?: Record<string, string>): Generate {
  return (size, seed) => ({
    entry: "views.mjs",
    code: preamble + repeat(size, (index) => `export const view${index} = (row) => ${write(["id", "name", `field${seed + index}`])};\n`),
    otherFiles,
  });
}

const call = (names: string[]): string => `pick(row, "${names.join(" ")}")`;

export const withMacros = file('import { pick } from "./pick.js" with { type: "macro" };\n', call, { "pick.js": panelaMacro });
export const forBabel = file('import pick from "./pick.macro.cjs";\n', call, { "pick.macro.cjs": babelMacro });
export const byHand = file("", (names) => `({ ${names.map((name) => `${name}: row.${name}`).join(", ")} })`);

export async function observe(output: string): Promise<unknown> {
  const views: Record<string, (row: object) => object> = await import(pathToFileURL(output).href);
  const row = new Proxy({}, { get: (_, key) => `the ${String(key)}` });
  return Object.entries(views).map(([name, view]) => [name, view(row)]);
}
