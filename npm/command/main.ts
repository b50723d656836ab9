#!/usr/bin/env node
// The command `panela`. A subcommand is a file beside this one and an entry in `subcommands`.
import { existsSync } from "node:fs";
import { messageOf, printLine } from "../reports";
import { didYouMean } from "../suggest";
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
    if (!subcommand) refuseMistakenSubcommand(line.operands[0]);
    return await command.run(line);
  } catch (error) {
    printLine(`error: ${messageOf(error).replace(/^panela: /, "")}`);
    if (!(error instanceof UsageError)) return 1;
    printLine(`Run \`panela ${subcommand ? `${args[0]} ` : ""}--help\` for usage.`);
    return 2;
  }
}

/** A bare word that names no file was more likely meant as a subcommand. */
function refuseMistakenSubcommand(word = ""): void {
  if (!/^[a-z]+$/i.test(word) || existsSync(word)) return;
  if (subcommands.has(word)) throw new UsageError(`\`${word}\` must come first, before any flag`);
  const suggestion = didYouMean(word, [...subcommands.keys()]);
  throw new UsageError(`there is no file or subcommand \`${word}\`${suggestion ? `. ${suggestion}` : ""}`);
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
