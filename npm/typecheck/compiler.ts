// What we need of TypeScript, whichever version the project has. It reads expanded text from memory, under the files'
// own names, so `extends`, `paths` and packages resolve as they always do and nothing is written.
import { readFileSync } from "node:fs";
import path from "node:path";
import { tryResolve } from "../try-resolve";
import { classicCompiler } from "./classic";
import { nativeCompiler } from "./native";

/** Opens the project of a tsconfig for as long as `use` runs. */
export type Compiler = <Result>(config: string, read: Read, use: (program: Program) => Result) => Result;

/** The text that stands for a file, or nothing if TypeScript should read it itself. */
export type Read = (file: string) => string | undefined;

/** Each method gives one of the kinds of diagnostic that `tsc` collects. */
export interface Program {
  config(): TypeDiagnostic[];
  syntax(): TypeDiagnostic[];
  options(): TypeDiagnostic[];
  types(): TypeDiagnostic[];
}

export interface TypeDiagnostic {
  /** Absent for a complaint about the project as a whole. */
  file?: string;
  /** UTF-16 offsets into the text that TypeScript read. */
  start: number;
  end: number;
  code: number;
  isError: boolean;
  /** Lines after the first are indented. */
  message: string;
}

export async function loadCompiler(folders: string[]): Promise<Compiler> {
  const manifest = tryResolve("typescript/package.json", folders);
  if (!manifest) {
    throw new Error("checking types needs TypeScript, which is not installed in this project. Add it with `npm install --save-dev typescript`");
  }
  const { version } = JSON.parse(readFileSync(manifest, "utf8")) as { version: string };
  const major = Number.parseInt(version);
  if (major >= 7) return nativeCompiler(manifest);
  if (major >= 5) return classicCompiler(require(path.dirname(manifest)));
  throw new Error(`checking types needs TypeScript 5 or later, and this project has ${version}. Update it with \`npm install --save-dev typescript@latest\``);
}
