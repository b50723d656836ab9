// Compares each fixture's report with what Panela says now. `UPDATE_FIXTURES=1` rewrites the reports: read the diff.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { transformSync } from "panela";
import { createProject } from "../support/project.mjs";
import { formatCases, projectOf, readFixtures, writeFixture } from "./fixtures.mjs";

function problemsOf(source, options) {
  try {
    return transformSync(source, options).warnings;
  } catch (error) {
    if (error instanceof SyntaxError) return [error];
    throw error;
  }
}

function reportOf(t, inputs) {
  const { files, options } = projectOf(inputs);
  const project = createProject(t, files, { bare: true });
  const problems = problemsOf(files[options.filename], { root: project.root, ...options });
  assert.notEqual(problems.length, 0, "this case has no error and no warning");
  for (const { message, file, line, column } of problems) {
    const [, name, ...position] = /--> (.*):(\d+):(\d+)$/m.exec(message);
    assert.deepEqual([file, line, column + 1], [project.path(name), ...position.map(Number)], message);
  }
  return problems.map(({ message }) => message.replace(/ +$/gm, "")).join("\n\n");
}

for (const fixture of readFixtures()) {
  describe(fixture.name, () => {
    for (const example of fixture.cases) {
      test(example.title, (t) => {
        const report = reportOf(t, example.inputs);
        if (process.env.UPDATE_FIXTURES) example.report = report;
        else assert.equal(report, example.report);
      });
    }
    test("holds its cases and nothing else", () => {
      if (process.env.UPDATE_FIXTURES) writeFixture(fixture);
      else assert.equal(fixture.text, formatCases(fixture.cases));
    });
  });
}
