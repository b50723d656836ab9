// Temporary projects. Each finds Panela and the peers as it would find installed packages.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Input } from "./inputs/workload.js";
import { checkout, peerPath } from "./packages.js";

let scratch: string | undefined;

/** Writes an input into a new folder, and gives the path of its entry. */
export function writeInput({ entry, code, otherFiles }: Input): string {
  const folder = fs.mkdtempSync(path.join((scratch ??= createScratch()), "project-"));
  for (const [name, text] of Object.entries({ "package.json": "{}", ...otherFiles, [entry]: code })) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
  return path.join(folder, entry);
}

function createScratch(): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "panela-bench-")));
  process.on("exit", () => fs.rmSync(folder, { recursive: true }));
  const link = (name: string, target: string): void => fs.symlinkSync(target, path.join(folder, "node_modules", name), "junction");
  fs.mkdirSync(path.join(folder, "node_modules"));
  link("panela", checkout);
  for (const name of ["babel-plugin-macros", "chai", "sparkler", "ts-pattern"]) link(name, peerPath(name));
  return folder;
}
