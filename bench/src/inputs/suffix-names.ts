// Lets several copies of a module share one file, with their comments and layout kept.
import { parseSync, Visitor } from "oxc-parser";

/** Adds a suffix to every variable that is spelt like one of the module's top-level names. */
export function withSuffixedNames(code: string, suffix: string): string {
  const { program } = parseSync("module.mjs", code);
  const topLevel = new Set<string>();
  for (const statement of program.body) {
    if (statement.type === "FunctionDeclaration" || statement.type === "ClassDeclaration") topLevel.add(statement.id!.name);
    if (statement.type !== "VariableDeclaration") continue;
    for (const { id } of statement.declarations) if (id.type === "Identifier") topLevel.add(id.name);
  }

  const keys = new Set<object>();
  const shorthands = new Set<object>();
  const insertions = new Map<number, string>();
  const noteKey = ({ key, computed }: { key: object; computed: boolean }): void => void (computed || keys.add(key));
  new Visitor({
    MemberExpression: ({ property, computed }) => noteKey({ key: property, computed }),
    MethodDefinition: noteKey,
    PropertyDefinition: noteKey,
    Property: (property) => (property.shorthand ? void shorthands.add(property.key) : noteKey(property)),
    Identifier(node) {
      if (!topLevel.has(node.name) || keys.has(node) || insertions.has(node.end)) return;
      insertions.set(node.end, shorthands.has(node) ? `: ${node.name}${suffix}` : suffix);
    },
  }).visit(program);

  const ends = [...insertions.keys()].sort((a, b) => a - b);
  return ends.map((end, index) => code.slice(ends[index - 1], end) + insertions.get(end)).join("") + code.slice(ends.at(-1));
}
