// `require` and `meta import`: CommonJS, JSON and ES modules, each evaluated once in an engine.
import { compileCommonJs, importFile, loadFile } from "./host.js";
import { nameOfValue } from "./syntax.js";

const MODULE_SYNTAX = /(?:^|[;}])\s*(?:import\s*[\w$*{"'.]|export\b|await\b)|\bimport\.meta\b/m;

const filesByPath = new Map();
const filesByRequest = new Map();

/** QuickJS cannot start on one graph of ES modules while it is in the middle of another. */
let isImporting = false;

export function requireFrom(specifier, importer) {
  const file = find(specifier, importer);
  return file.isEsModule ? namespaceOf(file) : exportsOf(file);
}

export function importFrom(specifier, importer) {
  const file = find(specifier, importer);
  return file.isEsModule ? namespaceOf(file) : (file.namespace ??= namespaceOfExports(exportsOf(file)));
}

/** For an `import` in a loaded file. */
export function resolveImport(specifier, importer) {
  if (!filesByPath.has(importer)) throw new Error("compile-time code cannot use `import()`; use `meta import`");
  return find(specifier, importer).path;
}

/** The `source` and `import.meta` of a file that an ES module imports. */
export function asEsModule(path) {
  const file = filesByPath.get(path);
  if (file.isEsModule) return { source: file.text, meta: { filename: path, dirname: folderOf(path) } };
  // The names that CommonJS exports are known only once it has run.
  const namespace = namespaceOfExports(exportsOf(file));
  const names = Object.keys(namespace).filter((name) => name.isWellFormed());
  const exportOf = (name, index) => `const $${index} = import.meta.namespace[${name}]; export { $${index} as ${name} };`;
  return { source: names.map((name, index) => exportOf(JSON.stringify(name), index)).join("\n"), meta: { namespace } };
}

function find(specifier, importer) {
  if (typeof specifier !== "string") throw new TypeError(`a module's name is a string, not ${nameOfValue(specifier)}`);
  const request = `${importer}\0${specifier}`;
  if (!filesByRequest.has(request)) {
    const [path, text] = loadFile(specifier, importer);
    if (!filesByPath.has(path)) filesByPath.set(path, compile(path, text.replace(/^\uFEFF/, "").replace(/^#!/, "//")));
    filesByRequest.set(request, filesByPath.get(path));
  }
  return filesByRequest.get(request);
}

/** As in Node, a file that its ending leaves open is an ES module if it cannot be CommonJS. */
function compile(path, text) {
  if (path.endsWith(".json")) return { path, run: (exports, require, module) => (module.exports = parseJson(path, text)) };
  if (/\.m[jt]s$/.test(path)) return { path, text, isEsModule: true };
  try {
    return { path, run: compileCommonJs(path, text) };
  } catch (error) {
    if (!(error instanceof SyntaxError) || path.endsWith(".cjs") || !MODULE_SYNTAX.test(text)) throw error;
    return { path, text, isEsModule: true };
  }
}

function parseJson(path, text) {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new SyntaxError(`${path} is not valid JSON: ${error.message}`);
  }
}

function exportsOf(file) {
  if (file.module) return file.module.exports;
  const { path } = file;
  const require = (specifier) => requireFrom(specifier, path);
  require.resolve = (specifier) => find(specifier, path).path;
  const module = (file.module = { id: path, filename: path, exports: {}, loaded: false, require });
  try {
    file.run.call(module.exports, module.exports, require, module, path, folderOf(path));
  } catch (error) {
    file.module = undefined;
    throw error;
  }
  module.loaded = true;
  return module.exports;
}

function namespaceOf(file) {
  if (file.namespace) return file.namespace;
  if (isImporting) throw new Error(`cannot require the ES module ${file.path} while another one is loading`);
  isImporting = true;
  try {
    return (file.namespace = importFile(file.path));
  } finally {
    isImporting = false;
  }
}

/** As bundlers do it: an ES module that was compiled to CommonJS keeps its own default export. */
function namespaceOfExports(exports) {
  const named = Object(exports) === exports && !Array.isArray(exports) ? exports : {};
  return { __proto__: null, ...named, default: named.__esModule && "default" in named ? named.default : exports };
}

function folderOf(path) {
  return path.replace(/[\\/][^\\/]*$/, "");
}
