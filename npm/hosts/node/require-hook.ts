// Makes `require` expand macros. Node 20 has no public hook for it, so this wraps the same internals as other tools do.
import { existsSync } from "node:fs";
import Module from "node:module";
import { tryResolve } from "../../try-resolve";
import { declaredFormat, type Format } from "./format";
import { prepare } from "./prepare";
import { typeScriptAlternatives } from "./typescript-imports";

interface Internals {
  prototype: { _compile(source: string, file: string, format?: Format): unknown };
  _resolveFilename(specifier: string, parent: Module | undefined, ...rest: unknown[]): string;
}

export function hookRequire(): void {
  const internals = Module as unknown as Internals;
  const { _compile: compile } = internals.prototype;
  const { _resolveFilename: resolveFilename } = internals;

  // Files of unknown endings come here too, as Node takes them for JavaScript.
  internals.prototype._compile = function (source, file, format) {
    const prepared = existsSync(file) ? prepare(file) : undefined;
    if (!prepared) return compile.call(this, source, file, format);
    prepared.printMessages();
    return compile.call(this, prepared.code, file, declaredFormat(file));
  };

  internals._resolveFilename = function (specifier, parent, ...rest) {
    try {
      return resolveFilename.call(this, specifier, parent, ...rest);
    } catch (notFound) {
      for (const alternative of typeScriptAlternatives(specifier, parent?.filename ?? undefined)) {
        const file = tryResolve(alternative, [parent!.path]);
        if (file) return file;
      }
      throw notFound;
    }
  };
}
