// What a measured tool is given, and what it must do.

export interface Job {
  entry: string;
  modules: string[];
  /** Where the compiled program goes. Its source map goes beside it, with `.map` added. */
  output: string;
}

/** Does a job, and gives the milliseconds that count. */
export type Tool = (job: Job) => Promise<number>;

/** Loads a tool, which is not timed. */
export type LoadTool = () => Promise<Tool>;
