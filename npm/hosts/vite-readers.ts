import type { DevEnvironment, EnvironmentModuleNode } from "vite" with { "resolution-mode": "import" };
import { withSlashes } from "./file-filter";

/** Remembers which files the last expansion of each of a dev server's modules read, or looked for. */
export class Readers {
  readonly #filesByModule = new WeakMap<DevEnvironment, Map<string, string[]>>();

  record(environment: DevEnvironment, id: string, files: string[]): void {
    const modules = this.#filesByModule.get(environment) ?? new Map<string, string[]>();
    this.#filesByModule.set(environment, modules.set(id, files.map(withSlashes)));
  }

  of(environment: DevEnvironment, file: string): EnvironmentModuleNode[] {
    return [...(this.#filesByModule.get(environment) ?? [])]
      .filter(([, files]) => files.includes(file))
      .flatMap(([id]) => environment.moduleGraph.getModuleById(id) ?? []);
  }
}
