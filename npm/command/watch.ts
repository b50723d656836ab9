// Watches by polling, which for a handful of files is cheap, and sees files that are replaced or do not exist yet.
import { type Stats, statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const pollMs = 100;

/** Calls `build` now, and again after each change to the files that it last returned. */
export async function watch(build: () => string[]): Promise<never> {
  for (;;) {
    const started = Date.now();
    const files = build();
    const built = files.map(statOf);
    const ended = Date.now();
    // A file saved during the build may have been read before it was saved. File times can lag the clock a little.
    const savedMeanwhile = built.some((stats) => stats && stats.ctimeMs > started - 20 && stats.ctimeMs <= ended + 1);
    do await sleep(pollMs);
    while (!savedMeanwhile && files.every((file, index) => isSame(statOf(file), built[index])));
  }
}

function statOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    // A file that cannot be reached is as good as absent, and the build has said why.
    return undefined;
  }
}

function isSame(a: Stats | undefined, b: Stats | undefined): boolean {
  return a?.ctimeMs === b?.ctimeMs && a?.size === b?.size && a?.ino === b?.ino;
}
