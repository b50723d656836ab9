// The flags that stand for the API's options, which every subcommand takes.
import path from "node:path";
import { checkPluginOptions, checkRoot } from "../options";
import { messageOf } from "../reports";
import type { PluginOptions } from "../types";
import { type CommandLine, type Flag, UsageError } from "./command";

export const projectFlags: Record<string, Flag> = {
  module: { short: "m", value: "MODULE", help: "put a module's macros in scope: ./path or package (repeatable)" },
  root: { value: "FOLDER", help: "the project's root (default: the working directory)" },
  config: { value: "JSON", help: "what compile-time code sees as `config`" },
  limit: { value: "NAME=N", help: "change a limit, as in compileTimeMs=20000 (repeatable)" },
};

export function projectOptions(line: CommandLine): PluginOptions {
  const options = {
    root: path.resolve(line.one("root") ?? "."),
    modules: line.all("module"),
    config: parseConfig(line.one("config")),
    limits: Object.fromEntries(line.all("limit").map(parseLimit)),
  };
  try {
    checkRoot(options.root);
    return checkPluginOptions(options);
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

function parseConfig(json: string | undefined): unknown {
  try {
    return json && JSON.parse(json);
  } catch (error) {
    throw new UsageError(`--config must be JSON, as in '{"debug":true}': ${messageOf(error)}`);
  }
}

function parseLimit(setting: string): [string, number] {
  const [, name, number] = /^(\w+)=(\d+)$/.exec(setting) ?? [];
  if (!name) throw new UsageError(`--limit takes a name and a whole number, as in compileTimeMs=20000, not \`${setting}\``);
  return [name, Number(number)];
}
