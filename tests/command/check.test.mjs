import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { complaint, createProject, printed } from "../support/project.mjs";
import { twice } from "../support/sources.mjs";

const files = {
  "good.js": `${twice}\ntwice(1);`,
  "warns.js": 'macro old { case { $name } => { warn("going away", #{ $name }); return #{ 1 }; } }\nold;',
  "bad.js": `${twice}\ntwice[1];`,
  "worse.js": `${twice}\n\n(`,
};

test("is silent about a good file", (t) => {
  const result = createProject(t, files).panela(["check", "good.js"]);
  assert.deepEqual([printed(result), result.stderr], ["", ""]);
});

test("prints a warning, and succeeds", (t) => {
  const result = createProject(t, files).panela(["check", "warns.js"]);
  assert.equal(printed(result), "");
  assert.match(result.stderr, /going away.*warns\.js:2:/s);
});

test("reports the errors of all files, and fails", (t) => {
  assert.match(complaint(createProject(t, files).panela(["check", "bad.js", "good.js", "worse.js"])), /bad\.js:2:.*worse\.js:3:/s);
});

const canMakeTerminal = spawnSync("script", ["--version"], { encoding: "utf8" }).stdout?.includes("util-linux");

test("colours only a terminal, and never under NO_COLOR", { skip: !canMakeTerminal && "needs util-linux's script" }, (t) => {
  const project = createProject(t, files);
  const isColoured = (text) => text.includes("\u001B[");
  const onTerminal = (NO_COLOR) => {
    const { stdout } = project.spawn("script", ["-qc", "panela check bad.js", "/dev/null"], { env: { NO_COLOR, TERM: "xterm" } });
    assert.match(stdout, /bad\.js/);
    return stdout;
  };
  assert.equal(isColoured(onTerminal(undefined)), true);
  assert.equal(isColoured(onTerminal("1")), false);
  assert.equal(isColoured(complaint(project.panela(["check", "bad.js"], { env: { NO_COLOR: undefined } }))), false);
});
