#!/usr/bin/env node
// The command `panela`. A subcommand is a file beside this one and an entry in `subcommands`.
import { messageOf, printLine } from "../reports";
import { version } from "../version";
import { check } from "./check";
import { type Command, CommandLine, UsageError } from "./command";
import { expand } from "./expand";
import { explain } from "./explain";
import { helpText } from "./help";
import { run } from "./run";

const subcommands = new Map<string, Command>(Object.entries({ run, check, explain }));

async function main(args: string[]): Promise<number> {
  const subcommand = subcommands.get(args[0] ?? "");
  const command = subcommand ?? expand;
  try {
    const line = new CommandLine(subcommand ? args.slice(1) : args, command);
    if (line.has("help")) return print(helpText(command, subcommand ? [] : [...subcommands.values()]));
    if (line.has("version")) return print(version);
    return await command.run(line);
  } catch (error) {
    printLine(`error: ${messageOf(error).replace(/^panela: /, "")}`);
    if (!(error instanceof UsageError)) return 1;
    printLine(`Run \`panela ${subcommand ? `${args[0]} ` : ""}--help\` for usage.`);
    return 2;
  }
}

function print(text: string): number {
  process.stdout.write(`${text}\n`);
  return 0;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early.
  if (error.code === "EPIPE") return;
  printLine(`error: cannot write to standard output: ${error.message}`);
  process.exit(1);
});

void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
