import { build } from "esbuild";
import panela from "panela/esbuild";

await build({
  entryPoints: ["src/main.ts"],
  outdir: "dist",
  bundle: true,
  platform: "node",
  format: "esm",
  sourcemap: true,
  plugins: [panela()],
});
