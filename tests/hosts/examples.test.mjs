import assert from "node:assert/strict";
import { test } from "node:test";
import { needsBrowser, openPage } from "../support/browser.mjs";
import { copyExample } from "../support/examples.mjs";
import { printed } from "../support/project.mjs";

const start = (project) => printed(project.spawn("npm", ["start", "--silent"]));

test("examples/esbuild", (t) => {
  assert.match(start(copyExample(t, "esbuild")), /^attempt 1 failed: busy\nattempt 2 failed: busy\nfetched 3 prices: 4, 7, 12$/m);
});

test("examples/webpack", (t) => {
  assert.match(start(copyExample(t, "webpack")), /^sorted: 1 2 3 5 8\nswaps: 8\nevery swap left `tmp` alone: still mine$/m);
});

test("examples/vite", async (t) => {
  const project = copyExample(t, "vite");
  assert.match(start(project), /<p>2 tasks left<\/p>/);

  await t.test("works in a browser", needsBrowser, async (t) => {
    const { preview } = await import("vite");
    const server = await preview({ root: project.root, logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
    project.closers.push(() => server.close());
    const page = await openPage(t, server.resolvedUrls.local[0]);
    await page.getByLabel("Write a macro").check();
    assert.equal(await page.textContent("p"), "One task left");
    await page.getByLabel("New task").fill("Publish it");
    await page.getByRole("button", { name: "Add" }).click();
    assert.equal(await page.textContent("p"), "2 tasks left");
  });
});
