// The results as Markdown.
import os from "node:os";

export interface Line {
  work: string;
  ours: string;
  /** What Panela is compared with, and its figure. */
  against?: [name: string, figure: string];
  result: number;
  /** Writes the result, and the target's bound. */
  format: (value: number) => string;
  /** Absent on a line that is only for information. */
  target?: { atMost: number } | { atLeast: number };
  /** In bytes, ours first. */
  peaks?: number[];
}

/** Measures something, and gives its lines of the table. */
export type Row = () => Promise<Line[]>;

const columns = ["Work", "Panela", "Against", "Its figure", "Result", "Target", "Met", "Peak memory"];
export const tableHead = `${cells(columns)}\n${cells(columns.map(() => "---"))}`;

export function tableLine({ work, ours, against = ["", ""], result, format, target, peaks = [] }: Line): string {
  return cells([work, ours, ...against, format(result), ...verdict(result, format, target), peaks.map(megabytes).join(" / ")]);
}

function verdict(result: number, format: Line["format"], target: Line["target"]): [bound: string, met: string] {
  if (!target) return ["", ""];
  const answer = (isMet: boolean): string => (isMet ? "yes" : "**no**");
  if ("atMost" in target) return [`≤ ${format(target.atMost)}`, answer(result <= target.atMost)];
  return [`≥ ${format(target.atLeast)}`, answer(result >= target.atLeast)];
}

function cells(texts: string[]): string {
  return `| ${texts.join(" | ")} |`;
}

export function describeMachine(): string {
  const processor = `${os.cpus()[0]?.model.trim() ?? "Unknown processor"}, ${os.availableParallelism()} cores`;
  const memory = `${Math.round(os.totalmem() / 2 ** 30)} GiB`;
  const system = `${os.type()} ${os.arch()}, Node ${process.versions.node}`;
  return `${processor}, ${memory}, ${system}. Load average at the start: ${os.loadavg()[0]!.toFixed(1)}.`;
}

export const number = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 3 });
export const milliseconds = (ms: number): string => `${number(ms)} ms`;
export const nanoseconds = (ns: number): string => `${number(ns)} ns`;
export const megabytes = (bytes: number): string => `${number(bytes / 1e6)} MB`;
export const times = (ratio: number): string => `${number(ratio)}×`;
export const fraction = (ratio: number): string => (ratio < 1 ? `1/${number(1 / ratio)}` : times(ratio));
