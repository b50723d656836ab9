// Installs the last commit from its git URL, which compiles the addon. `.ci/run` runs this; `npm test` does not.
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { checkout, printed } from "../support/project.mjs";
import { assertWorks, createConsumer } from "./installed.mjs";

test("an install from git builds a package that works", (t) => {
  const project = createConsumer(t);
  printed(project.spawn("npm", ["install", `git+${pathToFileURL(checkout)}`], { timeout: 60 * 60_000 }));
  assertWorks(project);
});
