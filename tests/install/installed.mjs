// What must hold of Panela in a project that has installed it.
import assert from "node:assert/strict";
import path from "node:path";
import { checkout, createProject, printed } from "../support/project.mjs";
import { importMacros, twice } from "../support/sources.mjs";

export function createConsumer(t) {
  const files = {
    "macros.js": `export ${twice}`,
    "main.js": `${importMacros("twice", "./macros.js")}\n${importMacros("match", "panela/macros")}\nconsole.log(match (twice(21)) { 42 => "yes", _ => "no" });`,
    "build.mjs": `import { build } from "esbuild";
      import panela from "panela/esbuild";
      await build({ entryPoints: ["main.js"], bundle: true, outfile: "bundle.js", plugins: [panela()] });`,
  };
  const project = createProject(t, files, { bare: true });
  project.link("../node_modules/esbuild", path.join(checkout, "node_modules/esbuild"));
  return project;
}

export function assertWorks(project, options) {
  assert.equal(printed(project.spawn(project.path("node_modules/.bin/panela"), ["run", "main.js"], options)), "yes");
  printed(project.spawn(project.path("node_modules/.bin/panela"), ["explain", "main.js", "--html", "steps.html"], options));
  assert.match(project.read("steps.html"), /<style>.+"macro":"twice".+<script type="module">.+addEventListener/s);
  printed(project.node(["build.mjs"], options));
  assert.equal(printed(project.node(["bundle.js"])), "yes");
}
