// The parts of a `transform` hook that Rollup, Rolldown and Vite have in common.
import path from "node:path";
import type { Expansion } from "../expander";
import type { Problem } from "../native";
import { macroSyntax } from "../prefilter";
import { type SourceMap, withSource } from "../source-map";
import type { PluginOptions } from "../types";
import { scriptEnding } from "./file-filter";
import type { HostExpander } from "./host-expander";

interface Log {
  message: string;
  id: string;
  loc: { file: string; line: number; column: number };
}

interface Reporter {
  warn(log: Log): void;
  error(log: Log): never;
}

/** Lets the host pass over plain files without calling us, which in Rolldown saves a trip into JavaScript. */
export function hookFilter(options: PluginOptions): { id: RegExp; code?: RegExp } {
  const id = new RegExp(scriptEnding.source.replace(/\$$/, "(?:$|\\?)"));
  return options.modules?.length ? { id } : { id, code: macroSyntax };
}

/** Under these queries a module's code is a wrapper that the host wrote, not the file's text. */
const wrapperQuery = /[?&](?:raw|url|worker|sharedworker)\b/;

/** The file behind a module, unless the module is virtual or must be left alone. */
export function fileToExpand(expander: HostExpander, id: string): string | undefined {
  const file = id.replace(/\?.*/s, "");
  const isScript = path.isAbsolute(file) && scriptEnding.test(file) && !wrapperQuery.test(id);
  return isScript && expander.accepts(file) ? file : undefined;
}

/** What the hook returns. Register the watched files first, because a failure is thrown from here. */
export function hookResult(
  host: Reporter,
  file: string,
  { code, map, warnings, error }: Expansion,
): { code: string; map: SourceMap | { mappings: "" } } | undefined {
  for (const warning of warnings) host.warn(toLog(warning));
  if (error) host.error(toLog(error));
  return code === undefined ? undefined : { code, map: map ? withSource(map, file) : { mappings: "" } };
}

/** A resolver's answer, if that is a file and not an external or virtual module. */
export function asFile(id: string | undefined): string | undefined {
  return id !== undefined && path.isAbsolute(id) ? id.replace(/\?.*/s, "") : undefined;
}

function toLog({ report, file, line, column }: Problem): Log {
  return { message: report, id: file, loc: { file, line, column } };
}
