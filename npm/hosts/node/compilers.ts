// The tools that can turn TypeScript and JSX into JavaScript, each following the nearest tsconfig.json.
import { createRequire } from "node:module";
import path from "node:path";
import type * as Esbuild from "esbuild";
import type * as TypeScript from "typescript";
import { Lines } from "../../lines";
import { tryResolve } from "../../try-resolve";
import { findAbove, type Format } from "./format";

type Compile = (code: string, file: string, format: Format | undefined) => { code: string; map: string } | Mistake;

/** A syntax error, at an offset into the code. */
interface Mistake {
  mistake: string;
  offset: number;
}

/** The first that the project has. */
export function findCompiler(file: string): Compile | undefined {
  const find = (name: string): string | undefined => tryResolve(name, [path.dirname(file), process.cwd()]);
  const esbuild = find("esbuild");
  if (esbuild) return withEsbuild(require(esbuild));
  const typescript = find("typescript");
  if (!typescript) return undefined;
  const ts = require(typescript) as Partial<typeof TypeScript>;
  const transpiler = ts.transpileModule ? classicTranspiler(ts as typeof TypeScript) : nativeTranspiler(typescript);
  return transpiler && withTypeScript(transpiler);
}

function withEsbuild(esbuild: typeof Esbuild): Compile {
  return (code, file, format) => {
    try {
      // Unlike `transformSync`, a build reads tsconfig.json.
      const { outputFiles } = esbuild.buildSync({
        stdin: { contents: code, sourcefile: file, loader: file.endsWith(".jsx") ? "jsx" : file.endsWith("x") ? "tsx" : "ts" },
        tsconfig: findAbove(file, "tsconfig.json"),
        format: format === "commonjs" ? "cjs" : undefined,
        platform: "node",
        target: `node${process.versions.node}`,
        jsx: "automatic",
        sourcemap: "external",
        outfile: "unwritten.js",
        write: false,
        logLevel: "silent",
      });
      const output = (ending: string): string => outputFiles.find((made) => made.path.endsWith(ending))!.text;
      return { code: output(".js"), map: output(".map") };
    } catch (error) {
      const [{ text = "", location = null } = {}] = (error as Partial<Esbuild.BuildFailure>).errors ?? [];
      if (!location || path.resolve(location.file) !== file) throw error;
      // esbuild counts columns in bytes.
      const column = Buffer.from(location.lineText).toString("utf8", 0, location.column).length;
      return { mistake: text, offset: new Lines(code).offset(location.line, column) };
    }
  };
}

/** What the two implementations of TypeScript have in common. */
interface Transpiler {
  enums: Pick<typeof TypeScript, "JsxEmit" | "ModuleKind" | "ScriptTarget">;
  readConfig(file: string): TypeScript.CompilerOptions | undefined;
  transpile(code: string, options: TypeScript.TranspileOptions): Omit<TypeScript.TranspileOutput, "diagnostics"> & { mistakes: Mistake[] };
}

function withTypeScript({ enums: { JsxEmit, ModuleKind, ScriptTarget }, readConfig, transpile }: Transpiler): Compile {
  return (code, file, format) => {
    const tsconfig = findAbove(file, "tsconfig.json");
    const settings = (tsconfig ? readConfig(tsconfig) : undefined) ?? {};
    const keepsJsx = [undefined, JsxEmit.Preserve, JsxEmit.ReactNative].includes(settings.jsx);
    const compilerOptions = {
      ...settings,
      module: format === "commonjs" ? ModuleKind.CommonJS : ModuleKind.ESNext,
      target: ScriptTarget.ES2022,
      jsx: keepsJsx ? JsxEmit.ReactJSX : settings.jsx,
      esModuleInterop: true,
      sourceMap: true,
      inlineSourceMap: false,
      inlineSources: true,
    };
    const { outputText, sourceMapText, mistakes } = transpile(code, { fileName: file, reportDiagnostics: true, compilerOptions });
    return mistakes[0] ?? { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""), map: sourceMapText! };
  };
}

function classicTranspiler(ts: typeof TypeScript): Transpiler {
  const textOf = ({ messageText }: TypeScript.Diagnostic): string => ts.flattenDiagnosticMessageText(messageText, "\n");
  const refuse = (diagnostic: TypeScript.Diagnostic): never => {
    throw new Error(textOf(diagnostic));
  };
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: refuse };
  return {
    enums: ts,
    readConfig: (file) => ts.getParsedCommandLineOfConfigFile(file, {}, host)?.options,
    transpile(code, options) {
      const { diagnostics = [], ...output } = ts.transpileModule(code, options);
      // Complaints with no file are about how our settings mix with the project's.
      return { ...output, mistakes: diagnostics.filter(({ file }) => file).map((found) => ({ mistake: textOf(found), offset: found.start! })) };
    },
  };
}

interface NativeApi {
  parseConfigFile(file: string): { options: TypeScript.CompilerOptions };
  transpileModule(code: string, options: TypeScript.TranspileOptions): NativeOutput;
}

interface NativeOutput extends Omit<TypeScript.TranspileOutput, "diagnostics"> {
  diagnostics?: { fileName?: string; pos: number; text: string }[];
}

/** Each has a process, which ends with ours. */
const nativeApis = new Map<string, NativeApi>();

/** TypeScript 7 can do this from 7.1, and its API is an ES module, which not every Node can `require`. */
function nativeTranspiler(entry: string): Transpiler | undefined {
  const requireThere = createRequire(entry);
  const { exports } = requireThere("typescript/package.json") as { exports: object };
  if (!("./sync" in exports && process.features.require_module)) return undefined;
  const enums = requireThere("typescript/sync") as Transpiler["enums"] & { API: new (options: object) => NativeApi };
  const api = nativeApis.get(entry) ?? new enums.API({ cwd: process.cwd() });
  nativeApis.set(entry, api);
  return {
    enums,
    readConfig: (file) => api.parseConfigFile(file).options,
    transpile(code, options) {
      const { diagnostics = [], ...output } = api.transpileModule(code, options);
      return { ...output, mistakes: diagnostics.filter(({ fileName }) => fileName).map(({ text, pos }) => ({ mistake: text, offset: pos })) };
    },
  };
}
