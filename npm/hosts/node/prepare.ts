// Turns a file into code that Node can run. Used from both the main thread and the thread of the import hooks.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Problem } from "../../native";
import { checkPluginOptions } from "../../options";
import { messageOf, printLine, printProblem, toError } from "../../reports";
import { withInlineMap, withSource } from "../../source-map";
import { HostExpander } from "../host-expander";
import { declaredFormat, isScript } from "./format";
import { needsStripping, stripTypes } from "./strip-types";

const expander = new HostExpander(checkPluginOptions(optionsFromEnvironment()));

interface Prepared {
  code: string;
  /** Prints warnings and compile-time output. Left to the caller, since both threads may prepare the same file. */
  printMessages(): void;
}

/** Gives nothing for a file that Node can run as it is. */
export function prepare(file: string): Prepared | undefined {
  try {
    return isScript(file) ? prepareScript(file) : undefined;
  } catch (error) {
    const report = `error: ${messageOf(error)}`;
    throw reportOf(error) ? error : withReport(error as Error, { report, colored: report });
  }
}

function prepareScript(file: string): Prepared | undefined {
  const bytes = readFileSync(file);
  const text = expander.decode(bytes, file) ?? bytes.toString();

  const printed: string[] = [];
  const expansion =
    expander.accepts(file) && expander.mayHaveMacros(text, file)
      ? expander.expandSync(text, file, { commonJs: declaredFormat(file) === "commonjs", print: (line) => printed.push(line) })
      : undefined;
  const printMessages = (): void => {
    printed.forEach(printLine);
    expansion?.warnings.forEach(printProblem);
  };
  if (expansion?.error) {
    printMessages();
    throw withReport(toError(expansion.error, expansion.dependencies), expansion.error);
  }

  // Node skips a byte-order mark only in text that it reads itself.
  const code = (expansion?.code ?? text).replace(/^\uFEFF/, "");
  const map = expansion?.map ? withSource(expansion.map, pathToFileURL(file).href) : undefined;
  if (needsStripping(file)) return { code: stripTypes(code, map, file, declaredFormat(file)), printMessages };
  const nodeCanRunIt = expansion?.code === undefined && !file.endsWith(".sjs") && isUtf8(bytes);
  return nodeCanRunIt ? undefined : { code: withInlineMap(code, map), printMessages };
}

type Report = Pick<Problem, "report" | "colored">;

/** A field, and not a subclass, survives being copied to the main thread. */
function withReport(error: Error, { report, colored }: Report): Error {
  return Object.assign(error, { panela: { report, colored } });
}

/** What to print for an error, if it came from `prepare`. */
export function reportOf(error: unknown): Report | undefined {
  return (error as { panela?: Report } | null | undefined)?.panela;
}

/** An `--import` takes no arguments, and a variable also reaches workers and child processes. */
function optionsFromEnvironment(): unknown {
  try {
    return JSON.parse(process.env.PANELA_OPTIONS || "{}");
  } catch (error) {
    throw new TypeError(`panela: PANELA_OPTIONS must be JSON: ${messageOf(error)}`);
  }
}
