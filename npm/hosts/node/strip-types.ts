// Compiles TypeScript and JSX for Node, with the project's own esbuild or typescript and its tsconfig.json.
import path from "node:path";
import { pathToFileURL } from "node:url";
import type * as Esbuild from "esbuild";
import type * as TypeScript from "typescript";
import { composeMaps, type SourceMap, withInlineMap, withSource } from "../../source-map";
import { tryResolve } from "../../try-resolve";
import { findAbove, type Format } from "./format";

interface Compiled {
  code: string;
  map: string;
}

export function needsStripping(file: string): boolean {
  return /\.(?:[cm]?ts|[jt]sx)$/.test(file);
}

/** JavaScript with an inline map. `map` leads from `code` to the user's text, if those differ. */
export function stripTypes(code: string, map: SourceMap | undefined, file: string, format: Format | undefined): string {
  const compiled = compile(code, file, format);
  const compiledMap = { ...withSource(compiled.map, pathToFileURL(file).href), sourceRoot: undefined };
  return withInlineMap(compiled.code, map ? composeMaps(compiledMap, map) : compiledMap);
}

function compile(code: string, file: string, format: Format | undefined): Compiled {
  const load = (name: string): unknown => {
    const entry = tryResolve(name, [path.dirname(file), process.cwd()]);
    return entry && require(entry);
  };
  const esbuild = load("esbuild") as typeof Esbuild | undefined;
  if (esbuild) return withEsbuild(esbuild, code, file, format);
  // The native TypeScript 7 has no `transpileModule`.
  const typescript = load("typescript") as Partial<typeof TypeScript> | undefined;
  if (typescript?.transpileModule) return withTypeScript(typescript as typeof TypeScript, code, file, format);
  throw failure(file, "TypeScript and JSX need esbuild or typescript 5 in the project. Add one: npm install --save-dev esbuild");
}

function withEsbuild(esbuild: typeof Esbuild, code: string, file: string, format: Format | undefined): Compiled {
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
}

function withTypeScript(ts: typeof TypeScript, code: string, file: string, format: Format | undefined): Compiled {
  const refuse = ({ messageText, file: source, start }: TypeScript.Diagnostic): never => {
    const line = source && start !== undefined ? `:${source.getLineAndCharacterOfPosition(start).line + 1}` : "";
    throw failure(file + line, ts.flattenDiagnosticMessageText(messageText, "\n"));
  };
  const tsconfig = findAbove(file, "tsconfig.json");
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: refuse };
  const settings = (tsconfig ? ts.getParsedCommandLineOfConfigFile(tsconfig, {}, host)?.options : undefined) ?? {};
  const keepsJsx = [undefined, ts.JsxEmit.Preserve, ts.JsxEmit.ReactNative].includes(settings.jsx);

  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(code, {
    fileName: file,
    reportDiagnostics: true,
    compilerOptions: {
      ...settings,
      module: format === "commonjs" ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext,
      target: ts.ScriptTarget.ES2022,
      jsx: keepsJsx ? ts.JsxEmit.ReactJSX : settings.jsx,
      esModuleInterop: true,
      sourceMap: true,
      inlineSourceMap: false,
      inlineSources: true,
    },
  });
  // Complaints with no file are about how our settings mix with the project's.
  const syntaxError = diagnostics?.find((diagnostic) => diagnostic.file);
  if (syntaxError) refuse(syntaxError);
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""), map: sourceMapText! };
}

function failure(place: string, reason: string): Error {
  return new Error(`cannot run ${place}: ${reason}`);
}
