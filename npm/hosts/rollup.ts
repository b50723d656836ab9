// The entry `panela/rollup`.
import type { Plugin } from "rollup";
import { checkPluginOptions } from "../options";
import type { PluginOptions } from "../types";
import { HostExpander } from "./host-expander";
import { asFile, fileToExpand, hookFilter, hookResult } from "./rollup-hook";

export = function panela(options: PluginOptions = {}): Plugin {
  const expander = new HostExpander(checkPluginOptions(options));
  return {
    name: "panela",
    transform: {
      order: "pre",
      filter: hookFilter(options),
      async handler(code, id) {
        const file = fileToExpand(expander, id);
        if (!file) return undefined;
        const expansion = await expander.expand(code, file, {
          resolve: async (specifier, importer) => asFile((await this.resolve(specifier, importer))?.id),
        });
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
