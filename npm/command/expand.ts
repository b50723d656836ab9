// What `panela` does with no subcommand. Its short flags are those of sweet.js's `sjs`.
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { Expander } from "../expander";
import { messageOf, printLine } from "../reports";
import { withInlineMap, withSource } from "../source-map";
import { type Command, type CommandLine, UsageError } from "./command";
import { type Expanded, expandInputs, fileInputs, type Input, shortName } from "./inputs";
import { planOutputs, sourceUrl } from "./outputs";
import { projectFlags, projectOptions } from "./project-flags";
import { watch } from "./watch";
import { writeAll } from "./write";

export const expand: Command = {
  usage: "[flags] FILE...",
  summary: "expand macros, to standard output or to files",
  flags: {
    output: { short: "o", value: "OUT", help: "write to this file, or for several inputs into this folder" },
    sourcemap: { short: "c", help: "make a source map: OUT.map, or inline without --output" },
    watch: { short: "w", help: "write again whenever an input or a file that it reads changes" },
    stdin: { short: "s", help: "read the source from standard input" },
    filename: { value: "NAME", help: "the name, and so the dialect, of standard input (default: stdin.js)" },
    "num-expands": { value: "N", help: "show the source after only the first N steps of expansion" },
    "readable-names": { short: "r", help: "accepted for sjs: names are always readable" },
    ...projectFlags,
  },
  async run(line) {
    const output = line.one("output");
    if (line.has("watch") && (output === undefined || line.has("stdin"))) throw new UsageError("--watch needs input files and --output");
    const wanted = { sourceMap: line.has("sourcemap"), steps: stepsOf(line) };
    const expander = new Expander(projectOptions(line));
    const inputs = await inputsOf(line);

    const build = (): { succeeded: boolean; sources: string[] } => {
      const { results, sources } = expandInputs(expander, inputs, wanted);
      try {
        if (results && output === undefined) results.forEach(print);
        if (results && output !== undefined) writeAll(planOutputs(results, output), sources);
        return { succeeded: results !== undefined, sources };
      } catch (error) {
        printLine(`error: ${messageOf(error)}`);
        return { succeeded: false, sources };
      }
    };
    if (!line.has("watch")) return build().succeeded ? 0 : 1;
    return watch(() => {
      const { succeeded, sources } = build();
      printLine(`${succeeded ? `Wrote ${shortName(path.resolve(output!))}` : "Nothing written"}. Waiting for changes.`);
      return sources;
    });
  },
};

function stepsOf(line: CommandLine): number | undefined {
  const steps = line.one("num-expands");
  if (steps === undefined) return undefined;
  if (!/^\d+$/.test(steps)) throw new UsageError(`--num-expands takes a whole number, not \`${steps}\``);
  if (line.has("sourcemap")) throw new UsageError("--num-expands makes no source map, so leave out --sourcemap");
  return Number(steps);
}

async function inputsOf(line: CommandLine): Promise<Input[]> {
  if (line.has("stdin")) {
    if (line.operands.length > 0) throw new UsageError("give either files or --stdin, not both");
    return [{ file: path.resolve(line.one("filename") ?? "stdin.js"), bytes: await buffer(process.stdin) }];
  }
  if (line.has("filename")) throw new UsageError("--filename goes with --stdin");
  if (line.operands.length === 0) throw new UsageError("name at least one file, or give --stdin");
  return fileInputs(line.operands);
}

function print({ file, code, map }: Expanded, index: number, all: Expanded[]): void {
  const text = withInlineMap(code, map ? withSource(map, sourceUrl(".", file)) : undefined);
  // A last line that is a comment must not swallow the next file's first.
  process.stdout.write(index === all.length - 1 || text.endsWith("\n") ? text : `${text}\n`);
}
