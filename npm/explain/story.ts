// A trace in the user's terms: places as files and lines, and each step tied to the call in the source that led to it.
import path from "node:path";
import { withSlashes } from "../hosts/file-filter";
import { Lines } from "../lines";
import { nameIndex } from "./replay";
import type { Place, Step, Token, Trace, Value } from "./trace";

export class Story {
  readonly trace: Trace;
  /** Of the trace's files, from the project's root. */
  readonly fileNames: string[];
  readonly #lines: Lines[];
  /** For each step, the step whose call the user wrote. */
  readonly #roots: Step[];

  constructor(trace: Trace, root: string) {
    this.trace = trace;
    this.fileNames = trace.files.map((file) => withSlashes(path.relative(root, file.path)));
    this.#lines = trace.files.map((file) => new Lines(file.text));
    this.#roots = rootsOf(trace.steps);
  }

  get lineCount(): number {
    return this.lineOf(Math.max(this.trace.files[0]!.text.length - 1, 0));
  }

  /** As in a report: `file:line:column`, both from 1. */
  address([file, start]: Place): string {
    const { line, column } = this.#lines[file]!.locate(start);
    const mark = line === 1 && this.trace.files[file]!.text.startsWith("\uFEFF") ? 1 : 0;
    return `${this.fileNames[file]}:${line}:${column + 1 - mark}`;
  }

  lineOf(offset: number): number {
    return this.#lines[0]!.locate(offset).line;
  }

  textAt([file, start, end]: Place): string {
    return this.trace.files[file]!.text.slice(start, end);
  }

  /** Where the macro's name stands, or for a class, what it matched. */
  placeOf(step: Step): Place {
    return step.input[step.isClass ? 0 : nameIndex(step)]?.[4] ?? step.pattern;
  }

  /** The indexes of the steps that come of the calls which touch a line, or of all steps. */
  stepsAt(line: number | undefined): number[] {
    const touches = (step: Step): boolean => {
      const written = step.input.filter(isUsers);
      return written.some(([, , , , [, start]]) => this.lineOf(start) <= line!) && written.some(([, , , , [, , end]]) => this.lineOf(end) >= line!);
    };
    const chosen = new Set([...new Set(this.#roots)].filter((root) => line === undefined || touches(root)));
    return this.#roots.flatMap((root, index) => (chosen.has(root) ? [index] : []));
  }

  /** What each variable matched, in the pattern's order. */
  variablesOf({ variables, pattern }: Step): [name: string, matched: string][] {
    const order: string[] = this.textAt(pattern).match(/\$[\p{ID_Continue}]*/gu) ?? [];
    const rank = (name: string): number => order.indexOf(/^\$?[^$]*/.exec(name)![0]);
    return variables.toSorted(([a], [b]) => rank(a) - rank(b)).map(([name, value]) => [name, typeof value === "string" ? value : describe(value)]);
  }
}

function describe(value: Value): string {
  if (value === null) return "(absent)";
  return typeof value === "string" ? `\`${value}\`` : `[${value.map(describe).join(", ")}]`;
}

function isUsers([, , , call, [file]]: Token): boolean {
  return call === null && file === 0;
}

function rootsOf(steps: Step[]): Step[] {
  // A metamorphism shares its call with the macro that uses it, which finishes later and so wins here.
  const byCall = new Map(steps.map((step) => [step.call, step]));
  const parents = new Map<Step, Step | undefined>();
  const nextUser = new Map<string, Step>();
  for (const step of steps.toReversed()) {
    // A class borrows the position and context, though not the text, of the name of the macro that uses it.
    const position = step.name.split(":", 2).join();
    const introducer = step.input[nameIndex(step)]?.[3] ?? -1;
    parents.set(step, step.isClass ? nextUser.get(position) : byCall.get(introducer));
    if (!step.isClass) nextUser.set(position, step);
  }

  const roots = new Map<Step, Step>();
  return steps.map((step) => {
    const chain = new Set<Step>();
    let top = step;
    while (!roots.has(top) && !chain.has(top)) {
      chain.add(top);
      top = parents.get(top) ?? top;
    }
    const root = roots.get(top) ?? top;
    for (const link of chain) roots.set(link, root);
    return root;
  });
}
