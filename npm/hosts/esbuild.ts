// The entry `panela/esbuild`.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import path from "node:path";
import type { Loader, OnLoadArgs, OnLoadResult, PartialMessage, Plugin, PluginBuild } from "esbuild";
import { lineBreak } from "../lines";
import type { Problem } from "../native";
import { checkPluginOptions } from "../options";
import { messageOf } from "../reports";
import { withInlineMap, withSource } from "../source-map";
import type { AsyncResolve, PluginOptions } from "../types";
import { scriptEnding } from "./file-filter";
import { HostExpander } from "./host-expander";

export = function panela(options: PluginOptions = {}): Plugin {
  checkPluginOptions(options);
  return {
    name: "panela",
    setup(build) {
      const expander = new HostExpander(options, build.initialOptions.absWorkingDir);
      const resolve = createResolver(build);
      build.onLoad({ filter: scriptEnding, namespace: "file" }, async (args) => {
        try {
          return await load(build, expander, resolve, args);
        } catch (error) {
          // After a throw, esbuild would not see the file being mended.
          return { errors: [{ text: messageOf(error), detail: error }], watchFiles: [args.path] };
        }
      });
    },
  };
};

/** Gives nothing for a plain file, because the first plugin to give contents is the only one to see it. */
async function load(build: PluginBuild, expander: HostExpander, resolve: AsyncResolve, args: OnLoadArgs): Promise<OnLoadResult | undefined> {
  const file = args.path;
  const loader = scriptLoader(file, build.initialOptions.loader);
  if (!loader || args.with.type === "text" || args.with.type === "bytes" || !expander.accepts(file)) return undefined;

  const bytes = readIfPresent(file);
  const text = bytes && expander.decode(bytes, file);
  if (!bytes || text === undefined) return undefined;

  const sourceMap = Boolean(build.initialOptions.sourcemap);
  const { code, map, dependencies, missing, warnings, error } = await expander.expand(text, file, { sourceMap, resolve });
  const toMessage = (problem: Problem): PartialMessage => esbuildMessage(problem, problem.file === file ? text : undefined);
  const report = { warnings: warnings.map(toMessage), watchFiles: [file, ...dependencies, ...missing] };
  if (error) return { ...report, errors: [toMessage(error)] };
  if (code !== undefined) return { ...report, loader, contents: withInlineMap(code, map ? withSource(map, path.basename(file)) : undefined) };
  // By itself esbuild reads neither UTF-16 nor `.sjs`.
  return !isUtf8(bytes) || loader !== "default" ? { ...report, loader, contents: text } : undefined;
}

/** The loader to hand the code to, or nothing if the user's settings say that this file is not code. */
function scriptLoader(file: string, settings: Record<string, Loader> = {}): Loader | undefined {
  // As in esbuild, the longest ending wins: `.raw.js` before `.js`.
  const [ending] = Object.keys(settings).filter((key) => file.endsWith(key)).sort((a, b) => b.length - a.length);
  if (ending === undefined) return file.endsWith(".sjs") ? "js" : "default";
  return ["js", "jsx", "ts", "tsx"].includes(settings[ending]!) ? "default" : undefined;
}

/** Another plugin may serve a path that is not on the disk. */
function readIfPresent(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

/** Each question is a trip to esbuild's process, so a folder's answers are kept until the next build. */
function createResolver(build: PluginBuild): AsyncResolve {
  const answers = new Map<string, Promise<string | undefined>>();
  build.onStart(() => answers.clear());
  return (specifier, importer) => {
    const resolveDir = path.dirname(importer);
    const key = `${resolveDir}\0${specifier}`;
    const answer =
      answers.get(key) ??
      build
        .resolve(specifier, { kind: "import-statement", importer, resolveDir })
        .then((found) => (found.namespace === "file" && !found.external && found.path ? found.path : undefined));
    answers.set(key, answer);
    return answer;
  };
}

function esbuildMessage({ message, report, file, line, column }: Problem, text = readIfPresent(file)?.toString()): PartialMessage {
  const lineText = text?.replace(/^\uFEFF/, "").split(lineBreak, line)[line - 1] ?? "";
  return {
    text: message,
    // esbuild counts columns in bytes.
    location: { file, namespace: "file", line, column: Buffer.byteLength(lineText.slice(0, column)), lineText },
    notes: [{ text: report }],
  };
}
