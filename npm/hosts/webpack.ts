// The entry `panela/webpack`: a loader for webpack and Rspack.
import path from "node:path";
import type { LoaderContext } from "webpack";
import type { Problem } from "../native";
import { checkPluginOptions } from "../options";
import { toError } from "../reports";
import { composeMaps, type SourceMap, withSource } from "../source-map";
import type { PluginOptions } from "../types";
import { HostExpander } from "./host-expander";

type Context = LoaderContext<PluginOptions>;
type Callback = Parameters<Context["callback"]>;
type InputMap = Callback[2];

function panela(this: Context, bytes: Buffer, inputMap?: InputMap, meta?: Callback[3]): void {
  if (!Buffer.isBuffer(bytes)) throw new TypeError('panela/webpack is a loader, not a plugin. Name it in a rule: { enforce: "pre", use: "panela/webpack" }');
  const expander = expanderOf(this);
  const file = this.resourcePath;
  // A rule for scripts also catches one that is used as an asset, whose bytes must stay.
  const isCode = !this._module?.type.startsWith("asset") && expander.accepts(file);
  const text = isCode ? expander.decode(bytes, file) : undefined;
  if (text === undefined || !expander.mayHaveMacros(text, file)) return this.callback(null, text ?? bytes, inputMap, meta);

  const done = this.async();
  expand(this, expander, text, inputMap).then(
    (output) => (output ? done(null, output.code, output.map as InputMap) : done(null, text, inputMap, meta)),
    (error: Error) => done(error),
  );
}

// As a string, the file would arrive with bad UTF-8 already garbled.
panela.raw = true;
export = panela;

async function expand(
  context: Context,
  expander: HostExpander,
  text: string,
  inputMap: InputMap,
): Promise<{ code: string; map?: SourceMap } | undefined> {
  const file = context.resourcePath;
  // Without `esm`, a package's `require` export would be chosen.
  const resolve = context.getResolve({ dependencyType: "esm" });
  const { code, map, dependencies, missing, warnings, error } = await expander.expand(text, file, {
    sourceMap: Boolean(context.sourceMap),
    commonJs: context._module?.type === "javascript/dynamic",
    resolve: (specifier, importer) => resolve(path.dirname(importer), specifier).then(asFile, () => undefined),
  });

  for (const dependency of dependencies) context.addDependency(dependency);
  for (const absent of missing) context.addMissingDependency(absent);
  for (const warning of warnings) context.emitWarning(withoutStack(warning));
  if (error) throw withoutStack(error);
  if (code === undefined) return undefined;
  if (!map) return { code };

  const ownMap = withSource(map, file);
  const earlierMap = (typeof inputMap === "string" ? JSON.parse(inputMap) : inputMap) as SourceMap | null | undefined;
  return { code, map: earlierMap ? composeMaps(ownMap, earlierMap) : ownMap };
}

/** The answer may have a query. A `#` in its path is escaped, by a NUL in webpack and U+200B in Rspack. */
function asFile(request: string | false | undefined): string | undefined {
  return request ? request.replace(/(?<![\0\u200B])[?#].*/s, "").replace(/[\0\u200B](?=[?#])/g, "") : undefined;
}

function withoutStack(problem: Problem): Error {
  return Object.assign(toError(problem, []), { hideStack: true, stack: "" });
}

const noOptions = {};
const expanders = new WeakMap<object, { rootContext: string; expander: HostExpander }>();

/** Options are checked, and globs compiled, once for a rule and not for each file. */
function expanderOf(context: Context): HostExpander {
  const { rootContext } = context;
  const options = context.query ? context.getOptions() : noOptions;
  let known = expanders.get(options);
  if (known?.rootContext !== rootContext) {
    known = { rootContext, expander: new HostExpander(checkPluginOptions(options), rootContext) };
    expanders.set(options, known);
  }
  return known.expander;
}
