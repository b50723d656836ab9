// Each fixture is expanded and given to both compilers. They must refuse the lines marked `// error`, and no others.
import assert from "node:assert/strict";
import fs from "node:fs";
import { SourceMap } from "node:module";
import path from "node:path";
import { test } from "node:test";
import { transformSync } from "panela";
import { checkout, createProject } from "../support/project.mjs";

const folder = path.join(checkout, "tests/standard/fixtures");
const strict = { strict: true, noUnusedLocals: true, noUnusedParameters: true, allowUnreachableCode: false, noImplicitReturns: true };
const basic = { target: "es2020", lib: ["es2020", "dom"], module: "esnext", moduleResolution: "bundler", jsx: "preserve", types: [], noEmit: true, skipLibCheck: true };

for (const compiler of ["typescript", "typescript-native"]) {
  for (const noUncheckedIndexedAccess of [false, true]) {
    test(`${compiler}${noUncheckedIndexedAccess ? " with noUncheckedIndexedAccess" : ""}`, (t) => {
      const project = createProject(t, { "tsconfig.json": { compilerOptions: { ...basic, ...strict, noUncheckedIndexedAccess } } });
      const [wanted, maps] = [[], {}];
      for (const name of fs.readdirSync(folder)) {
        const source = fs.readFileSync(path.join(folder, name), "utf8");
        const { code, map } = transformSync(source, { filename: name, root: project.root });
        project.write({ [name]: code });
        maps[name] = new SourceMap(JSON.parse(map));
        wanted.push(...source.split("\n").flatMap((line, index) => (line.endsWith("// error") ? [`${name}:${index + 1}`] : [])));
      }

      const { stdout, stderr } = project.node([path.join(checkout, "node_modules", compiler, "bin/tsc"), "--pretty", "false"]);
      const found = [];
      const report = stdout.replace(/^(\S+)\((\d+),(\d+)\)/gm, (_, name, line, column) => {
        found.push(`${name}:${maps[name].findEntry(line - 1, column - 1).originalLine + 1}`);
        return found.at(-1);
      });
      assert.deepEqual([...new Set(found)].sort(), wanted.sort(), report + stderr);
      assert.match(report, /Type '\{ kind: "line"; \}' does not satisfy/, "the error names the missing case");
    });
  }
}
