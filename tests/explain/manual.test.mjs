// Runs the sessions in the manual's page on debugging. A block that starts with `// path` is a file, less that line.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { checkout, createProject } from "../support/project.mjs";

const page = fs.readFileSync(path.join(checkout, "docs/debugging.md"), "utf8");
const files = Object.fromEntries([...page.matchAll(/^```js\n\/\/ (\S+)\n(.*?)^```/gms)].map(([, name, text]) => [name, text]));

for (const [, command, output] of page.matchAll(/^```console\n\$ (.*?)\n(.*?)^```/gms)) {
  test(`docs/debugging.md: ${command}`, (t) => {
    const { stdout, stderr } = createProject(t, files).spawn("sh", ["-c", command]);
    assert.equal(stdout + stderr, output);
  });
}
