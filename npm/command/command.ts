// What a subcommand is, and reading its part of the command line.
import { parseArgs } from "node:util";
import { didYouMean } from "../suggest";

export interface Command {
  /** What follows `panela` in the usage line. */
  usage: string;
  summary: string;
  flags: Record<string, Flag>;
  /** Whether everything after the first operand is an operand too, even if it looks like a flag. */
  flagsEndAtOperand?: boolean;
  /** Gives the exit status. */
  run(line: CommandLine): number | Promise<number>;
}

export interface Flag {
  short?: string;
  /** What the help calls the flag's value. A flag without one is a switch. */
  value?: string;
  help: string;
}

/** A mistake in the command line, as against one in the files. */
export class UsageError extends Error {}

export const generalFlags: Record<string, Flag> = {
  help: { short: "h", help: "show this help" },
  version: { short: "v", help: "show Panela's version" },
};

export class CommandLine {
  readonly operands: string[] = [];
  readonly #values = new Map<string, string[]>();

  constructor(args: string[], command: Command) {
    const flags = { ...command.flags, ...generalFlags };
    const options = Object.fromEntries(
      Object.entries(flags).map(([name, { short, value }]) => [name, { type: value ? "string" : "boolean", ...(short && { short }) } as const]),
    );
    // Not strict, so that the complaints are ours and a program's own flags can follow its name.
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === "option") {
        this.#add(flags, token);
      } else if (token.kind === "positional") {
        this.operands.push(...(command.flagsEndAtOperand ? args.slice(token.index) : [token.value]));
        if (command.flagsEndAtOperand) break;
      }
    }
  }

  has(flag: string): boolean {
    return this.#values.has(flag);
  }

  /** The values of a flag that may be repeated. */
  all(flag: string): string[] {
    return this.#values.get(flag) ?? [];
  }

  one(flag: string): string | undefined {
    if (this.all(flag).length > 1) throw new UsageError(`--${flag} can be given only once`);
    return this.all(flag)[0];
  }

  #add(flags: Record<string, Flag>, { name, rawName, value, inlineValue }: FlagToken): void {
    const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
    if (!flag) {
      const suggestion = didYouMean(rawName, Object.keys(flags).map((known) => `--${known}`));
      throw new UsageError(`unknown flag \`${rawName}\`${suggestion ? `. ${suggestion}` : ""}`);
    }
    if (flag.value && (!value || (!inlineValue && value.startsWith("-")))) throw new UsageError(`${rawName} needs a value: ${rawName} ${flag.value}`);
    if (!flag.value && value !== undefined) throw new UsageError(`${rawName} takes no value`);
    this.#values.set(name, [...this.all(name), value ?? ""]);
  }
}

interface FlagToken {
  name: string;
  rawName: string;
  value: string | undefined;
  inlineValue: boolean | undefined;
}
