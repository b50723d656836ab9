// Lints every JavaScript and TypeScript file of the project that has no macro syntax. Needs a build.
import fs from "node:fs";
import path from "node:path";
import { transformSync } from "panela";
import { outputOf, root, run } from "./tools.mjs";

function isPlain(file) {
  const code = fs.readFileSync(file, "utf8");
  try {
    return transformSync(code, { filename: file, root, sourceMap: false }).code === code;
  } catch (error) {
    // Only a file with macro syntax is ever refused.
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}

const files = outputOf("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"])
  .split("\0")
  .filter((name) => /\.([cm]?[jt]s|[jt]sx)$/.test(name))
  .map((name) => path.join(root, name))
  .filter((file) => fs.existsSync(file) && isPlain(file));
run(process.execPath, [path.join(root, "node_modules/oxlint/bin/oxlint"), "--deny-warnings", ...files]);
