// Compares `inspect`, applied all the way down, with the ESTree that Oxc gives for the same text.
import { runInNewContext } from "node:vm";
import { parseSync } from "oxc-parser";
import { expand } from "../support/expand.mjs";

/** JSON has no literal for these values. `raw` and `regex` say the same. */
const isUnprintable = (value) => typeof value === "bigint" || value instanceof RegExp || value === Infinity;

const DUMP = `
meta const isUnprintable = ${isUnprintable};
meta function dump(value) {
  if (!Array.isArray(value)) return isUnprintable(value) ? null : value;
  if (value.constructor === Array) return value.map(dump);
  return Object.fromEntries(Object.entries(inspect(value)).map(([name, field]) => [name, dump(field)]));
}
macro dump_ { case { _ { $all:stmts } } => { return #{ \${ JSON.stringify(dump(#{ $all })) } }; } }
`;

export function inspected(code, filename) {
  const expanded = expand(`${DUMP}dump_ {\n${code}\n}`, { filename, limits: { compileTimeMs: 600_000, compileTimeBytes: 2 ** 31 } });
  const node = JSON.parse(runInNewContext(expanded));
  return normalise(node.type === "Program" ? node.body : [node]);
}

export function parsed(code, filename) {
  const { program, errors } = parseSync(filename, code, { preserveParens: false, astType: "ts", ...(filename.endsWith(".js") && { lang: "jsx" }) });
  if (errors.length > 0) throw new Error(errors[0].message);
  return normalise(program.body);
}

/** Leaves out places, and the fields that hold nothing, which a parser may have or not. */
function normalise(value) {
  if (Array.isArray(value)) return value.map(normalise);
  if (value === null || typeof value !== "object") return value;
  const isEmpty = (field) => field == null || field === false || isUnprintable(field) || (Array.isArray(field) && field.length === 0);
  const isOnlyOurs = (name) => name === "members" && value.type === "TSEnumDeclaration";
  const isKept = ([name, field]) => !["start", "end", "directive"].includes(name) && !isOnlyOurs(name) && !isEmpty(field);
  return Object.fromEntries(Object.entries(value).filter(isKept).map(([name, field]) => [name, normalise(field)]));
}
