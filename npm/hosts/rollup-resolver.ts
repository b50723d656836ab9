// Resolves macro imports through Rollup's plugins. Some of those, such as @rollup/plugin-commonjs, load a file before they
// answer with it, and so would wait for ever on one whose own expansion is asking. The option `modules` always makes one.
import path from "node:path";
import type { PluginContext, ResolveIdHook } from "rollup";
import type { AsyncResolve } from "../types";
import { asFile } from "./rollup-hook";

const endingsThatRollupTries = ["", ".mjs", ".js"];

export class RollupResolver {
  readonly #expanding = new Set<{ file: string }>();

  async whileExpanding<Result>(file: string, context: PluginContext, expand: (resolve: AsyncResolve) => Promise<Result>): Promise<Result> {
    // One file can be several modules, under different queries.
    const entry = { file };
    this.#expanding.add(entry);
    try {
      return await expand((specifier, importer) => new Promise((answer, fail) => {
        context.resolve(specifier, importer, { skipSelf: false, custom: { panela: { answer } } }).then((found) => answer(asFile(found?.id)), fail);
      }));
    } finally {
      this.#expanding.delete(entry);
    }
  }

  /** A `resolveId` hook. It hears the plugins pass our question on, and answers it once they name a file that is being expanded. */
  readonly overhear: ResolveIdHook = (source, importer, { custom }) => {
    const answer: ((file: string) => void) | undefined = custom?.panela?.answer;
    if (!answer || !importer || !(source.startsWith(".") || path.isAbsolute(source))) return null;
    const named = path.resolve(path.dirname(importer), source);
    for (const { file } of this.#expanding) if (endingsThatRollupTries.some((ending) => file === named + ending)) answer(file);
    return null;
  };
}
