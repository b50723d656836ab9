import { needsStripping } from "./strip-types";

/** What else a TypeScript file's relative import may mean: `./a.js` and `./a` both stand for `./a.ts`. */
export function typeScriptAlternatives(specifier: string, importer: string | undefined): string[] {
  if (!importer || !needsStripping(importer) || !specifier.startsWith(".")) return [];
  const [, stem, variant] = /^(.*)\.([cm]?)jsx?$/s.exec(specifier) ?? [];
  if (stem !== undefined) return [`${stem}.${variant}ts`, `${stem}.tsx`];
  return [".ts", ".tsx", ".js", "/index.ts", "/index.tsx", "/index.js"].map((ending) => specifier + ending);
}
