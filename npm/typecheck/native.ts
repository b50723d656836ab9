// TypeScript 7, which runs as a process of its own and asks us for each file.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Compiler, Read, TypeDiagnostic } from "./compiler";

/** The part of its API that we use. 7.0 has the same under other names, and reads a file itself on `undefined`. */
interface Api {
  createSnapshot?(changes: { openProjects: string[] }): Snapshot;
  updateSnapshot(changes: { openProjects: string[] }): Snapshot;
  close(): void;
}

interface Snapshot {
  getProjects(): { program: NativeProgram }[];
}

type Kind = "ConfigFileParsing" | "Syntactic" | "Program" | "Global" | "Semantic" | "Declaration";

interface NativeProgram extends Record<`get${Kind}Diagnostics`, () => NativeDiagnostic[]> {
  getCompilerOptions(): { declaration?: boolean; composite?: boolean };
}

interface NativeDiagnostic {
  fileName?: string;
  pos: number;
  end: number;
  code: number;
  category: number;
  text: string;
  messageChain?: NativeDiagnostic[];
}

const errorCategory = 1;

/** `manifest` is the package.json of the project's TypeScript. */
export async function nativeCompiler(manifest: string): Promise<Compiler> {
  const requireThere = createRequire(manifest);
  const { name, exports } = requireThere(manifest) as { name: string; exports: object };
  const prefix = "./sync" in exports ? name : `${name}/unstable`;
  const load = (entry: string) => import(pathToFileURL(requireThere.resolve(`${prefix}/${entry}`)).href);
  const { API } = (await load("sync")) as { API: new (options: object) => Api };
  const { serverFS } = (await load("fs")) as { serverFS?: { useOS: symbol } };

  const fileSystem = (read: Read): object => {
    const useOS = serverFS?.useOS;
    const untouched = ["directoryExists", "fileExists", "getAccessibleEntries", "realpath", "stat", "writeFile", "removeFile"];
    return { ...Object.fromEntries(untouched.map((call) => [call, useOS])), readFile: (file: string) => read(file) ?? useOS };
  };

  return (config, read, use) => {
    const api = new API({ cwd: process.cwd(), fs: fileSystem(read) });
    try {
      const changes = { openProjects: [config] };
      const [project] = (api.createSnapshot?.(changes) ?? api.updateSnapshot(changes)).getProjects();
      if (!project) throw new Error(`TypeScript could not open ${config}`);
      const { declaration, composite } = project.program.getCompilerOptions();
      const ask = (...kinds: Kind[]) => kinds.flatMap((kind) => project.program[`get${kind}Diagnostics`]()).map(convert);
      return use({
        config: () => ask("ConfigFileParsing"),
        syntax: () => ask("Syntactic"),
        options: () => ask("Program", "Global"),
        types: () => (declaration || composite ? ask("Semantic", "Declaration") : ask("Semantic")),
      });
    } finally {
      api.close();
    }
  };
}

function convert(diagnostic: NativeDiagnostic): TypeDiagnostic {
  const { fileName, pos, end, code, category } = diagnostic;
  return { file: fileName || undefined, start: pos, end, code, isError: category === errorCategory, message: flatten(diagnostic, "\n  ") };
}

function flatten({ text, messageChain = [] }: NativeDiagnostic, indent: string): string {
  return text + messageChain.map((next) => indent + flatten(next, `${indent}  `)).join("");
}
