// Scope analysis on real code. Every scope of a library gets a macro call whose template mentions the globals named like
// that scope's variables, which forces them all to be renamed. The library must still give the same answers.
import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { parseSync, Visitor } from "oxc-parser";
import { expand } from "../support/expand.mjs";

const require = createRequire(import.meta.url);

const libraries = {
  "lodash/lodash.js": (_) => [
    _.chain(_.range(40)).filter((n) => n % 3).groupBy((n) => n % 4).mapValues(_.sum).value(),
    _.merge(_.cloneDeep({ a: [{ b: new Date(0) }], m: new Map([[1, /x/g]]) }), { a: [{ c: 2 }] }),
    _.template("<% _.each(names, (n) => { %><%- n %>;<% }) %>")({ names: ["<a>", "b"] }),
    _.orderBy([{ n: "b", v: 1 }, { n: "a", v: 1 }, { n: "c", v: 2 }], ["v", "n"], ["desc", "asc"]),
    [_.camelCase("Crème brûlée"), _.curry((a, b, c) => [a, b, c])(1)(_, 3)(2), _.set({}, "a[1].b", 1), _.xorWith([[1], [2]], [[2]], _.isEqual)],
  ],
  "@babel/parser": (parser) => {
    const source = fs.readFileSync(new URL("../../npm/expander.ts", import.meta.url), "utf8");
    return JSON.stringify(parser.parse(source, { sourceType: "module", plugins: ["typescript"], tokens: true }));
  },
};

for (const [name, exercise] of Object.entries(libraries)) {
  test(`${name} works with every local renamed`, () => {
    const source = fs.readFileSync(require.resolve(name), "utf8");
    const { probed, names } = withProbes(source);
    const code = expand(probed, { filename: "library.cjs" });

    assert.ok(names.size > 300, `only ${names.size} names`);
    assert.deepEqual(scopesOf(code).flatMap((scope) => [...scope.names].filter((local) => names.has(local))), []);

    const module = { exports: {} };
    new Function("module", "exports", "require", code).call(module.exports, module, module.exports, require);
    assert.deepEqual(exercise(module.exports), exercise(require(name)));
  });
}

function withProbes(source) {
  const scopes = scopesOf(source).filter(({ names }) => names.size > 0).sort((a, b) => a.end - b.end);
  const macros = scopes.map(({ names }, index) => `macro probe_${index} { rule { } => { if (false) [${[...names]}]; } }\n`);
  const pieces = scopes.map(({ end }, index) => `${source.slice(scopes[index - 1]?.end ?? 0, end)};probe_${index}\n`);
  // In a function of its own, the library's top-level variables are not in the macros' scope.
  const probed = `${macros.join("")}(function () {\n${pieces.join("")}${source.slice(scopes.at(-1).end)}\n}).call(this);`;
  return { probed, names: new Set(scopes.flatMap(({ names }) => [...names])) };
}

/** For each block, where it ends and what it declares, with the parameters or loop variables whose body it is. */
function scopesOf(code) {
  const { program } = parseSync("library.cjs", code);
  const scopes = new Map();
  const declare = (block, patterns) => {
    if (block.type !== "BlockStatement" && block.type !== "Program") return;
    if (!scopes.has(block)) scopes.set(block, { end: block === program ? code.length : block.end - 1, names: new Set() });
    for (const name of patterns.flatMap(boundNames)) scopes.get(block).names.add(name);
  };
  const block = (node) => declare(node, node.body);
  const callable = (node) => declare(node.body, [node.id, ...node.params]);
  const loop = (node) => declare(node.body, [node.init ?? node.left].filter((head) => head?.declarations));
  new Visitor({
    Program: block, BlockStatement: block, CatchClause: (node) => declare(node.body, [node.param]),
    FunctionDeclaration: callable, FunctionExpression: callable, ArrowFunctionExpression: callable,
    ForStatement: loop, ForInStatement: loop, ForOfStatement: loop,
  }).visit(program);
  return [...scopes.values()];
}

function boundNames(node) {
  switch (node?.type) {
    case "Identifier": return [node.name];
    case "VariableDeclaration": return node.declarations.flatMap(({ id }) => boundNames(id));
    case "FunctionDeclaration": case "ClassDeclaration": return boundNames(node.id);
    case "ObjectPattern": return node.properties.flatMap((property) => boundNames(property.value ?? property));
    case "ArrayPattern": return node.elements.flatMap(boundNames);
    case "AssignmentPattern": return boundNames(node.left);
    case "RestElement": return boundNames(node.argument);
    default: return [];
  }
}
