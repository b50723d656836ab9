import { existsSync } from "node:fs";
import path from "node:path";
import { decode } from "../decode";
import { Expander } from "../expander";
import { renderPage } from "../explain/html";
import { Story } from "../explain/story";
import { renderSteps } from "../explain/terminal";
import type { Trace } from "../explain/trace";
import { printProblem, takesColour } from "../reports";
import { type Command, UsageError } from "./command";
import { readInput, shortName } from "./inputs";
import { projectFlags, projectOptions } from "./project-flags";
import { writeAll } from "./write";

export const explain: Command = {
  usage: "explain [flags] FILE[:LINE]",
  summary: "show each step of a file's expansion, or of one line's",
  flags: {
    html: { value: "OUT", help: "write a page on which calls open in place, instead of printing" },
    ...projectFlags,
  },
  run(commandLine) {
    const [operand, ...others] = commandLine.operands;
    if (operand === undefined || others.length > 0) throw new UsageError("name one file to explain");
    const html = commandLine.one("html");
    const expander = new Expander(projectOptions(commandLine));
    const { file, line } = parsePlace(operand);

    const text = decode(readInput(file), file);
    const { trace, dependencies, warnings, error } = expander.expandSync(text, file, { sourceMap: false, explain: true });
    const story = new Story(trace?.files.length ? trace : withoutSteps(file, text), expander.root);
    if (line !== undefined && (line < 1 || line > story.lineCount)) {
      throw new UsageError(`${shortName(file)} has no line ${line}: its lines go from 1 to ${story.lineCount}`);
    }

    try {
      if (html === undefined) process.stdout.write(renderSteps(story, { line, hasFailed: error !== undefined, isColoured: takesColour(1) }));
      else writeAll([{ file: path.resolve(html), text: renderPage(story, line, error) }], [file, ...dependencies]);
    } finally {
      for (const problem of error ? [...warnings, error] : warnings) printProblem(problem);
    }
    return error ? 1 : 0;
  },
};

/** A column may follow the line, so that a place can be pasted from a report. */
function parsePlace(operand: string): { file: string; line?: number } {
  const [, name, line] = /^(.+?):(\d+)(?::\d+)?$/s.exec(operand) ?? [];
  return name === undefined || existsSync(operand) ? { file: path.resolve(operand) } : { file: path.resolve(name), line: Number(line) };
}

function withoutSteps(file: string, text: string): Trace {
  return { files: [{ path: file, text }], source: [], steps: [], names: {}, isCut: false };
}
