import assert from "node:assert/strict";
import { test } from "node:test";
import { complaint, createProject, printed } from "../support/project.mjs";
import { twice } from "../support/sources.mjs";
import { assertColourRules, needsTerminal } from "../support/terminal.mjs";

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

test("colours only a terminal, and never under NO_COLOR", needsTerminal, (t) => {
  assertColourRules(createProject(t, files), ["check", "bad.js"], /bad\.js/);
});
