// `node bench/start.mjs [row…]`: installs the peers unless they are there, compiles bench/src and runs it. Needs a build.
import fs from "node:fs";
import path from "node:path";
import { root, run } from "../scripts/tools.mjs";

const bench = path.join(root, "bench");
const toStandardError = { cwd: bench, stdio: ["ignore", process.stderr, "inherit"] };

function manifestIn(folder) {
  const file = path.join(bench, folder, "package.json");
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : undefined;
}

const peers = Object.entries(manifestIn(".").devDependencies);
if (peers.some(([name, version]) => manifestIn(`node_modules/${name}`)?.version !== version)) {
  run("npm", ["ci", "--include=dev", "--ignore-scripts"], toStandardError);
}
run(process.execPath, [path.join(root, "node_modules/typescript-native/bin/tsc")], toStandardError);
await import("./dist/main.js");
