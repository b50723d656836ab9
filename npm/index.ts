// The entry `panela`.
import { Expander, type Expansion } from "./expander";
import { checkApiCall } from "./options";
import { toDiagnostic, toError } from "./reports";
import type { Options, Result } from "./types";

export type { Diagnostic, ExpansionError, Json, Limits, MacroCall, Options, PluginOptions, Position, Result } from "./types";

/** Expands the macros in one file. Throws an `ExpansionError` if it cannot. */
export function transformSync(code: string, options: Options = {}): Result {
  checkApiCall(code, options);
  return toResult(code, new Expander(options).expandSync(code, options.filename ?? "input.js"));
}

/** The same as `transformSync`, off the main thread. */
export async function transform(code: string, options: Options = {}): Promise<Result> {
  checkApiCall(code, options);
  return toResult(code, await new Expander(options).expand(code, options.filename ?? "input.js"));
}

function toResult(input: string, { code, map, dependencies, missing, warnings, error }: Expansion): Result {
  if (error) throw toError(error, [...dependencies, ...missing]);
  return { code: code ?? input, map: map ?? null, dependencies, warnings: warnings.map(toDiagnostic) };
}
