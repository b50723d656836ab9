// Follows the README and pages of the manual from top to bottom, as a reader would.
//
// A block that starts with `// path` is saved there. Any other is a program: it must print what its `// →` comments say,
// and a line that ends in `// error` must be the one that is refused.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { checkout, createProject, printed } from "../support/project.mjs";

const importAll = 'import "panela/macros" with { type: "macro" }; ';
const tsconfig = {
  compilerOptions: { strict: true, noUnusedLocals: true, target: "es2022", module: "nodenext", types: [] },
  include: ["main.ts"],
};

const read = (page) => fs.readFileSync(path.join(checkout, page), "utf8");

function blocksOf(page) {
  const text = read(page);
  return [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(({ 1: language, 2: code, index }) => ({
    language,
    code,
    file: /^\/\/ (\S+\.\w+)\n/.exec(code)?.[1],
    place: `${page}:${text.slice(0, index).split("\n").length}`,
  }));
}

function save(project, { file, language, code }) {
  project.write({ [file]: language === "jsonc" ? code.replace(/.*\n/, "") : code });
}

function checkProgram(project, { language, code }) {
  const main = `main.${language}`;
  const lines = code.split("\n");
  const marked = lines.findIndex((line) => line.endsWith("// error"));

  project.write({ [main]: code });
  const { status, stdout, stderr } = project.panela(language === "ts" ? ["check", "--types"] : ["check", main]);
  const blamed = [...(stdout + stderr).matchAll(/^(?: *--> main\.[jt]s:|main\.ts\()(\d+)/gm)].map(([, line]) => Number(line));
  assert.deepEqual([status, [...new Set(blamed)]], marked < 0 ? [0, []] : [1, [marked + 1]], stdout + stderr);

  const expected = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
  if (expected.length === 0) return;
  project.write({ [main]: lines.filter((_, index) => index !== marked).join("\n") });
  const result = project.panela(["run", main]);
  assert.equal(printed(result), expected.join("\n"));
  assert.equal(result.stderr.trimEnd(), /\/\/ writes: (.*)/.exec(code)?.[1] ?? "");
}

function runCommands(project, commands) {
  // The tools are on PATH already, and nothing may come from a registry.
  const env = { npm_config_offline: "true", npm_config_audit: "false", npm_config_cache: project.path("../cache") };
  return printed(project.spawn("sh", ["-ec", commands.replace(/^npx /gm, "")], { env }));
}

const createReader = (t, files) => createProject(t, { "package.json": { type: "module" }, "tsconfig.json": tsconfig, ...files });

test("README.md", async (t) => {
  const blocks = blocksOf("README.md");
  const project = createReader(t, { "src/main.js": `${importAll}console.log(match ([42]) { [n] => n });` });
  for (const block of blocks.filter(({ language, file }) => language !== "sh" && !file)) {
    await t.test(block.place, () => checkProgram(project, block));
  }

  const builds = {
    "vite.config.mjs": "vite build --ssr src/main.js",
    "rollup.config.mjs": "rollup --config",
    "webpack.config.mjs": "webpack",
    "esbuild.mjs": "node esbuild.mjs",
  };
  for (const block of blocks.filter(({ file }) => file)) {
    await t.test(block.file, () => {
      fs.rmSync(project.path("dist"), { recursive: true, force: true });
      save(project, block);
      runCommands(project, builds[block.file]);
      assert.equal(printed(project.node(["dist/main.js"])), "42");
    });
  }
});

test("docs/standard-macros.md", async (t) => {
  const project = createReader(t);
  for (const block of blocksOf("docs/standard-macros.md")) {
    const code = block.code.includes('"panela/macros"') ? block.code : importAll + block.code;
    await t.test(block.place, () => checkProgram(project, { ...block, code }));
  }
});

for (const page of ["docs/api.md", "docs/compile-time.md"]) {
  test(page, async (t) => {
    const project = createReader(t);
    for (const block of blocksOf(page)) await t.test(block.place, () => checkProgram(project, block));
  });
}

test("docs/tutorial.md", async (t) => {
  const blocks = blocksOf("docs/tutorial.md");
  const project = createReader(t);
  // `npm install` removes from node_modules whatever package.json does not list, so Panela goes one folder up.
  fs.rmSync(project.path("node_modules"), { recursive: true });
  project.link("../.bin/panela", path.join(checkout, "dist/command/main.js"));
  for (const block of blocks.filter(({ file }) => file)) save(project, block);
  for (const block of blocks.filter(({ file }) => !file)) {
    await t.test(block.place, () => {
      if (block.language === "sh") runCommands(project, `PATH="$PWD/../.bin:$PATH"\n${block.code}`);
      else checkProgram(project, block);
    });
  }
});

test("links lead somewhere", () => {
  const anchorOf = (heading) => heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-");
  const broken = [];
  for (const page of ["README.md", ...fs.readdirSync(path.join(checkout, "docs")).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`)]) {
    for (const [link, name, anchor] of read(page).replace(/^```.*?^```/gms, "").matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = name === "" ? page : path.join(path.dirname(page), name);
      const hasAnchor = () => [...read(target).matchAll(/^#+ (.*)/gm)].some(([, heading]) => anchorOf(heading) === anchor);
      if (!fs.existsSync(path.join(checkout, target)) || (anchor && !hasAnchor())) broken.push(`${page}: ${link}`);
    }
  }
  assert.deepEqual(broken, []);
});
