// Node's hooks for `import`. They run on a thread of their own.
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { scriptEnding } from "../file-filter";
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
  const file = url.startsWith("file:") ? fileURLToPath(url) : "";
  if (!scriptEnding.test(file)) return nextLoad(url, context);

  // With no source, CommonJS goes to the real `require`, and so to our other hook. The imitation that Node uses for
  // source from here lacks `require.cache` and cannot load ES modules.
  const leaveToRequire = { format: "commonjs", shortCircuit: true } as const;
  const declared = declaredFormat(file);
  if (declared === "commonjs") return leaveToRequire;

  const prepared = prepare(file);
  if (prepared === undefined) return nextLoad(url, context);
  if ((declared ?? detectFormat(prepared.code)) === "commonjs") return leaveToRequire;
  prepared.printMessages();
  return { format: "module", source: prepared.code, shortCircuit: true };
};
