// Installs the development dependencies unless they are there, at the versions in the lock file.
import fs from "node:fs";
import path from "node:path";
import { root, run } from "./tools.mjs";

function readJson(name) {
  const file = path.join(root, name);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : undefined;
}

const { packages } = readJson("package-lock.json");
const complete = Object.keys(packages[""].devDependencies)
  .map((name) => `node_modules/${name}`)
  .every((folder) => readJson(`${folder}/package.json`)?.version === packages[folder].version);

// No dependency needs its install script, and our own build is the caller's next step.
if (!complete) run("npm", ["ci", "--include=dev", "--ignore-scripts"]);
