import fs from "node:fs";
import path from "node:path";

const executablePath = process.env.PATH.split(path.delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(folder, name)))
  .find((file) => fs.existsSync(file));

/** The options of a test that needs a browser. */
export const needsBrowser = { skip: executablePath ? false : "there is no chromium on PATH" };

/** A page of headless Chromium, closed when the test `t` ends. */
export async function openPage(t, url) {
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  return page;
}
