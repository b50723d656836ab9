// What the compile-time code of one module sees beside the globals: its `meta` names, `require` and `filename`.
import { compileCode, importRuntime, modulePath } from "./host.js";

const scopes = [];
const functions = [];

export function scopeOf(module) {
  return (scopes[module] ??= createScope(modulePath(module)));
}

export function functionOf(code, module) {
  return ((functions[module] ??= [])[code] ??= compileCode(code).call(scopeOf(module)));
}

function createScope(filename) {
  return {
    __proto__: null,
    filename,
    require: (specifier) => importRuntime("loader.js").requireFrom(specifier, filename),
    __import: (specifier) => importRuntime("loader.js").importFrom(specifier, filename),
  };
}
