import { Expander } from "../expander";
import { type Command, UsageError } from "./command";
import { expandInputs, fileInputs } from "./inputs";
import { projectFlags, projectOptions } from "./project-flags";

export const check: Command = {
  usage: "check [flags] FILE...",
  summary: "report errors and warnings, writing nothing",
  flags: projectFlags,
  run(line) {
    if (line.operands.length === 0) throw new UsageError("name at least one file to check");
    return expandInputs(new Expander(projectOptions(line)), fileInputs(line.operands), false).results ? 0 : 1;
  },
};
