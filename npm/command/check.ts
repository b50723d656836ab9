import { Expander } from "../expander";
import { checkTypes } from "../typecheck";
import { type Command, UsageError } from "./command";
import { expandInputs, fileInputs, readInput } from "./inputs";
import { projectFlags, projectOptions } from "./project-flags";

export const check: Command = {
  usage: "check [flags] FILE...",
  summary: "report errors and warnings, writing nothing",
  flags: {
    types: { help: "type-check the whole project with its own TypeScript; needs no FILE" },
    project: { short: "p", value: "TSCONFIG", help: "with --types: this file or folder, not the nearest tsconfig.json" },
    ...projectFlags,
  },
  async run(line) {
    if (line.has("project") && !line.has("types")) throw new UsageError("--project goes with --types");
    if (line.operands.length === 0 && !line.has("types")) throw new UsageError("name at least one file to check, or give --types");
    const expander = new Expander(projectOptions(line));
    if (!line.has("types")) return expandInputs(expander, fileInputs(line.operands), { sourceMap: false }).results ? 0 : 1;

    const files = fileInputs(line.operands).map(({ file }) => file);
    // A file that is named must be there, whether or not the tsconfig includes it.
    files.forEach(readInput);
    return (await checkTypes(expander, line.one("project"), files)) ? 0 : 1;
  },
};
