import { setTimeout as sleep } from "node:timers/promises";
import { patienceMs } from "./project.mjs";

/** Repeats an assertion until it holds. If it never does, its last failure is thrown. */
export async function eventually(assertion) {
  const deadline = Date.now() + patienceMs / 4;
  for (;;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

/** Watchers drop a change that comes before they have attached, or hard on the heels of another. */
export function letWatchersSettle() {
  return sleep(300);
}
