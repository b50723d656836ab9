// Hygiene across modules: a template brings along what it needs from its own module.
import assert from "node:assert/strict";
import { test } from "node:test";
import { buildAndRun, esbuild } from "../support/bundlers.mjs";
import { check, checkError, expand } from "../support/expand.mjs";
import { createProject } from "../support/project.mjs";
import { counterModule, importMacros } from "../support/sources.mjs";

const counter = { "counter.js": counterModule };
const useCounter = importMacros("count", "./counter.js");
const expandIn = (t, files, source, filename = "main.js") => expand(source, { filename, root: createProject(t, files, { bare: true }).root });

check("a template uses its module's bindings and imports of every form", `
  ${importMacros("all", "./library.js")}
  const a = 0, b = 0, c = 0, f = 0, K = 0, named = 0, fallback = 0, space = 0, open = 0, main = 0;
  console.log(all);
`, "a b c f K named default named open main", {
  files: {
    "values.js": 'export const value = "named"; export default "default";',
    "library.js": `
      import fallback, { value as named } from "./values.js";
      import * as space from "./values.js";
      export macro all { rule { } => { [a, b, c, f(), new K().name, named, fallback, space.value, open, main()].join(" ") } }
      var a = "a"; let b = "b"; const { c } = { c: "c" };
      function f() { return "f"; }
      class K { name = "K"; }
      export const open = "open";
      export default function main() { return "main"; }
    `,
  },
});

check("a template's global is not the caller's variable or import", `
  ${importMacros("largest", "./library.js")}
  import { sep as Math } from "node:path";
  console.log(largest, typeof Math);
`, "2 string", { files: { "library.js": "export macro largest { rule { } => { Math.max(1, 2) } }" } });

check("there is one instance of the module, and every form of assignment reaches it", `
  ${importMacros("change", "./state.js")}
  import { read } from "./state.js";
  import "./other.js";
  console.log(change, read());
`, ["loaded", "{ n: 14 } 14"], {
  files: {
    "state.js": `
      console.log("loaded");
      let n = 0;
      export const read = () => n;
      export macro change { rule { } => { (n++, n += 1, n = n + 1, [n] = [n + 1], { n } = { n: n + 1 }, n &&= n + 1, ++n, { n }) } }
    `,
    "other.js": `${importMacros("change", "./state.js")} change;`,
  },
});

check("a helper is called with no `this`, and seen as it is now", `
  ${importMacros("probe", "./library.js")}
  import { replace } from "./library.js";
  console.log(probe);
  replace();
  console.log(probe);
`, ["undefined", "replaced"], {
  files: {
    "library.js": `
      let helper = function () { return typeof this; };
      export function replace() { helper = () => "replaced"; }
      export macro probe { rule { } => { helper() } }
    `,
  },
});

check("helpers come through a chain of modules in other folders", `
  ${importMacros("top, passed", "./top.js")}
  console.log(top, passed);
`, "top(middle(base)) base", {
  files: {
    "deep/er/base.js": 'const helper = () => "base"; export macro base { rule { } => { helper() } }',
    "deep/middle.js": `${importMacros("base", "./er/base.js")}
      export { base as passed } from "./er/base.js" with { type: "macro" };
      const helper = (s) => "middle(" + s + ")";
      export macro middle { rule { } => { helper(base) } }`,
    "top.js": `${importMacros("middle", "./deep/middle.js")}
      export { passed } from "./deep/middle.js" with { type: "macro" };
      const helper = (s) => "top(" + s + ")";
      export macro top { rule { } => { helper(middle) } }`,
  },
});

check("a package's helpers come through its exports map, its own dependency's too", `
  ${importMacros("shout", "loud")}
  console.log(shout("a"));
`, "A!", {
  files: {
    "node_modules/loud/package.json": { name: "loud", type: "module", exports: "./src/index.js" },
    "node_modules/loud/src/index.js": `${importMacros("upper", "upper")} const mark = "!"; export macro shout { rule { ($e:expr) } => { upper($e) + mark } }`,
    "node_modules/loud/node_modules/upper/package.json": { name: "upper", type: "module", exports: "./index.js" },
    "node_modules/loud/node_modules/upper/index.js": "const up = (s) => s.toUpperCase(); export macro upper { rule { ($e:expr) } => { up($e) } }",
  },
});

