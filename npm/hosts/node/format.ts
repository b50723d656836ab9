// Whether a file is an ES module, by Node's rules. Node's own answer comes too early: it looks at unexpanded text.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { compileFunction } from "node:vm";
import { scriptEnding } from "../file-filter";

export type Format = "module" | "commonjs";

/** Node also runs a file with no ending, as commands often are. */
export function isScript(file: string): boolean {
  return scriptEnding.test(file) || path.extname(file) === "";
}

/** What the file's ending, or its package's `type`, says. */
export function declaredFormat(file: string): Format | undefined {
  if (/\.m[jt]s$/.test(file)) return "module";
  if (/\.c[jt]s$/.test(file)) return "commonjs";
  const manifest = findAbove(file, "package.json");
  const { type } = JSON.parse(manifest ? readFileSync(manifest, "utf8").replace(/^\uFEFF/, "") : "{}") as { type?: unknown };
  return type === "module" || type === "commonjs" ? type : undefined;
}

export function detectFormat(code: string): Format {
  try {
    compileFunction(code, ["exports", "require", "module", "__filename", "__dirname"]);
    return "commonjs";
  } catch {
    // Code that is neither gets its syntax error from the module loader.
    return "module";
  }
}

/** The nearest file of this name in the folders that hold `file`, not looking beyond the installed package that it is in. */
export function findAbove(file: string, name: string): string | undefined {
  const folder = path.dirname(file);
  if (folder === file || path.basename(folder) === "node_modules") return undefined;
  const candidate = path.join(folder, name);
  return existsSync(candidate) ? candidate : findAbove(folder, name);
}
