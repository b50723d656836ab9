import { type ChildProcess, fork, type ForkOptions } from "node:child_process";
import type { Sample, ToolName } from "./processes/side.js";
import type { Job } from "./processes/tool.js";

/** A handle on processes/side.ts. The process starts with its first job, and again after `stop`. */
export class SideProcess {
  readonly #tool: ToolName;
  #child: ChildProcess | undefined;

  constructor(tool: ToolName) {
    this.#tool = tool;
  }

  async run(job: Job): Promise<Sample> {
    if (!this.#child) {
      // Standard output is for the table alone. The warnings are about old packages that sweet.js depends on.
      const options: ForkOptions = { stdio: ["ignore", 2, 2, "ipc"], execArgv: ["--no-warnings"] };
      this.#child = fork(new URL("processes/side.js", import.meta.url), [this.#tool], options);
      await this.#answer(this.#child);
    }
    this.#child.send(job);
    return (await this.#answer(this.#child)) as Sample;
  }

  async stop(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    if (child?.connected) await new Promise((resolve) => child.once("exit", resolve).disconnect());
  }

  #answer(child: ChildProcess): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const onExit = (status: number | null, signal: string | null): void =>
        reject(new Error(`the process of ${this.#tool} ended with ${signal ?? `status ${status}`}`));
      child.once("exit", onExit).once("message", (message) => {
        child.off("exit", onExit);
        resolve(message);
      });
    });
  }
}
