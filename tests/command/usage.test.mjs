import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { complaint, createProject, printed } from "../support/project.mjs";

test("--version and --help", (t) => {
  const project = createProject(t);
  assert.equal(printed(project.panela(["--version"])), createRequire(import.meta.url)("panela/package.json").version);
  assert.match(printed(project.panela(["--help"])), /panela run .*panela check .*-o, --output OUT/s);
  assert.match(printed(project.panela(["run", "-h"])), /^Usage:\n {2}panela run .*-m, --module/s);
});

for (const [args, message] of [
  [[], /name at least one file/],
  [["chek", "a.js"], /no file or subcommand `chek`\. Did you mean `check`\?/],
  [["-m", "./m.js", "run", "a.js"], /`run` must come first/],
  [["a.js", "--root", "nowhere"], /`root` must be a folder, and .*nowhere is not one/],
  [["check"], /name at least one file to check/],
  [["run"], /name the file to run/],
  [["explain"], /name one file to explain/],
  [["explain", "a.js", "b.js"], /name one file to explain/],
  [["a.js", "--num-expands", "few"], /--num-expands takes a whole number/],
  [["a.js", "--num-expands", "1", "-c"], /--num-expands makes no source map/],
  [["--ouput", "b.js", "a.js"], /unknown flag `--ouput`\. Did you mean `--output`\?/],
  [["a.js", "-o"], /-o needs a value/],
  [["a.js", "-o", "-c"], /-o needs a value/],
  [["a.js", "-o", "b.js", "-o", "c.js"], /--output can be given only once/],
  [["a.js", "--watch=yes"], /--watch takes no value/],
  [["a.js", "-w"], /--watch needs input files and --output/],
  [["a.js", "-s"], /either files or --stdin/],
  [["a.js", "--filename", "b.ts"], /--filename goes with --stdin/],
  [["a.js", "--config", "{"], /--config must be JSON/],
  [["a.js", "--limit", "nesting"], /--limit takes a name and a whole number/],
  [["a.js", "--limit", "nestin=1"], /Did you mean `nesting`\?/],
]) {
  test(`panela ${args.join(" ")} is a usage error`, (t) => {
    assert.match(complaint(createProject(t).panela(args), 2), message);
  });
}
