// Foresees the imports that the addon will ask a host about, so that most files take one trip to its threads and not one
// for each level of macro modules. Only questions are remembered, never answers, so a wrong forecast costs only time.
import type { Import, Resolution } from "./native";
import type { AsyncResolve } from "./types";

const usualMacroImport = /["']([^"'\\\n]{1,500})["'] with \{ ?type: ?["']macro["']/g;

export class ImportForecast {
  /** What the addon has asked about each macro module. */
  readonly #specifiersByModule = new Map<string, Set<string>>();

  remember({ specifier, importer }: Import): void {
    this.#specifiersByModule.set(importer, (this.#specifiersByModule.get(importer) ?? new Set<string>()).add(specifier));
  }

  /** Resolves the macro imports that `code` seems to have, and what was asked before about `modules` and all that these lead to. */
  async resolve(code: string, file: string, modules: string[], resolve: AsyncResolve): Promise<Resolution[]> {
    const resolutions: Resolution[] = [];
    const seen = new Set([file]);
    const follow = async (specifier: string, importer: string): Promise<void> => {
      const path = await resolve(specifier, importer);
      resolutions.push({ specifier, importer, path: path ?? null });
      if (path) await enter(path);
    };
    const enter = (module: string): unknown => {
      const specifiers = seen.has(module) ? undefined : this.#specifiersByModule.get(module);
      seen.add(module);
      return specifiers && Promise.allSettled(Array.from(specifiers, (specifier) => follow(specifier, module)));
    };
    // If an import that fails here is real, the addon asks for it, and the failure is reported then.
    const own = new Set(Array.from(code.matchAll(usualMacroImport), (found) => found[1]!));
    await Promise.allSettled([...Array.from(own, (specifier) => follow(specifier, file)), ...modules.map(enter)]);
    return resolutions;
  }
}
