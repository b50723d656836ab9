export default {
  mode: "production",
  target: "node",
  entry: "./src/main.js",
  output: { filename: "main.cjs" },
  devtool: "source-map",
  stats: "errors-warnings",
  module: {
    rules: [{ test: /\.([cm]?[jt]s|[jt]sx|sjs)$/, enforce: "pre", use: "panela/webpack" }],
  },
};
