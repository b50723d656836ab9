// The entry `panela/vite`, which serves Vitest too.
import { createHash } from "node:crypto";
import path from "node:path";
import type { Plugin, ResolvedConfig, Rolldown, ViteDevServer } from "vite" with { "resolution-mode": "import" };
import { isInPackage } from "../expander";
import { checkPluginOptions } from "../options";
import type { PluginOptions } from "../types";
import { version } from "../version";
import { HostExpander } from "./host-expander";
import { findMacroPackages } from "./macro-packages";
import { fileToExpand, hookFilter, hookResult } from "./rollup-hook";
import { Readers } from "./vite-readers";
import { Resolvers } from "./vite-resolvers";

export = function panela(options: PluginOptions = {}): Plugin {
  const plugin = createPlugin(checkPluginOptions(options));
  return {
    ...plugin,
    config({ root = ".", build, environments, ssr }, { command }) {
      const hasServerCode = command === "serve" || build?.ssr || environments || ssr;
      // On a server, Node would load a macro library's helpers from the package itself, unexpanded.
      const noExternal = hasServerCode ? findMacroPackages(path.resolve(root)) : [];
      return {
        // A build bundles workers with a list of plugins of their own.
        worker: { plugins: () => [createPlugin(options)] },
        ...(noExternal.length > 0 && { resolve: { noExternal } }),
      };
    },
  };
};

type DefineCacheKey = (generate: (file: { id: string; sourceCode: string }) => false | undefined) => void;

interface VitestContext {
  defineCacheKeyGenerator?: DefineCacheKey;
  /** Its name in Vitest 4. */
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

function createPlugin(options: PluginOptions): Plugin & { configureVitest(context: VitestContext): void } {
  const readers = new Readers();
  let config: ResolvedConfig;
  let expander: HostExpander;
  let resolvers: Resolvers;
  let server: ViteDevServer | undefined;

  /** The dependency scan and pre-bundling run in Rolldown, without Vite's plugins. */
  function optimizerPlugin(environmentName: string): Rolldown.Plugin {
    return {
      name: `panela:${fingerprint(options)}`,
      transform: {
        filter: hookFilter(options),
        async handler(code, id) {
          const file = fileToExpand(expander, id);
          if (!file) return undefined;
          const environment = server?.environments[environmentName];
          const resolve = environment && resolvers.of(environment);
          // The project's files are expanded again when they are served, and print then.
          return hookResult(this, file, await expander.expand(code, file, { resolve, print: () => {} }));
        },
      },
    };
  }

  return {
    name: "panela",
    enforce: "pre",

    configEnvironment: (name) => ({
      optimizeDeps: { extensions: [".sjs"], rolldownOptions: { plugins: [optimizerPlugin(name)] } },
    }),

    async configResolved(resolved) {
      config = resolved;
      expander = new HostExpander(options, config.root);
      // In dev, `this.resolve` would answer with a pre-bundled copy, in which no macro is left.
      const { createIdResolver } = await import("vite");
      resolvers = new Resolvers(() => createIdResolver(config));
    },

    buildStart() {
      resolvers.forgetTheDisk();
    },

    configureServer(created) {
      server = created;
    },

    // Vitest's disk cache looks only at a file's own text.
    configureVitest(context) {
      const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      define?.(({ id, sourceCode }) => (expander.mayHaveMacros(sourceCode, id) ? false : undefined));
    },

    transform: {
      order: "pre",
      filter: hookFilter(options),
      async handler(code, id) {
        const file = fileToExpand(expander, id);
        if (!file || file.startsWith(`${config.cacheDir}/`)) return undefined;
        const { environment } = this;
        const isDev = environment.mode === "dev";
        const sourceMap = isDev || Boolean(environment.config.build.sourcemap);
        const expansion = await expander.expand(code, file, { sourceMap, resolve: resolvers.of(environment), forecast: true });

        const { dependencies, missing, error } = expansion;
        for (const dependency of dependencies) this.addWatchFile(dependency);
        if (isDev) {
          // The dev server takes a watched file for an import, so an absent one must go to the watcher alone.
          server?.watcher.add(missing);
          readers.record(environment, id, [...dependencies, ...missing]);
          // Vite passes no update through a module that it has never analysed, so the page would keep this error.
          const module = error && environment.moduleGraph.getModuleById(id);
          if (module) module.isSelfAccepting ??= false;
        } else if (error) {
          // Rolldown cannot watch an absent file, only the folder where it would appear.
          for (const absent of missing) if (!isInPackage(absent)) this.addWatchFile(path.dirname(absent));
        }
        return hookResult(this, file, expansion);
      },
    },

    // Vite's own graph is not enough. It lacks a caller whose first transform failed, and it keeps the old code of one
    // that also imports the macro's module at run time. This hook runs even with hot updates off; the next does not.
    watchChange(file, { event }) {
      if (event !== "update") resolvers.forgetTheDisk();
      for (const environment of Object.values(server?.environments ?? {})) {
        for (const reader of readers.of(environment, file)) environment.moduleGraph.invalidateModule(reader);
      }
    },

    hotUpdate({ file, modules }) {
      const callers = readers.of(this.environment, file);
      return callers.length > 0 ? [...new Set([...modules, ...callers])] : undefined;
    },
  };
}

/** The key of Vite's pre-bundling cache covers the names of plugins but not their options. */
function fingerprint(options: PluginOptions): string {
  const asData = (_key: string, value: unknown): unknown => (value instanceof RegExp || typeof value === "function" ? String(value) : value);
  return createHash("sha256").update(JSON.stringify([version, options], asData)).digest("hex").slice(0, 8);
}
