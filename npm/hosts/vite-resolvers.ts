// Resolves macro imports as Vite would. Its resolver remembers the disk, so it is replaced whenever that may have changed.
import path from "node:path";
import type { createIdResolver, Environment } from "vite" with { "resolution-mode": "import" };
import { isInPackage } from "../expander";
import type { AsyncResolve } from "../types";
import { askingOnce } from "./asking-once";
import { asFile } from "./rollup-hook";

type IdResolver = ReturnType<typeof createIdResolver>;

export class Resolvers {
  readonly #create: () => IdResolver;
  #byEnvironment = new WeakMap<Environment, AsyncResolve>();

  constructor(create: () => IdResolver) {
    this.#create = create;
  }

  of(environment: Environment): AsyncResolve {
    const resolve = this.#byEnvironment.get(environment) ?? adapt(this.#create(), environment);
    this.#byEnvironment.set(environment, resolve);
    return resolve;
  }

  forgetTheDisk(): void {
    this.#byEnvironment = new WeakMap();
  }
}

function adapt(resolveId: IdResolver, environment: Environment): AsyncResolve {
  const resolve: AsyncResolve = async (specifier, importer) => {
    // Where Vite throws, our own resolver fails too, and reports it at the import.
    const file = asFile(await resolveId(environment, specifier, importer).catch(() => undefined));
    if (file && isInPackage(file)) readExportsAfterExpansion(environment, file);
    return file;
  };
  // Which tsconfig gives a file its `paths` may depend on more than its folder.
  const placeOf = (specifier: string, importer: string): string => (specifier.startsWith(".") ? path.dirname(importer) : importer);
  // A dev server may have no watcher to tell of a change.
  return environment.mode === "build" ? askingOnce(resolve, placeOf) : resolve;
}

/**
 * Pre-bundling looks for a package's exports in its raw text, and takes one with only `export macro` for CommonJS.
 * It asks our plugin instead for any path that ends in one of `extensions`, which a whole path does.
 */
function readExportsAfterExpansion(environment: Environment, file: string): void {
  const { extensions } = environment.config.optimizeDeps;
  if (!extensions?.includes(file)) extensions?.push(file);
}
