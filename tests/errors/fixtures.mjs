// Reads and writes fixtures/*.txt. A file holds cases, and a case holds sections:
//
//   === what the case shows
//   --- main.js            the first file is the one that is expanded
//   --- other.js           any more files of the project; after `in hex`, their bytes
//   --- options            JSON for `transformSync`
//   --- report             the error, or else the warnings
import fs from "node:fs";
import path from "node:path";
import { checkout } from "../support/project.mjs";

const folder = path.join(checkout, "tests/errors/fixtures");

export function readFixtures() {
  return fs.readdirSync(folder).map((name) => {
    const text = fs.readFileSync(path.join(folder, name), "utf8");
    return { name, text, cases: split(text, "===").map(([title, body]) => parseCase(title, body)) };
  });
}

export function writeFixture({ name, cases }) {
  fs.writeFileSync(path.join(folder, name), formatCases(cases));
}

export function formatCases(cases) {
  const formatSection = ([heading, body]) => `--- ${heading}\n${body}\n`;
  return cases.map(({ title, inputs, report }) => `=== ${title}\n${[...inputs, ["report", report]].map(formatSection).join("")}`).join("\n");
}

/** The project's files and the options that a case's inputs describe. */
export function projectOf(inputs) {
  const { options = "{}", ...sections } = Object.fromEntries(inputs);
  const files = Object.entries(sections).map(([heading, body]) => {
    const [name, encoding] = heading.split(" in ");
    return [name, encoding ? Buffer.from(body.replace(/\s/g, ""), encoding) : `${body}\n`];
  });
  return { files: Object.fromEntries(files), options: { filename: files[0][0], ...JSON.parse(options) } };
}

function parseCase(title, body) {
  const sections = split(body, "---");
  return { title, inputs: sections.filter(([heading]) => heading !== "report"), report: new Map(sections).get("report") ?? "" };
}

/** Pairs of a heading and the text under it. */
function split(text, mark) {
  const parts = text.split(new RegExp(`^${mark} `, "m")).slice(1);
  return parts.map((part) => /^(.*)\n?([^]*)/.exec(part)).map(([, heading, body]) => [heading, body.replace(/\n+$/, "")]);
}
