// Importing, exporting and passing on macros.
import assert from "node:assert/strict";
import { test } from "node:test";
import { check, checkError, expand, refusal } from "../support/expand.mjs";
import { createProject } from "../support/project.mjs";
import { constantMacro, importMacros } from "../support/sources.mjs";

const asMacros = 'with { type: "macro" };';
const exported = (name, expression) => `export ${constantMacro(name, expression)}\n`;

const control = {
  "control.js": `
    export macro unless { rule { ($c:expr) $b:block } => { if (!$c) $b } }
    export macro dbg { rule { ($e:expr) } => { console.log($string($e), $e) } }
    export operator (|>) 1 left { $x, $f } => #{ $f($x) }
    export macroclass range { rule { $from:num to $to:num } }
    export metamorph digits: expr { rule { $d:num $rest:digits } => { $d + $rest } rule { } => { "" } }
    ${constantMacro("hidden", '"private"')}
    export macro shown { rule { } => { hidden } }
  `,
};

check("named imports of every kind, with renaming", `
  ${importMacros("unless, dbg as log, (|>), range, digits", "./control.js")}
  macro span { rule { $r:range } => { $r$to - $r$from } }
  macro glued: expr { rule { ($d:digits) } => { $d } }
  unless (false) { log(-2 |> Math.abs); }
  console.log(span 2 to 5, glued(1 2), typeof dbg, typeof shown);
`, ["-2 |> Math.abs 2", "3 12 undefined undefined"], { files: control });

check("a bare import brings every exported macro, which may use private ones", `
  import "./control.js" ${asMacros}
  const hidden = "mine";
  shown |> console.log;
  console.log(hidden);
`, ["private", "mine"], { files: control });

check("an operator can be renamed", `${importMacros("(|>) as into", "./control.js")} 1 into console.log;`, "1", { files: control });

check("macros are passed on by name or all at once, and otherwise are private to the importer", `
  import "./top.js" ${asMacros}
  console.log(a, renamed, viaPrivate, typeof b, typeof c);
`, "1 2 3 undefined undefined", {
  files: {
    "a.js": exported("a", 1),
    "b.js": exported("b", 2) + exported("c", 3),
    "middle.js": `export * from "./a.js" ${asMacros} export { b as renamed } from "./b.js" ${asMacros}`,
    "top.js": `export * from "./middle.js" ${asMacros} ${importMacros("c", "./b.js")} ${exported("viaPrivate", "c")}`,
  },
});

check("one macro may arrive by two routes", `
  import "./left.js" ${asMacros}
  import "./right.js" ${asMacros}
  console.log(a);
`, "1", { files: { "a.js": exported("a", 1), "left.js": `export * from "./a.js" ${asMacros}`, "right.js": `export * from "./a.js" ${asMacros}` } });

check("a module uses its own macros, and has run-time exports beside them", `
  ${importMacros("two", "./mixed.js")}
  import four, { three } from "./mixed.js";
  console.log(two, three, four);
`, "2 3 4", { files: { "mixed.js": `${exported("two", 2)} export const three = two + 1; export default two * two;` } });

check("a macro can define an exported macro", `${importMacros("five", "./made.js")} console.log(five);`, "5", {
  files: { "made.js": "macro constant { rule { $name $v } => { export macro $name { rule { } => { $v } } } }\nconstant five 5" },
});

check("sweet.js's export, ended by a semicolon or the line, drops the module's run-time code", `
  ${importMacros("one, class", "./old.js")}
  console.log(one, class);
`, "undefined keyword", {
  files: { "old.js": 'var helper = console.log("ran");\nmacro one { rule { } => { typeof helper } }\nexport one;\nlet class = macro { rule { } => { "keyword" } }\nexport class\n' },
});

check("the modules option reaches every file", 'import "./other.js"; console.log(shown);', ["1", "private"], {
  files: { ...control, "other.js": "1 |> console.log;" },
  modules: ["./control.js"],
});

test("a macro import is removed, unless the module exports no macro", (t) => {
  const { root } = createProject(t, { ...control, "bun.js": "export function random() { return 4; }" }, { bare: true });
  const code = expand(`${importMacros("shown", "./control.js")}\n${importMacros("random", "./bun.js")}\nrandom(shown);`, { root });
  assert.match(code, /^\s*import \{ random \} from "\.\/bun\.js" with \{\s*type: "macro"\s*\};\s*random\("private"\);\s*$/);
});

checkError("a misspelt name gets a suggestion", `\n${importMacros("unles", "./control.js")} // error`, /`unless`/, { files: control });
checkError("a private macro cannot be imported", `\n${importMacros("hidden", "./control.js")} // error`, /hidden/, { files: control });
checkError("a missing module is an error at the import", `\n${importMacros("a", "./absent.js")} // error`, /absent\.js/, { files: {} });

checkError("a cycle of macro imports is printed", importMacros("a", "./a.js"), /a\.js.*b\.js.*c\.js.*a\.js/s, {
  files: {
    "a.js": importMacros("b", "./b.js") + exported("a", 1),
    "b.js": importMacros("c", "./c.js") + exported("b", 1),
    "c.js": importMacros("a", "./a.js") + exported("c", 1),
  },
});

test("an error in a module is reported in that module", (t) => {
  const project = createProject(t, { "broken.js": "\n\nexport macro m { rule }" }, { bare: true });
  const { file, line } = refusal(importMacros("m", "./broken.js"), { root: project.root });
  assert.deepEqual([file, line], [project.path("broken.js"), 3]);
});
