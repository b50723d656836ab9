// Random programs of nested scopes and macros, each written twice: with a distinct name for every variable, and with
// the same three names used wherever the rules of hygiene allow. The first is expanded by plain substitution, here.
import assert from "node:assert/strict";
import { test } from "node:test";
import { expand, runExpanded } from "../support/expand.mjs";
import { seededRandom } from "../support/random.mjs";

const spellings = ["a", "b", "a$1"];

// How to declare `x` with a value before the statements `body`. Each makes a scope of its own.
const binders = [
  (x, value, body) => `{ let ${x} = ${value}; ${body} }`,
  (x, value, body) => `{ const [${x}] = [${value}]; ${body} }`,
  (x, value, body) => `{ let { ${x} = ${value} } = { }; ${body} }`,
  (x, value, body) => `{ ${body} function ${x}() { return ${value}; } }`,
  (x, value, body) => `{ class ${x} { static value = ${value}; } ${body} }`,
  (x, value, body) => `(function () { { var ${x} = ${value}; } ${body} })();`,
  (x, value, body) => `(function (${x} = ${value}) { ${body} })();`,
  (x, value, body) => `(${x} => { ${body} })(${value});`,
  (x, value, body) => `(class ${x} { static value = ${value}; static { ${body} } });`,
  (x, value, body) => `try { throw ${value}; } catch (${x}) { ${body} }`,
  (x, value, body) => `for (const ${x} of [${value}]) { ${body} }`,
];

/**
 * A piece of program is `{ clashing, distinct }`: its text with macros, and a function from the arguments of the
 * enclosing template's call to its text without them. A scope holds what can be named at some point.
 */
function generate(random) {
  let serial = 0;
  const plain = (clashing, distinct) => ({ clashing, distinct: () => distinct });

  function statements(scope, depth) {
    const pieces = random.several(1, 2, () => (depth <= 0 ? read : random.pick([read, bind, bind, define, call, call, splice]))(scope, depth - 1));
    return { clashing: pieces.map((piece) => piece.clashing).join("\n"), distinct: (call) => pieces.map((piece) => piece.distinct(call)).join("\n") };
  }

  function read(scope) {
    const spelling = random.pick(spellings);
    const show = random.pick([(x) => `show(${x});`, (x, key) => `show({ ${x} }[${JSON.stringify(key)}]);`]);
    const variable = scope.variables[spelling];
    if (!variable) return plain(`show(typeof ${spelling});`, 'show("undefined");');
    return { clashing: show(spelling, spelling), distinct: (call) => show(variable(call), variable(call)) };
  }

  function bind(scope, depth) {
    const [spelling, binder, value] = [random.pick(spellings), random.pick(binders), ++serial];
    // A template's variable is a new one in each call.
    const variable = (call) => `v${value}_${callOf(call, scope.template)?.serial ?? 0}`;
    const body = statements({ ...scope, variables: { ...scope.variables, [spelling]: variable } }, depth);
    return {
      clashing: binder(spelling, value, body.clashing),
      distinct: (call) => binder(variable(call), value, body.distinct(call)),
    };
  }

  function define(scope, depth) {
    const macro = { name: `m${++serial}` };
    macro.template = statements({ ...scope, template: macro }, depth);
    // Half of the macros take a block, which is expanded with the call; the rest take tokens, which are not.
    const pattern = random.pick([`$${macro.name}:block`, `$${macro.name}`]);
    const rest = statements({ ...scope, macros: [...scope.macros, macro] }, depth);
    return {
      clashing: `{ macro ${macro.name} { rule { ${pattern} } => { { ${macro.template.clashing} } } }\n${rest.clashing} }`,
      distinct: (call) => `{ ${rest.distinct(call)} }`,
    };
  }

  function call(scope, depth) {
    if (scope.macros.length === 0) return bind(scope, depth);
    const [macro, argument] = [random.pick(scope.macros), statements(scope, depth)];
    return {
      clashing: `${macro.name} { ${argument.clashing} }`,
      distinct: (outer) => `{ ${macro.template.distinct({ macro, outer, serial: ++serial, argument: () => argument.distinct(outer) })} }`,
    };
  }

  function splice(scope) {
    if (!scope.template) return read(scope);
    return { clashing: `$${scope.template.name}`, distinct: (call) => `{ ${callOf(call, scope.template).argument()} }` };
  }

  const callOf = (call, macro) => (call && call.macro !== macro ? callOf(call.outer, macro) : call);
  const program = define({ variables: {}, macros: [] }, 4);
  return { clashing: program.clashing, distinct: program.distinct() };
}

const prelude = '"use strict"; const show = (x) => console.log(x.value ?? (typeof x === "function" ? x() : x));\n';

test("an expansion behaves like the same program with all names distinct", async () => {
  let renamed = 0;
  for (let seed = 1; seed <= 300; seed++) {
    const { clashing, distinct } = generate(seededRandom(seed));
    const code = expand(prelude + clashing);
    assert.equal(await runExpanded(code), await runExpanded(prelude + distinct), `seed ${seed}:\n${clashing}\nexpands to:\n${code}`);
    if (/b\$\d/.test(code)) renamed++;
  }
  assert.ok(renamed > 50, `only ${renamed} programs had a clash`);
});
