// The entry `panela/jest`: expands a file, then hands it to babel-jest, which Jest would have used anyway.
import path from "node:path";
import { checkPluginOptions } from "../options";
import { printProblem, toError } from "../reports";
import { withInlineMap, withSource } from "../source-map";
import { tryResolve } from "../try-resolve";
import type { PluginOptions, Resolve } from "../types";
import { HostExpander } from "./host-expander";

/** The part of what Jest passes to a transformer that we read. */
interface JestOptions {
  config: { rootDir: string; moduleNameMapper: [pattern: string, targets: string | string[]][] };
  supportsStaticESM: boolean;
}

interface Transformer {
  canInstrument: boolean;
  getCacheKey(source: string, file: string, options: JestOptions): string;
  getCacheKeyAsync(source: string, file: string, options: JestOptions): Promise<string>;
  process(source: string, file: string, options: JestOptions): { code: string };
  processAsync(source: string, file: string, options: JestOptions): Promise<{ code: string }>;
}

function createTransformer(options: PluginOptions = {}): Transformer {
  checkPluginOptions(options);
  let expander: HostExpander | undefined;
  let babel: Transformer | undefined;
  /** Jest asks for a file's key and then, if that is not in its cache, for its code. */
  let lastKeyed: { file: string; source: string; code: string } | undefined;

  function expand(source: string, file: string, { config, supportsStaticESM }: JestOptions): string {
    expander ??= new HostExpander(options, config.rootDir);
    if (!expander.accepts(file)) return source;
    const host = { resolve: mappedResolver(config), commonJs: !supportsStaticESM };
    const { code, map, dependencies, warnings, error } = expander.expandSync(source, file, host);
    warnings.forEach(printProblem);
    if (error) throw toError(error, dependencies);
    return code === undefined ? source : withInlineMap(code, map ? withSource(map, path.basename(file)) : undefined);
  }

  /** The key covers the expansion itself, and so everything that went into it. */
  function forKey(source: string, file: string, jest: JestOptions): string {
    lastKeyed = { file, source, code: expand(source, file, jest) };
    return lastKeyed.code;
  }

  function forCode(source: string, file: string, jest: JestOptions): string {
    return lastKeyed?.file === file && lastKeyed.source === source ? lastKeyed.code : expand(source, file, jest);
  }

  const next = (jest: JestOptions): Transformer => (babel ??= loadBabelJest(jest.config.rootDir));
  return {
    canInstrument: true,
    getCacheKey: (source, file, jest) => next(jest).getCacheKey(forKey(source, file, jest), file, jest),
    getCacheKeyAsync: (source, file, jest) => next(jest).getCacheKeyAsync(forKey(source, file, jest), file, jest),
    process: (source, file, jest) => next(jest).process(forCode(source, file, jest), file, jest),
    processAsync: (source, file, jest) => next(jest).processAsync(forCode(source, file, jest), file, jest),
  };
}

export = { createTransformer };

function loadBabelJest(rootDir: string): Transformer {
  // A package manager that does not hoist leaves it within reach of Jest's own program only.
  const file = tryResolve("babel-jest", [rootDir, require.main?.path ?? __dirname]);
  if (!file) throw new Error("panela/jest needs babel-jest. Add it with `npm install --save-dev babel-jest`");
  return (require(file) as { createTransformer(): Transformer }).createTransformer();
}

/** Jest lends transformers no resolver, so we apply its aliases ourselves. */
function mappedResolver({ moduleNameMapper }: JestOptions["config"]): Resolve | undefined {
  if (moduleNameMapper.length === 0) return undefined;
  return (specifier, importer) => {
    for (const [pattern, targets] of moduleNameMapper) {
      const groups = new RegExp(pattern).exec(specifier);
      if (!groups) continue;
      return [targets]
        .flat()
        .map((target) => target.replace(/\$(\d+)/g, (_, index: string) => groups[Number(index)] ?? ""))
        .map((target) => tryResolve(target, [path.dirname(importer)]) ?? tryResolve(`${target}.ts`, [path.dirname(importer)]))
        .find((file) => file !== undefined);
    }
    return undefined;
  };
}
