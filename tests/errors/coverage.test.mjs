// Fails when a message is added to the crates without a fixture that shows it.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { checkout } from "../support/project.mjs";
import { readFixtures } from "./fixtures.mjs";

/** The starts of phrases that no fixture shows. */
const unshown = [
  // Code, not English.
  "use strict",
  "get value()",
  ", set value(",
  // Printed, but never in a report.
  "PANELA_LOG is not a filter",
  "(the rest of what this file's compile-time code printed",
  // Replaced by the module's own error.
  "` has an error:",
  // Needs too much input.
  "a file and its macro modules are past the limit of 4 GiB",
  // Guards that no ordinary input reaches.
  "Panela failed on",
  ", which is a bug in Panela",
  "no cause was given",
  "cannot start the compile-time engine",
  "compile-time code cannot run",
  "no macro is running",
  "this syntax is nested too deeply",
  "a pattern is syntax",
  "a comment needs a token",
  "a macro definition",
];

const rustPiece = /\/\/.*|'(?:\\.|[^\\'])'|r#".*?"#|(\b(?:expect|unreachable!|misuse)\(\s*)?"((?:\\[^]|[^\\"])*)"/g;
const scriptString = /"((?:\\.|[^\\"])*)"|`((?:\\.|[^\\`])*)`/g;

/** Strings outside comments and tests, less those that report a broken invariant. */
function rustStrings(text) {
  const pieces = [...text.split("#[cfg(test)]\nmod tests {")[0].matchAll(rustPiece)];
  return pieces.filter(([, panic, string]) => string && !panic).map(([, , string]) => string.replace(/\\\n\s*/g, ""));
}

/** Strings on the lines of the engine's runtime that complain. */
function scriptStrings(text) {
  const lines = text.split("\n").filter((line) => /\bthrow |new \w*Error\(|treesOf\(|complaint =/i.test(line));
  return lines.flatMap((line) => [...line.matchAll(scriptString)].map(([, string, template]) => string ?? template));
}

/** The fixed parts of a string that read as English: two words in a row, and no sign of generated code. */
function phrasesOf(string) {
  if (/^(?:export|import|const|function|class|get|return) [^`]*$/.test(string) && !/\w \w+ \w+ \w/.test(string)) return [];
  const parts = string.replace(/\{\{|\}\}|\\n/g, "{}").split(/\$?\{[^{}]*\}/);
  return parts.map((part) => part.replace(/\\(.)/g, "$1")).filter((part) => /[a-z`] [a-z`]/.test(part));
}

function phrasesInCrates() {
  const crates = path.join(checkout, "crates");
  const files = fs.readdirSync(crates, { recursive: true }).filter((file) => /^\w+.src..*(?<!tests)\.(rs|js)$/.test(file));
  return files.flatMap((file) => {
    const strings = (file.endsWith(".rs") ? rustStrings : scriptStrings)(fs.readFileSync(path.join(crates, file), "utf8"));
    return strings.flatMap(phrasesOf).map((phrase) => ({ file, phrase: phrase.trim() }));
  });
}

const reports = readFixtures().flatMap(({ cases }) => cases.map(({ report }) => report)).join("\n");
const missing = phrasesInCrates().filter(({ phrase }) => !reports.includes(phrase));

test("every message in the crates is in some fixture's report", () => {
  const unexcused = missing.filter(({ phrase }) => !unshown.some((start) => phrase.startsWith(start)));
  assert.deepEqual(unexcused.map(({ file, phrase }) => `${file}: ${phrase}`), []);
});

test("every phrase that is excused is in the crates and in no report", () => {
  assert.deepEqual(unshown.filter((start) => !missing.some(({ phrase }) => phrase.startsWith(start))), []);
});
