// The entry `panela/rollup`.
import type { Plugin } from "rollup";
import { checkPluginOptions } from "../options";
import type { PluginOptions } from "../types";
import { HostExpander } from "./host-expander";
import { fileToExpand, hookFilter, hookResult } from "./rollup-hook";
import { RollupResolver } from "./rollup-resolver";

export = function panela(options: PluginOptions = {}): Plugin {
  const expander = new HostExpander(checkPluginOptions(options));
  const resolver = new RollupResolver();
  return {
    name: "panela",
    resolveId: { order: "pre", handler: resolver.overhear },
    transform: {
      order: "pre",
      filter: hookFilter(options),
      async handler(code, id) {
        const file = fileToExpand(expander, id);
        if (!file) return undefined;
        const expansion = await resolver.whileExpanding(file, this, (resolve) => expander.expand(code, file, { resolve }));
        const watched = [...expansion.dependencies, ...expansion.missing];
        for (const dependency of watched) this.addWatchFile(dependency);
        const result = hookResult(this, file, expansion);
        return result && { ...result, meta: { panela: { readsOtherFiles: watched.length > 0 } } };
      },
    },
    // Outside watch mode, Rollup's `cache` option looks only at a module's own text.
    shouldTransformCachedModule: ({ meta }) => (meta.panela?.readsOtherFiles ? true : null),
  };
};
