// Finds the macro libraries among a project's dependencies, for a host that must know them before it builds.
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { scriptEnding } from "./file-filter";
import { findAbove } from "./node/format";

interface Manifest {
  dependencies?: object;
  devDependencies?: object;
  exports?: unknown;
  module?: unknown;
  main?: unknown;
}

/** Stricter than the prefilter, since a package that is wrongly listed is bundled where it may not work. */
const macroLinkage = /^(?:export (?:macro|macroclass|metamorph|operator) |(?:import|export|\}).* with \{ ?type: ?["']macro["'] ?\})/m;

/** This runs at each start. A macro library is small source files, where other packages have huge or countless entries. */
const [mostEntries, largestEntry] = [16, 256 * 1024];

/** The names of the project's dependencies whose entries export or import macros, and of such dependencies of theirs. */
export function findMacroPackages(root: string): string[] {
  const names = new Set<string>();
  const visit = (manifest: string, wanted: object | undefined): void => {
    for (const name of Object.keys(wanted ?? {})) {
      // The standard macros have no helpers, and the rest of Panela is for Node to load.
      const installed = name === "panela" || names.has(name) ? undefined : installedManifest(name, manifest);
      if (!installed || !entriesOf(installed).some(linksMacros)) continue;
      names.add(name);
      visit(installed, readManifest(installed).dependencies);
    }
  };
  const project = findAbove(path.join(root, "package.json"), "package.json");
  if (project) {
    const { dependencies, devDependencies } = readManifest(project);
    visit(project, { ...dependencies, ...devDependencies });
  }
  return [...names];
}

/** `require.resolve` would refuse a manifest that is not among its package's exports. */
function installedManifest(name: string, dependent: string): string | undefined {
  const folders = createRequire(dependent).resolve.paths(name) ?? [];
  const found = folders.map((folder) => path.join(folder, name, "package.json")).find(existsSync);
  return found && realpathSync(found);
}

function entriesOf(manifest: string): string[] {
  const targetsOf = (value: unknown): string[] => (typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(targetsOf));
  const { exports, module, main = "index.js" } = readManifest(manifest);
  const scripts = targetsOf(exports ?? [module, main]).filter((target) => scriptEnding.test(target) && !/\.d\.[cm]?ts$/.test(target));
  return [...new Set(scripts)].slice(0, mostEntries).map((target) => path.join(manifest, "..", target));
}

function linksMacros(entry: string): boolean {
  return existsSync(entry) && statSync(entry).size <= largestEntry && macroLinkage.test(readOrNothing(entry));
}

/** A broken package is the host's to report, if it is ever imported. */
function readManifest(file: string): Manifest {
  try {
    return (JSON.parse(readOrNothing(file)) as Manifest | null) ?? {};
  } catch {
    return {};
  }
}

function readOrNothing(file: string): string {
  try {
    return readFileSync(file, "utf8").replace(/^\uFEFF/, "");
  } catch {
    return "";
  }
}
