// The native functions of host.rs. Compile-time code cannot import the runtime's modules.
export const {
  /** `(request, ...arguments)`: see `Services::serve` in the expander. */
  serve,
  /** `(code)`: a function that gives the code's own function, with `this` as its module's scope. */
  compileCode,
  /** `(path, text)`: the file as a function of `exports`, `require`, `module`, `__filename` and `__dirname`. */
  compileCommonJs,
  modulePath,
  /** `(specifier, importer)`: `[path, text]`. */
  loadFile,
  readText,
  /** `(path)`: the namespace of an ES module that `loadFile` has found. */
  importFile,
  /** `(path)`: the namespace of a module of this folder. Most files need few of them, so they load on first use. */
  importRuntime,
  configJson,
  print,
} = import.meta;
