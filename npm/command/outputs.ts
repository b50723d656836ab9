// Decides which files `--output` stands for, and what goes in them.
import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { withMapComment, withSource } from "../source-map";
import type { Expanded } from "./inputs";
import type { Output } from "./write";

export function planOutputs(results: Expanded[], output: string): Output[] {
  const isFolder = results.length > 1 || /[\\/]$/.test(output) || (existsSync(output) && statSync(output).isDirectory());
  const base = commonFolder(results.map(({ file }) => file));
  return results.flatMap(({ file: input, code, map }) => {
    const file = path.resolve(output, isFolder ? path.relative(base, input).replace(/\.sjs$/, ".js") : "");
    if (!map) return [{ file, text: code }];
    const name = path.basename(file);
    return [
      { file: `${file}.map`, text: JSON.stringify({ ...withSource(map, sourceUrl(path.dirname(file), input)), file: name }) },
      { file, text: withMapComment(code, `${encodeURIComponent(name)}.map`) },
    ];
  });
}

/** How a map in `folder` refers to `file`: as a relative URL, with only what would change its meaning escaped. */
export function sourceUrl(folder: string, file: string): string {
  return path.relative(folder, file).split(path.sep).join("/").replace(/[%#?]/g, encodeURIComponent);
}

function commonFolder(files: string[]): string {
  let folder = path.dirname(files[0]!);
  const holds = (file: string): boolean => file.startsWith(path.join(folder, path.sep));
  while (!files.every(holds) && folder !== path.dirname(folder)) folder = path.dirname(folder);
  return folder;
}
