import { assertFindings, withEachTypeScript } from "./support.mjs";

withEachTypeScript(
  "what only macros use is not unused",
  {
    "src/tools.ts": "export const one = 1, two = 2;\nexport interface Shape { sides: number }",
    "src/macros.ts": `import { one, type Shape } from "./tools";
let calls = 0;
function tally(shape: Shape) { return shape.sides; }
export macro count { rule { } => { (calls += tally({ sides: one } as Shape)) } }
export macro scratch { rule { $name:ident } => { const spare = 1, [$name, $concat(set_, $name)] = [1, 2]; } }
`,
    "src/main.ts": `import { count, scratch } from "./macros" with { type: "macro" };
import { one, two } from "./tools";
const onlyInTemplate = 1;
macro neverCalled { rule { } => { onlyInTemplate + one + two } }
macro named { case { _ ($x:expr) } => { return [makeValue(sourceText(#{ $x }), #{ here })]; } }
meta const onlyAtCompileTime = 2;
scratch value
export function f(parameter: number) {
  const { local } = { local: 1 };
  return [count, value, named(parameter), named(local)];
}
`,
  },
  (project) => assertFindings(project, []),
);

withEachTypeScript(
  "what nothing uses is still reported",
  {
    "src/main.ts": `macro swap { rule { ($a:ident, $b:ident) } => { { const tmp = $a; $a = $b; $b = tmp; } } }
macro drop { rule { ($x:expr) } => { 0 } }
const tmp = 1; // tmp
export function f(a: number, b: number) {
  const idle = "idle";
  swap(a, b)
}
export function g(idle: number) { return drop(idle); }
`,
  },
  (project) => assertFindings(project, ["src/main.ts(3,7) TS6133", "src/main.ts(5,9) TS6133"]),
);

const library = (name, manifest, files) =>
  Object.fromEntries(Object.entries({ "package.json": { name, type: "module", ...manifest }, ...files }).map(([file, text]) => [`node_modules/${name}/${file}`, text]));

withEachTypeScript(
  "macro libraries raise no errors, and a typed one checks its arguments",
  {
    ...library("typed", { exports: "./index.ts" }, {
      "index.ts": "const idle = 1;\nfunction loose(x) { return x; }\nfunction double(n: number) { return n * 2; }\nexport macro twice { rule { ($x:expr) } => { double(loose(1) && $x) + double($x) } }",
    }),
    ...library("untyped", { exports: "./index.js" }, { "index.js": "const base = 1;\nexport macro first { rule { } => { base } }" }),
    ...library("declared", { exports: { types: "./index.d.ts", default: "./index.js" } }, {
      "index.js": "let base = 2;\nexport macro second { rule { } => { base++ } }",
      "index.d.ts": "export {};",
    }),
    "src/all.ts": ["typed", "untyped", "declared"].map((name) => `export * from "${name}" with { type: "macro" };`).join("\n"),
    "src/direct.ts": `${["typed", "untyped", "declared"].map((name) => `import "${name}" with { type: "macro" };`).join("\n")}\nexport const sum = twice(first) + second;`,
    "src/main.ts": 'import "./all.ts" with { type: "macro" };\nexport const sum = first + second + twice("x");',
  },
  (project) => assertFindings(project, ["src/main.ts(2,43) TS2345"]),
);
