import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { needsBrowser, openPage } from "../support/browser.mjs";
import { createProject } from "../support/project.mjs";
import { failing, files, main } from "./support.mjs";

test("the page of panela explain", needsBrowser, async (t) => {
  const project = createProject(t, files);
  const page = await openPage(t, "about:blank");
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));

  /** A test of the page for `place`. The command must end with `status`. */
  const withPage = (name, { place = "main.js", sources = {}, status = 0 }, body) =>
    t.test(name, async () => {
      project.write(sources);
      const result = project.panela(["explain", place, "--html", "page.html"]);
      assert.deepEqual([result.status, result.stdout], [status, ""], result.stderr);
      await page.goto(pathToFileURL(project.path("page.html")).href);
      await body();
      assert.deepEqual(faults.splice(0), []);
    });
  const shown = async () => (await page.innerText("#source")).replace(/\s+/g, " ");
  const button = (name) => page.getByRole("button", { name, exact: true });
  const focused = () => page.evaluate(() => document.activeElement.title || document.activeElement.textContent);
  const colourOf = (locator, property = "backgroundColor") => locator.evaluate((element, name) => getComputedStyle(element)[name], property);

  await withPage("shows the source, and opens and closes one level at a click", {}, async () => {
    assert.equal(await page.innerText("#source"), main);
    await button("order").click();
    assert.match(await shown(), /\{ if \(first > tmp\) swap\(first, tmp\) swap\(tmp, last\)/);
    await button("swap").first().click();
    assert.match(await shown(), /\{ if \(first > tmp\) \{ const tmp = first; first = tmp; tmp = tmp; \} swap\(tmp, last\)/);
    await button("Close step 1, order").click();
    assert.equal(await page.innerText("#source"), main);

    await button("Open all").click();
    assert.doesNotMatch(await shown(), /swap\(|order\(/);
    await button("Close all").click();
    assert.equal(await page.innerText("#source"), main);
  });

  await withPage("starts with a line's calls open, and tints each token by its step", { place: "main.js:4" }, async () => {
    assert.match(await shown(), /const tmp = first;.* swap\(tmp, last\)/);
    const word = (text) => page.locator("#source .result").getByText(text, { exact: true }).filter({ visible: true });
    const [ofOrder, ofSwap, ofSwapsName, ofUser] = await Promise.all([word("if"), word("const"), word("tmp").nth(1), word("tmp").first()].map((it) => colourOf(it)));
    assert.equal(new Set([ofOrder, ofSwap, ofUser]).size, 3);
    assert.equal(ofSwapsName, ofSwap);
  });

  await withPage("links a name to its own binding, and a macro to its definition", { place: "main.js:4" }, async () => {
    const names = page.locator("#source .result").getByRole("link", { name: /^tmp/ });
    const target = async () => [await page.textContent("#address"), await page.textContent("#excerpt mark")];
    const focusedLine = () => page.evaluate(() => (document.activeElement.closest(".result") ? "in a result" : "in the source"));
    await names.last().click();
    assert.deepEqual([await target(), await focused(), await focusedLine()], [["macros.js:4:13", "tmp"], "Introduced by step 2, swap", "in a result"]);
    await names.first().click();
    assert.deepEqual([await target(), await focused(), await focusedLine()], [["main.js:3:31", "tmp"], "tmp", "in the source"]);

    await button("swap").click();
    assert.match(await page.innerText("#step"), /\$a\s+tmp\s+\$b\s+last/);
    await page.locator("#step").getByRole("link", { name: "swap" }).click();
    assert.deepEqual(await target(), ["macros.js:1:14", "swap"]);
  });

  await withPage("works by keyboard", {}, async () => {
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      return focused();
    };
    assert.equal(await press("n", "Enter"), "Close step 1, order");
    assert.equal(await press("n", "Space"), "Close step 2, swap");
    assert.match(await shown(), /const tmp = first/);
    assert.equal(await press("Tab", "Tab", "Enter"), "first");
    assert.equal(await page.textContent("#address"), "main.js:3:24");
    assert.equal(await press("n", "n", "p", "Enter"), "Open step 1, order");
    assert.equal(await page.innerText("#source"), main);
  });

  await withPage("follows the light and the dark scheme", { place: "main.js:4" }, async () => {
    const isLight = async (property) => Number(/\d+/.exec(await colourOf(page.locator("body"), property))[0]) > 128;
    for (const colorScheme of ["dark", "light"]) {
      await page.emulateMedia({ colorScheme });
      assert.deepEqual([await isLight("backgroundColor"), await isLight("color")], [colorScheme === "light", colorScheme === "dark"]);
    }
  });

  const markup = '</script><img src=x onerror="console.log(1)"><!-- <script> &amp; $& ';
  const marked = `macro keep { rule { ($x) } => { [$x, '${markup}'] } }\n// ${markup}\nkeep(\`${markup}\`);\n`;
  await withPage("keeps markup in the source and its name as text", { place: "a&lt;b.js", sources: { "a&lt;b.js": marked } }, async () => {
    assert.equal(await page.innerText("#source"), marked);
    await button("keep").click();
    assert.ok((await page.innerText("#source")).endsWith(`[\`${markup}\`, '${markup}'];\n`));
    assert.deepEqual([await page.textContent("h1"), await page.locator("img").count()], ["a&lt;b.js", 0]);
  });

  await withPage("shows an error with the steps before it", { place: "bad.js", sources: { "bad.js": failing }, status: 1 }, async () => {
    assert.match(await page.getByRole("alert").textContent(), /no rule of `one`/);
    assert.equal(await page.getAttribute(".faulty", "data-line"), "3");
    await button("pass").click();
    assert.match(await shown(), /one\(2\); $/);
  });

  await withPage("stops opening a runaway", { place: "deep.js", sources: { "deep.js": "macro a { rule { } => { [a] } }\na;" }, status: 1 }, async () => {
    await button("Open all").click();
    assert.equal(await page.locator(".result").count(), 100);
    assert.ok(await page.getByText("The deepest calls cannot be opened").isVisible());
  });

  await withPage("shows a plain file", { place: "plain.js", sources: { "plain.js": "let a = 1;\n" } }, async () => {
    assert.deepEqual([await page.innerText("#source"), await page.textContent("#status")], ["let a = 1;\n", "0 steps"]);
  });
});
