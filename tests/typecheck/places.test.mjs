import assert from "node:assert/strict";
import { utf16 } from "../support/sources.mjs";
import { assertFindings, withEachTypeScript } from "./support.mjs";

const macros = `function half(n: number): number { return n / 2; }
export macro halve { rule { ($x:expr) } => { half($x) + half($x) } }
export macro shout { rule { ($x:expr) } => { $x.toUpperCase() } }
export macro loudly { rule { ($x:expr) } => { shout($x) + "!" } }
export macro steps { rule { ($x:expr) } => { {
  const first = 1;
  const second: string = first + $x;
} } }
`;
const imports = 'import { halve, loudly, steps } from "./macros" with { type: "macro" };';

withEachTypeScript(
  "places errors in plain code, in arguments and in generated code",
  {
    "src/macros.ts": macros,
    "src/main.ts": `${imports}
export const a = halve(4), b: string = 1;
export const c = halve(
  "four");
export const d = "😀é" + loudly(4);
`,
    "src/plain.ts": '/* 😀é */ export const f: (n: number) => void = (s: string) => s;\n',
  },
  (project) => {
    const output = assertFindings(project, [
      "src/main.ts(2,28) TS2322",
      "src/main.ts(4,3) TS2345",
      "src/main.ts(5,26) TS2339",
      "  in `shout`, called at src/macros.ts:4:47, with its template at src/macros.ts:3:49",
      "  in `loudly`, called at src/main.ts:5:26, with its template at src/macros.ts:4:47",
      "src/plain.ts(1,24) TS2322",
      "  Types of parameters 's' and 'n' are incompatible.",
      "    Type 'number' is not assignable to type 'string'.",
    ]);
    assert.match(output, /^src\/main\.ts\(2,28\): error TS2322: Type 'number' is not assignable to type 'string'\.$/m);
  },
);

const saved = `${imports}\r\n\r\nexport const a = halve("x");\r\n`;

withEachTypeScript(
  "counts lines and columns in files as people save them",
  {
    "src/macros.ts": macros,
    "src/bom.ts": `\uFEFF${saved.replaceAll("\r\n", "")}`,
    "src/latin.ts": Buffer.from("// a caf\xE9 with no macro\nexport const a: string = 1;", "latin1"),
    "src/plain.ts": "\uFEFFexport const a: string = 1;",
    "src/wide.ts": utf16(saved),
  },
  (project) => assertFindings(project, ["src/bom.ts(1,95) TS2345", "src/latin.ts(2,14) TS2322", "src/plain.ts(1,14) TS2322", "src/wide.ts(3,24) TS2345"]),
);

withEachTypeScript(
  "@ts-expect-error covers all that its line expands to",
  {
    "src/macros.ts": macros,
    "src/main.ts": `${imports}
// @ts-expect-error
steps(1)
halve(1);
  // @ts-expect-error
halve(2);
`,
  },
  (project) => assertFindings(project, ["src/main.ts(5,3) TS2578"]),
);
