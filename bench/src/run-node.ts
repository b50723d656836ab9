import { execFileSync } from "node:child_process";

/** Runs Node to its end, and gives what it printed. A failure is thrown. */
export function runNode(...args: string[]): string {
  return execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}