check("case macros, operators and metamorphisms bring their helpers", `
  import "./library.js" with { type: "macro" };
  const tag = "mine";
  macro tagged: expr { rule { ($i:item) } => { [$i, tag] } }
  console.log(viaTemplate, viaName, 1 <+> 2, tagged(3));
`, "<a> <b> <3> [ '<3>', 'mine' ]", {
  files: {
    "library.js": `
      const tag = (s) => "<" + s + ">", other = tag;
      export macro viaTemplate { case { _ } => { return #{ tag("a") }; } }
      export macro viaName { case { _ } => { letstx $f = [makeIdent("oth" + "er", #{ here })]; return #{ $f("b") }; } }
      export operator (<+>) 12 left { $a, $b } => #{ tag($a + $b) }
      export metamorph item: expr { rule { $n:num } => { tag($n) } }
    `,
  },
});

check("a helper that a macro call declared can be used", `${importMacros("next", "./library.js")} console.log(next, next);`, "1 2", {
  files: {
    "library.js": 'const n = "other";\nmacro counter { rule { $name } => { let n = 0; export macro $name { rule { } => { ++n } } } }\ncounter next',
  },
});

check("the modules option brings helpers to files in any folder", 'import "./deep/other.js"; console.log(count("b"));', ["a1", "b2"], {
  files: { ...counter, "deep/other.js": 'console.log(count("a"));' },
  modules: ["./counter.js"],
});

check("a CommonJS caller gets its helpers", `${useCounter} console.log(count("a"), count("b"), typeof module);`, "a1 b2 object", {
  filename: "main.cjs",
  files: { ...counter, "package.json": {} },
});

const loaders = [["main.cjs", "", "require"], ["main.js", "module.exports = 1;", "require"], ["main.sjs", "require('a');", "require"], ["main.js", "", "import"], ["main.mjs", "exports;", "import"]];
for (const [filename, code, loader] of loaders) {
  test(`${filename} holding ${JSON.stringify(code)} gets helpers by ${loader}, after its directives`, (t) => {
    const output = expandIn(t, counter, `"use strict";\n${useCounter} ${code} count("a");`, filename);
    assert.match(output, loader === "require" ? /^"use strict";.*require\("\.\/counter\.js"\)/s : /^"use strict";.*import .* from "\.\/counter\.js"/s);
  });
}

test("a macro that needs nothing, or is not called, leaves no import", (t) => {
  const files = { "library.js": `${counterModule} export macro pure { rule { } => { ((tally) => Math.abs(tally))(1) } }` };
  assert.doesNotMatch(expandIn(t, files, `${importMacros("pure, count", "./library.js")} pure;`), /import|library/);
});

test("helpers that no call needs are shaken out of a bundle", async (t) => {
  const project = createProject(t, { "src/counter.js": counterModule, "src/main.js": `${useCounter} console.log(count("a"));` });
  assert.equal(await buildAndRun(esbuild, project), "a1");
  assert.doesNotMatch(project.read("dist/main.mjs"), /shaken out/);
});

const typed = {
  "typed.ts": `
    interface Pair<T> { first: T }
    enum Side { left = 4 }
    const wrap = <T>(first: T): Pair<T> => ({ first });
    export macro pair {
      rule { ($e:expr) } => {
        (<T,>(held: T, unused?: number): Pair<T> => { type Own = T; let kept!: Own; kept = held!; return wrap<T>(kept as T) satisfies Pair<T>; })($e)
      }
    }
    export macro side { rule { } => { Side.left } }
    export macro shape { rule { } => { class implements Pair<number> { declare extra: string; private readonly first: number = 1; m?(): void; } } }
  `,
};

check("a TypeScript macro serves a JavaScript caller", `
  ${importMacros("pair, side, shape", "./typed.ts")}
  const a = 1, b = 2;
  console.log(pair(a < b > (0)), side, { ...new (shape)() });
`, "{ first: true } 4 { first: 1 }", { files: typed });

test("a type that a template uses is imported as a type, and only for TypeScript", (t) => {
  const files = { "types.ts": "interface Pair { a: 1 }\nexport macro empty { rule { } => { ([] as Pair[]) } }" };
  const source = `${importMacros("empty", "./types.ts")} empty;`;
  assert.match(expandIn(t, files, source, "main.ts"), /import type \{[^}]*\} from "\.\/types\.ts"/);
  assert.doesNotMatch(expandIn(t, files, source), /import|Pair/);
});

const view = { "view.jsx": 'const Badge = () => "badge";\nexport macro badge { rule { } => { <Badge /> } }' };

check("a template's component comes along", `
  ${importMacros("badge", "./view.jsx")}
  const Badge = () => "mine";
  console.log(badge.type(), (<Badge />).type());
`, "badge mine", { filename: "main.jsx", files: view });

checkError("a template's JSX cannot go into a file that cannot hold it", `${importMacros("badge", "./view.jsx")}\nbadge; // error`, /JSX/, {
  filename: "main.ts",
  files: view,
});
