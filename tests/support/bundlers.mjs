// The real bundlers behind one interface, so that each behaviour is written once and tested in all of them.
// Settings: `entry`, Panela's `options`, `alias` (from a prefix to an absolute folder), and `minify`, without which
// webpack only marks dead code.
// `build` gives the warnings and throws the errors. `watch` calls back after each build, with the error if there is
// one, and gives a function that stops it. Both write dist/main.mjs and its map.
import { createRequire } from "node:module";
import { promisify } from "node:util";
import panelaEsbuild from "panela/esbuild";
import panelaRollup from "panela/rollup";
import panelaVite from "panela/vite";
import { printed } from "./project.mjs";

const require = createRequire(import.meta.url);
const bundle = "dist/main.mjs";

export function runBundle(project) {
  return project.node(["--enable-source-maps", bundle]);
}

export async function buildAndRun(bundler, project, settings) {
  await bundler.build(project, settings);
  return printed(runBundle(project));
}

export function esbuildConfig(project, { entry = "src/main.js", options, alias } = {}) {
  return {
    absWorkingDir: project.root,
    entryPoints: [entry],
    outfile: bundle,
    bundle: true,
    format: "esm",
    sourcemap: true,
    logLevel: "silent",
    alias,
    plugins: [panelaEsbuild(options)],
  };
}

export const esbuild = {
  name: "esbuild",
  async build(project, settings) {
    const { warnings } = await require("esbuild").build(esbuildConfig(project, settings));
    return warnings.map(({ text, location }) => `${location.file}:${location.line}: ${text}`);
  },
  async watch(project, settings, onBuild) {
    const config = esbuildConfig(project, settings);
    config.plugins.push({ name: "report", setup: (build) => build.onEnd(({ errors }) => onBuild(errors[0]?.text)) });
    const context = await require("esbuild").context(config);
    await context.watch();
    return () => context.dispose();
  },
};

function webpackConfig(project, { entry = "src/main.js", options, alias, minify = false, typeScriptLoader } = {}) {
  return {
    context: project.root,
    mode: "production",
    entry: `./${entry}`,
    output: { path: project.path("dist"), filename: "main.mjs" },
    devtool: "source-map",
    optimization: { minimize: minify },
    resolve: { alias },
    module: {
      rules: [
        typeScriptLoader && { test: /\.ts$/, ...typeScriptLoader },
        { test: /\.([cm]?[jt]s|[jt]sx|sjs)$/, enforce: "pre", loader: "panela/webpack", options },
      ],
    },
  };
}

function webpackLike(name, typeScriptLoader) {
  const createCompiler = (config) => require(name === "Rspack" ? "@rspack/core" : "webpack")(config);
  const configure = (project, settings) => webpackConfig(project, { ...settings, typeScriptLoader });
  const messages = (stats, kind) => stats.toJson({ all: false, [kind]: true })[kind].map(({ message }) => message);
  return {
    name,
    configure,
    async compile(config) {
      const compiler = createCompiler(config);
      const stats = await promisify(compiler.run).call(compiler);
      await promisify(compiler.close).call(compiler);
      if (stats.hasErrors()) throw new Error(messages(stats, "errors").join("\n"));
      return messages(stats, "warnings");
    },
    build(project, settings) {
      return this.compile(configure(project, settings));
    },
    watch(project, settings, onBuild) {
      const compiler = createCompiler({ ...configure(project, settings), mode: "development" });
      const watching = compiler.watch({}, (error, stats) => onBuild(error?.message ?? messages(stats, "errors")[0]));
      return () => promisify(watching.close).call(watching);
    },
  };
}

export const webpack = webpackLike("webpack", {
  loader: "ts-loader",
  options: { transpileOnly: true, compilerOptions: { sourceMap: true, module: "esnext", target: "es2022" } },
});

export const rspack = webpackLike("Rspack", { loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript" } } } });

/** Rollup's and Rolldown's watchers have the same events. */
function followWatcher(watcher, onBuild) {
  watcher.on("event", async ({ code, error, result }) => {
    if (code === "ERROR" || code === "BUNDLE_END") onBuild(error?.message);
    await result?.close();
  });
  return () => watcher.close();
}

export function viteConfig(project, { options, alias } = {}) {
  return { root: project.root, configFile: false, logLevel: "silent", resolve: { alias, tsconfigPaths: true }, plugins: [panelaVite(options)] };
}

async function viteBuild(project, settings, { watch, onwarn }) {
  const lib = { entry: settings?.entry ?? "src/main.js", formats: ["es"], fileName: () => "main.mjs" };
  const build = { lib, minify: false, sourcemap: true, watch, rolldownOptions: { onwarn } };
  return (await import("vite")).build({ ...viteConfig(project, settings), build });
}

export const vite = {
  name: "Vite",
  async build(project, settings) {
    const warnings = [];
    await viteBuild(project, settings, { onwarn: ({ message }) => warnings.push(message) });
    return warnings;
  },
  watch: async (project, settings, onBuild) => followWatcher(await viteBuild(project, settings, { watch: {} }), onBuild),
};

function rollupConfig(project, { entry = "src/main.js", options, alias = {} } = {}) {
  // Rollup leaves aliases and packages to plugins; this one stands for the user's.
  const resolver = {
    name: "resolver",
    resolveId(specifier, importer) {
      const [prefix] = specifier.split("/");
      if (Object.hasOwn(alias, prefix)) return specifier.replace(prefix, alias[prefix]);
      return /^\w/.test(specifier) ? createRequire(importer).resolve(specifier) : null;
    },
  };
  return {
    input: project.path(entry),
    output: { file: project.path(bundle), sourcemap: true },
    plugins: [panelaRollup({ root: project.root, ...options }), resolver],
  };
}

export const rollup = {
  name: "Rollup",
  lacksTypeScript: true,
  async build(project, settings) {
    const warnings = [];
    const config = rollupConfig(project, settings);
    const built = await require("rollup").rollup({ ...config, onwarn: ({ message }) => warnings.push(message) });
    await built.write(config.output);
    return warnings;
  },
  watch: (project, settings, onBuild) => followWatcher(require("rollup").watch(rollupConfig(project, settings)), onBuild),
};

export const bundlers = [vite, webpack, esbuild, rollup, rspack];
