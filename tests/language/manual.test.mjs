// Runs each example of the language's manual. One that starts with a file's name is a module for the next.
import fs from "node:fs";
import path from "node:path";
import { check, checkError } from "../support/expand.mjs";
import { checkout } from "../support/project.mjs";

for (const page of ["docs/language.md", "docs/sweet-js.md"]) {
  const text = fs.readFileSync(path.join(checkout, page), "utf8");
  let files;
  for (const { 1: source, index } of text.matchAll(/^```js\n(.*?)^```/gms)) {
    const filename = /^\/\/ (\S+\.s?js)\n/.exec(source)?.[1];
    if (filename) {
      files = { ...files, [filename]: source };
      continue;
    }
    const name = `${page}:${text.slice(0, index).split("\n").length}`;
    if (/\/\/ error$/m.test(source)) checkError(name, source, /./, { files });
    else check(name, source, [...source.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line), { files });
    files = undefined;
  }
}
