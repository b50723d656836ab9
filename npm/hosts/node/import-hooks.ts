// Node's hooks for `import`. They run on a thread of their own.
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { withMapComment } from "../../source-map";
import { declaredFormat, detectFormat } from "./format";
import { prepare } from "./prepare";
import { typeScriptAlternatives } from "./typescript-imports";

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  try {
    return await nextResolve(specifier, context);
  } catch (notFound) {
    for (const alternative of typeScriptAlternatives(specifier, context.parentURL)) {
      try {
        return await nextResolve(alternative, context);
      } catch {
        // The error to show is the one about what the user wrote.
      }
    }
    throw notFound;
  }
};

export const load: LoadHook = (url, context, nextLoad) => {
  const file = url.startsWith("file:") ? fileURLToPath(url) : undefined;
  const prepared = file === undefined ? undefined : prepare(file);
  if (file === undefined || prepared === undefined) return nextLoad(url, context);

  if ((declaredFormat(file) ?? detectFormat(prepared.code)) === "commonjs") {
    return { format: "commonjs", source: handedToRequire(prepared.code), shortCircuit: true };
  }
  prepared.printMessages();
  return { format: "module", source: prepared.code, shortCircuit: true };
};

/**
 * Node runs CommonJS from a hook with an imitation of `require`, which lacks `require.cache` and cannot load ES modules.
 * So this text calls the real loader, and so our other hook. The code follows only for Node to find its exports in.
 */
function handedToRequire(code: string): string {
  const handOver = "return void module.constructor._load(__filename);";
  // The last comments keep this text's frame from passing for the user's line 1 in a stack trace.
  return `${withMapComment(handOver + code.replace(/^#!/, "//"), "none")}//# sourceURL=panela/register`;
}
