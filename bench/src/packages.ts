// Where Panela and its peers are. bench/ is a package of its own, so it cannot import Panela by name.
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";

const bench = fileURLToPath(new URL("..", import.meta.url));
export const checkout = path.dirname(bench);

/** Finds Panela's entries through its `exports` map, and the bundlers that it is tested with. */
export const requireFromCheckout = createRequire(path.join(checkout, "package.json"));
export const requirePeer = createRequire(import.meta.url);

export function loadPanela(): typeof import("../../dist/index.js") {
  return requireFromCheckout("panela");
}

export function peerPath(...parts: string[]): string {
  return path.join(bench, "node_modules", ...parts);
}

/** A peer's name with the version that is installed. */
export function withVersion(name: string): string {
  return `${name} ${requirePeer(`${name}/package.json`).version}`;
}
