import fs from "node:fs";

/** The most bytes that this process has had resident. */
export function peakMemory(): number {
  // On Linux `maxRSS` starts from the size of the parent process.
  if (process.platform !== "linux") return process.resourceUsage().maxRSS * 1024;
  return Number(/^VmHWM:\s*(\d+) kB/m.exec(fs.readFileSync("/proc/self/status", "utf8"))![1]) * 1024;
}
