// Writes output files: never over a source, and never by halves.
import fs from "node:fs";
import path from "node:path";
import { fileError, shortName } from "./inputs";

export interface Output {
  file: string;
  text: string;
}

/** All texts are written beside their files before any is renamed into place, so a full disk changes nothing. */
export function writeAll(outputs: Output[], sources: string[]): void {
  refuseClashes(outputs, sources);
  const temporaries: string[] = [];
  try {
    const steps = outputs.map((output) => ({ file: output.file, commit: writing(output.file, () => stage(output, temporaries)) }));
    for (const { file, commit } of steps) writing(file, commit);
  } finally {
    for (const temporary of temporaries) fs.rmSync(temporary, { force: true });
  }
}

/** Gives the step that puts the text in place. */
function stage({ file, text }: Output, temporaries: string[]): () => void {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error("it is a folder");
  // A device or pipe, such as /dev/null, must be written to and not replaced.
  if (existing && !existing.isFile()) return () => fs.writeFileSync(file, text);

  const target = existing ? fs.realpathSync(file) : file;
  const temporary = path.join(path.dirname(target), `.panela-${process.pid}-${temporaries.length}.tmp`);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  temporaries.push(temporary);
  fs.writeFileSync(temporary, text, { flag: "wx" });
  if (existing) fs.chmodSync(temporary, existing.mode);
  return () => fs.renameSync(temporary, target);
}

function refuseClashes(outputs: Output[], sources: string[]): void {
  const sourcesByIdentity = new Map(sources.map((source) => [identityOf(source), source]));
  const taken = new Set<string>();
  for (const { file } of outputs) {
    const identity = identityOf(file);
    const source = sourcesByIdentity.get(identity);
    if (source) throw new Error(`refusing to overwrite the input ${shortName(source)}. Choose another output`);
    if (taken.has(identity)) throw new Error(`two inputs would both be written to ${shortName(file)}`);
    taken.add(identity);
  }
}

/** The same for two names of one file, whether through links or a file system that ignores case. */
function identityOf(file: string): string {
  if (!fs.existsSync(file)) return file;
  const { dev, ino } = fs.statSync(file, { bigint: true });
  return `${dev}:${ino}`;
}

function writing<Value>(file: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    throw fileError("write", file, error);
  }
}
