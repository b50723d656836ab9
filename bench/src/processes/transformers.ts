// The tools that turn one file into code and a source map. Only that call is timed.
import fs from "node:fs";
import path from "node:path";
import { loadPanela, requirePeer } from "../packages.js";
import type { Job, LoadTool, Tool } from "./tool.js";

type Transform = (code: string, job: Job) => { code: string; map?: string | null };

/** Both expanders finish loading on first use. The start-up row measures that for Panela. */
const firstUse = "macro one { rule {} => { 1 } } one;";

export const transformers = {
  async panela() {
    const { transformSync } = loadPanela();
    transformSync(firstUse);
    return timed((code, { entry, modules }) => transformSync(code, { filename: entry, root: path.dirname(entry), modules }));
  },

  async sweet() {
    const sweet = requirePeer("sweet.js");
    sweet.compile(firstUse, { sourceMap: true, filename: "first.js" });
    return timed((source, { entry, modules: names }) => {
      const modules = names.map((name) => sweet.loadNodeModule(path.dirname(entry), name));
      const { code, sourceMap } = sweet.compile(source, { filename: entry, sourceMap: true, modules });
      return { code, map: sourceMap };
    });
  },

  async swc() {
    const { transformSync } = await import("@swc/core");
    // With this target swc lowers no syntax, just as Panela lowers none.
    return timed((code, { entry }) => transformSync(code, { filename: entry, sourceMaps: true, swcrc: false, jsc: { target: "esnext" } }));
  },

  async babel() {
    const { transformSync } = requirePeer("@babel/core");
    const options = { plugins: [requirePeer("babel-plugin-macros")], sourceMaps: true, babelrc: false, configFile: false };
    return timed((source, { entry }) => {
      const { code, map } = transformSync(source, { ...options, filename: entry });
      return { code, map: JSON.stringify(map) };
    });
  },
} satisfies Record<string, LoadTool>;

function timed(transform: Transform): Tool {
  return async (job) => {
    const source = fs.readFileSync(job.entry, "utf8");
    const start = performance.now();
    const { code, map } = transform(source, job);
    const ms = performance.now() - start;
    fs.writeFileSync(job.output, code);
    if (map) fs.writeFileSync(`${job.output}.map`, map);
    return ms;
  };
}
