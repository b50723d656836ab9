// The steps of an expansion as one page that needs no other file. The user's text reaches it only as JSON.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import path from "node:path";
import type { Problem } from "../native";
import { Outliner } from "./outline";
import type { Link, PageData } from "./page/data";
import type { Story } from "./story";
import type { Place } from "./trace";

export function renderPage(story: Story, line: number | undefined, error: Problem | undefined): string {
  const [script, style] = ["main.js", "style.css"].map((name) => readFileSync(path.join(__dirname, "page", name), "utf8").replaceAll("\r\n", "\n")) as [string, string];
  // With no `<`, nothing in the data can end its element or start a comment.
  const data = JSON.stringify(pageData(story, line, error)).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}">
<title>panela explain</title>
<style>${style}</style>
<header>
  <h1></h1>
  <p id="status" role="status"></p>
  <p id="depth" hidden>The deepest calls cannot be opened here. Choose them from the list of steps.</p>
  <button id="open-all">Open all</button>
  <button id="close-all">Close all</button>
</header>
<main>
  <noscript>This page needs JavaScript.</noscript>
  <pre id="error" role="alert" hidden></pre>
  <pre id="source" aria-label="Source"></pre>
</main>
<aside>
  <select id="steps" aria-label="Step"></select>
  <dl id="step"></dl>
  <h2 id="address"></h2>
  <pre id="excerpt" tabindex="0" aria-labelledby="address"></pre>
</aside>
<footer>
  Click a call to open it, and a name to find its binding. Each tint is the work of one step.
  <span><kbd>n</kbd> <kbd>p</kbd> next and previous call · <kbd>Enter</kbd> open, close or follow</span>
</footer>
<script id="data" type="application/json">${data}</script>
<script type="module">${script}</script>
</html>
`;
}

function pageData(story: Story, line: number | undefined, error: Problem | undefined): PageData {
  const { files, steps, names, isCut } = story.trace;
  const link = (place: Place): Link => ({ place, address: story.address(place) });
  return {
    ...new Outliner(story.trace).whole(),
    files: files.map(({ text }, index) => ({ name: story.fileNames[index]!, text })),
    steps: steps.map((step) => ({
      macro: step.macro,
      isClass: step.isClass,
      rule: step.rule + 1,
      call: link(story.placeOf(step)),
      definition: link(step.definition),
      pattern: link(step.pattern),
      variables: story.variablesOf(step),
    })),
    bindings: Object.fromEntries(Object.values(names).map(({ binding, place }) => [binding, link(place)])),
    focus: line === undefined ? undefined : { line, steps: story.stepsAt(line) },
    error: error && { report: error.report, line: error.file === files[0]!.path ? error.line : undefined },
    isCut,
  };
}

function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}
