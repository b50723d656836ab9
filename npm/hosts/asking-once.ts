import type { AsyncResolve } from "../types";

/** Keeps a resolver's answers, so it must not outlive one build. Importers with the same `placeOf` share theirs. */
export function askingOnce(resolve: AsyncResolve, placeOf: (specifier: string, importer: string) => string): AsyncResolve {
  const answers = new Map<string, ReturnType<AsyncResolve>>();
  return (specifier, importer) => {
    const key = `${placeOf(specifier, importer)}\0${specifier}`;
    if (!answers.has(key)) answers.set(key, resolve(specifier, importer));
    return answers.get(key);
  };
}
