import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { checkout, complaint, printed } from "../support/project.mjs";
import { assertWorks, createConsumer } from "./installed.mjs";

test("a packed file", async (t) => {
  const project = createConsumer(t);
  // The build has been made already.
  const packing = project.spawn("npm", ["pack", "--ignore-scripts", "--json", "--pack-destination", project.root], { cwd: checkout });
  const [{ filename, files }] = JSON.parse(printed(packing));
  const addon = project.path("node_modules/panela/dist/panela.node");
  const withoutRust = process.env.PATH.split(path.delimiter).filter((folder) => !fs.existsSync(path.join(folder, "cargo")));
  const env = { PATH: [path.dirname(process.execPath), ...withoutRust].join(path.delimiter) };

  await t.test("holds the build and nothing else of the checkout", () => {
    const others = files.map((file) => file.path).filter((name) => !/^(dist\/|npm\/(macros\/|compile-time)|LICENSE$|README\.md$)/.test(name));
    assert.deepEqual(others, ["package.json"]);
  });

  await t.test("installs alone, and runs with no Rust and no install script", () => {
    printed(project.spawn("npm", ["install", "--offline", "--ignore-scripts", `./${filename}`], { env }));
    assert.deepEqual(fs.readdirSync(project.path("node_modules")).filter((name) => !name.startsWith(".")), ["panela"]);
    assertWorks(project, { env });
  });

  await t.test("says what to do about a foreign binary", () => {
    fs.writeFileSync(addon, "a library for some other system");
    assert.match(complaint(project.spawn("panela", ["main.js"])), /cannot be loaded on this .*Install Panela from its git URL/s);
  });

  await t.test("says what to do about a missing binary", () => {
    fs.rmSync(addon);
    assert.match(complaint(project.node(["build.mjs"])), /native addon is missing.*without --ignore-scripts/s);
  });
});
