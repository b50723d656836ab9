// The entry `panela/register`: `node --import panela/register app.js`.
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { printProblem } from "../reports";
import { reportOf } from "./node/prepare";
import { hookRequire } from "./node/require-hook";

process.setSourceMapsEnabled(true);
hookRequire();
register("./node/import-hooks.js", pathToFileURL(__filename));

// Node would bury the report between a line of its own source and a dump of the error's fields.
process.on("uncaughtExceptionMonitor", (error) => {
  const report = reportOf(error);
  if (!report || !isMainThread || process.listenerCount("uncaughtException") > 0) return;
  printProblem(report);
  process.exit(1);
});
