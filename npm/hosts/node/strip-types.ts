// Compiles TypeScript and JSX for Node, so that stack traces and errors lead to the user's text.
import { pathToFileURL } from "node:url";
import { Lines } from "../../lines";
import { composeMaps, originOf, type SourceMap, withInlineMap, withSource } from "../../source-map";
import { findCompiler } from "./compilers";
import type { Format } from "./format";

export function needsStripping(file: string): boolean {
  return /\.(?:[cm]?ts|[jt]sx)$/.test(file);
}

/** JavaScript with an inline map. `map` leads from `code` to the user's text, if those differ. */
export function stripTypes(code: string, map: SourceMap | undefined, file: string, format: Format | undefined): string {
  const compile = findCompiler(file);
  if (!compile) throw new Error(`cannot run ${file}: nothing in the project can compile TypeScript and JSX. Add esbuild: npm install --save-dev esbuild`);

  const compiled = compile(code, file, format);
  if ("mistake" in compiled) {
    const place = new Lines(code).locate(compiled.offset);
    const { line, column } = (map && originOf(map, place)) ?? place;
    throw new Error(`cannot run ${file}:${line}:${column + 1}: ${compiled.mistake}`);
  }
  const compiledMap = { ...withSource(compiled.map, pathToFileURL(file).href), sourceRoot: undefined };
  return withInlineMap(compiled.code, map ? composeMaps(compiledMap, map) : compiledMap);
}
