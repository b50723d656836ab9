// Which files an adapter looks at: their endings, and the `include` and `exclude` options.
import path from "node:path";
import type { FilePatterns, PluginOptions } from "../types";

/** Also valid as a Go regular expression, for esbuild. */
export const scriptEnding = /\.(?:[cm]?[jt]s|[jt]sx|sjs)$/;

type FileTest = (file: string) => boolean;

export function createFileFilter({ include, exclude }: PluginOptions, root: string): FileTest {
  const included = include === undefined ? () => true : matchingAny(include, root);
  const excluded = matchingAny(exclude ?? [], root);
  return (file) => included(file) && !excluded(file);
}

export function withSlashes(file: string): string {
  return path.sep === "/" ? file : file.replaceAll(path.sep, "/");
}

function matchingAny(patterns: FilePatterns, root: string): FileTest {
  const tests = [patterns].flat().map((pattern): FileTest => {
    // `search` ignores the position that a global expression remembers.
    if (typeof pattern !== "string") return (file) => withSlashes(file).search(pattern) >= 0;
    const glob = compileGlob(path.posix.normalize(withSlashes(pattern)));
    if (path.isAbsolute(pattern)) return (file) => glob.test(withSlashes(file));
    return (file) => glob.test(withSlashes(path.relative(root, file)));
  });
  return (file) => tests.some((test) => test(file));
}

/** Knows `*`, `**`, `?` and `{a,b}`. A glob that matches a folder matches everything in it. */
function compileGlob(glob: string): RegExp {
  if (glob === "." || glob === "./") return /^(?!\.\.\/)/;
  let openBraces = 0;
  const source = glob.replace(/\/$/, "").replace(/\*\*\/|\*\*|[^\w/]/g, (piece) => {
    if (piece === "**/") return "(?:.*/)?";
    if (piece === "**") return ".*";
    if (piece === "*") return "[^/]*";
    if (piece === "?") return "[^/]";
    if (piece === "{") {
      openBraces++;
      return "(?:";
    }
    if (piece === "}" && openBraces > 0) {
      openBraces--;
      return ")";
    }
    return piece === "," && openBraces > 0 ? "|" : `\\${piece}`;
  });
  if (openBraces > 0) throw new TypeError(`panela: the glob ${JSON.stringify(glob)} in \`include\` or \`exclude\` has an unclosed {`);
  return new RegExp(`^${source}(?:/|$)`);
}
