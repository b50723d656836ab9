// Production builds with source maps. The time has the loading of Panela's adapter in it, but not of the bundler.
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import type { Plugin as EsbuildPlugin } from "esbuild";
import type { Plugin as VitePlugin } from "vite";
import type { RuleSetRule } from "webpack";
import { requireFromCheckout } from "../packages.js";
import type { Job, LoadTool, Tool } from "./tool.js";

/** It reads as Panela's does, synchronously, and then leaves the file to esbuild. */
const readingPlugin: EsbuildPlugin = {
  name: "read",
  setup: (build) => build.onLoad({ filter: /\.js$/ }, (file) => void fs.readFileSync(file.path, "utf8")),
};

export const bundlers = {
  vite: () => vite(() => []),
  vitePanela: () => vite(() => [requireFromCheckout("panela/vite")()]),
  webpack: () => webpack([]),
  webpackPanela: () => webpack([{ test: /\.([cm]?[jt]s|[jt]sx|sjs)$/, enforce: "pre", use: "panela/webpack" }]),
  esbuildReading: () => esbuild(() => readingPlugin),
  esbuildPanela: () => esbuild(() => requireFromCheckout("panela/esbuild")()),
} satisfies Record<string, LoadTool>;

async function vite(plugins: () => VitePlugin[]): Promise<Tool> {
  const { build } = await import("vite");
  return timed(({ entry, output }) =>
    build({
      root: path.dirname(entry),
      configFile: false,
      logLevel: "error",
      plugins: plugins(),
      build: {
        sourcemap: true,
        outDir: path.dirname(output),
        rolldownOptions: { input: entry, output: { entryFileNames: path.basename(output) } },
      },
    }),
  );
}

async function webpack(rules: RuleSetRule[]): Promise<Tool> {
  const { default: createCompiler } = await import("webpack");
  return timed(async ({ entry, output }) => {
    const compiler = createCompiler({
      mode: "production",
      context: path.dirname(entry),
      entry,
      output: { path: path.dirname(output), filename: path.basename(output) },
      devtool: "source-map",
      module: { rules },
    });
    const stats = await promisify(compiler.run.bind(compiler))();
    await promisify(compiler.close.bind(compiler))();
    if (stats?.hasErrors()) throw new Error(stats.toString("errors-only"));
  });
}

async function esbuild(plugin: () => EsbuildPlugin): Promise<Tool> {
  const { build } = await import("esbuild");
  return timed(({ entry, output: outfile }) =>
    build({ absWorkingDir: path.dirname(entry), entryPoints: [entry], outfile, bundle: true, sourcemap: true, plugins: [plugin()] }),
  );
}

function timed(build: (job: Job) => Promise<unknown>): Tool {
  return async (job) => {
    const start = performance.now();
    await build(job);
    return performance.now() - start;
  };
}
