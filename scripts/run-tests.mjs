// Runs every *.test.mjs under tests/, or under the folders given. Node 20's runner takes no globs.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fail, root, run } from "./tools.mjs";

function testFiles(place) {
  if (!fs.existsSync(place)) fail(`${place} does not exist`);
  if (!fs.statSync(place).isDirectory()) return place.endsWith(".test.mjs") ? [place] : [];
  return fs
    .readdirSync(place)
    .filter((name) => name !== "node_modules")
    .flatMap((name) => testFiles(path.join(place, name)));
}

const places = process.argv.length > 2 ? process.argv.slice(2) : ["tests"];
const files = places.flatMap((place) => testFiles(path.resolve(root, place)));
if (files.length === 0) fail(`there is no *.test.mjs in ${places.join(", ")}`);
run(process.execPath, ["--test", "--test-reporter=spec", `--test-concurrency=${os.availableParallelism()}`, ...files]);
