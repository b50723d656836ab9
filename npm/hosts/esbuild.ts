// The entry `panela/esbuild`.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import path from "node:path";
import type { Loader, OnLoadArgs, OnLoadResult, PartialMessage, Plugin, PluginBuild } from "esbuild";
import { mayBeMisread } from "../decode";
import { lineBreak } from "../lines";
import type { Problem } from "../native";
import { checkPluginOptions } from "../options";
import { messageOf } from "../reports";
import { withInlineMap, withSource } from "../source-map";
import type { AsyncResolve, PluginOptions } from "../types";
import { askingOnce } from "./asking-once";
import { scriptEnding } from "./file-filter";
import { HostExpander } from "./host-expander";

export = function panela(options: PluginOptions = {}): Plugin {
  checkPluginOptions(options);
  return {
    name: "panela",
    setup(build) {
      const expander = new HostExpander(options, build.initialOptions.absWorkingDir);
      let resolve: AsyncResolve;
      build.onStart(() => void (resolve = createResolver(build)));
      build.onLoad({ filter: scriptEnding, namespace: "file" }, (args) => {
        // After a throw, esbuild would not see the file being mended.
        const failure = (error: unknown): OnLoadResult => ({ errors: [{ text: messageOf(error), detail: error }], watchFiles: [args.path] });
        try {
          const script = read(build, expander, args);
          return script && expand(build, expander, resolve, script).catch(failure);
        } catch (error) {
          return failure(error);
        }
      });
    },
  };
};

interface Script {
  file: string;
  text: string;
  loader: Loader;
  /** By itself esbuild reads neither UTF-16 nor `.sjs`. */
  needsUs: boolean;
}

/** Gives nothing for a plain file, because the first plugin to give contents is the only one to see it. */
function read(build: PluginBuild, expander: HostExpander, args: OnLoadArgs): Script | undefined {
  const file = args.path;
  const loader = scriptLoader(file, build.initialOptions.loader);
  if (!loader || args.with.type === "text" || args.with.type === "bytes" || !expander.accepts(file)) return undefined;

  const asUtf8 = readIfPresent(file);
  if (asUtf8 === undefined) return undefined;
  // Node reads text in one native call, and bytes in several: a twentieth of a whole build.
  const bytes = mayBeMisread(asUtf8) ? readFileSync(file) : undefined;
  const text = bytes ? expander.decode(bytes, file) : asUtf8;
  if (text === undefined) return undefined;
  const needsUs = (bytes !== undefined && !isUtf8(bytes)) || loader !== "default";
  return needsUs || expander.mayHaveMacros(text, file) ? { file, text, loader, needsUs } : undefined;
}

async function expand(build: PluginBuild, expander: HostExpander, resolve: AsyncResolve, script: Script): Promise<OnLoadResult | undefined> {
  const { file, text, loader, needsUs } = script;
  const sourceMap = Boolean(build.initialOptions.sourcemap);
  const { code, map, dependencies, missing, warnings, error } = await expander.expand(text, file, { sourceMap, resolve, forecast: true });
  const toMessage = (problem: Problem): PartialMessage => esbuildMessage(problem, problem.file === file ? text : undefined);
  const report = { warnings: warnings.map(toMessage), watchFiles: [...dependencies, ...missing] };
  if (error) return { ...report, errors: [toMessage(error)], watchFiles: [file, ...report.watchFiles] };
  if (code !== undefined) return { ...report, loader, contents: withInlineMap(code, map ? withSource(map, path.basename(file)) : undefined) };
  return needsUs ? { ...report, loader, contents: text } : undefined;
}

/** The loader to hand the code to, or nothing if the user's settings say that this file is not code. */
function scriptLoader(file: string, settings: Record<string, Loader> = {}): Loader | undefined {
  // As in esbuild, the longest ending wins: `.raw.js` before `.js`.
  const [ending] = Object.keys(settings).filter((key) => file.endsWith(key)).sort((a, b) => b.length - a.length);
  if (ending === undefined) return file.endsWith(".sjs") ? "js" : "default";
  return ["js", "jsx", "ts", "tsx"].includes(settings[ending]!) ? "default" : undefined;
}

/** Another plugin may serve a path that is not on the disk. */
function readIfPresent(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

/** For one build. Each question is a trip to esbuild's process. */
function createResolver(build: PluginBuild): AsyncResolve {
  const resolve: AsyncResolve = async (specifier, importer) => {
    const found = await build.resolve(specifier, { kind: "import-statement", importer, resolveDir: path.dirname(importer) });
    return found.namespace === "file" && !found.external && found.path ? found.path : undefined;
  };
  return askingOnce(resolve, (_, importer) => path.dirname(importer));
}

function esbuildMessage({ message, report, file, line, column }: Problem, text = readIfPresent(file)): PartialMessage {
  const lineText = text?.replace(/^\uFEFF/, "").split(lineBreak, line)[line - 1] ?? "";
  return {
    text: message,
    // esbuild counts columns in bytes.
    location: { file, namespace: "file", line, column: Buffer.byteLength(lineText.slice(0, column)), lineText },
    notes: [{ text: report }],
  };
}
