// Finds the tsconfig files to check.
import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { readText } from "./sources";

/** What `-p` names, or else the nearest tsconfig.json at or above `root`. */
export function findConfig(named: string | undefined, root: string): string {
  if (named !== undefined) {
    const config = configAt(path.resolve(named));
    if (!existsSync(config)) throw new Error(`there is no ${path.relative(".", config)}`);
    return config;
  }
  for (let folder = root; ; folder = path.dirname(folder)) {
    const config = path.join(folder, "tsconfig.json");
    if (existsSync(config)) return config;
    if (folder === path.dirname(folder)) throw new Error(`there is no tsconfig.json in ${root} or above it. Name one with -p, or make one with \`npx tsc --init\``);
  }
}

/** A config and all that it refers to. The top one often has no files of its own, as in Vite's templates. */
export function withReferences(config: string): string[] {
  const configs = new Set([config]);
  for (const referrer of configs) {
    const referenced = referencesOf(referrer).map((target) => configAt(path.resolve(path.dirname(referrer), target)));
    for (const file of referenced) if (existsSync(file)) configs.add(file);
  }
  return [...configs];
}

function configAt(place: string): string {
  return statSync(place, { throwIfNoEntry: false })?.isDirectory() ? path.join(place, "tsconfig.json") : place;
}

/** References are never inherited, so the file's own text has them all. */
function referencesOf(config: string): string[] {
  const json = readText(config)
    .replace(/("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g, "$1")
    .replace(/("(?:[^"\\]|\\.)*")|,(?=\s*[\]}])/g, "$1");
  try {
    const { references = [] } = JSON.parse(json) as { references?: { path?: unknown }[] };
    return references.map((reference) => reference.path).filter((target) => typeof target === "string");
  } catch {
    // TypeScript reports a malformed config, with its place.
    return [];
  }
}
