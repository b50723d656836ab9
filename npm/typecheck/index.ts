// `panela check --types`: runs the project's TypeScript on the expanded code, and reports as `tsc --noEmit` would.
import path from "node:path";
import { type Expander, isInPackage } from "../expander";
import { withSlashes } from "../hosts/file-filter";
import type { Position } from "../types";
import { loadCompiler, type Program, type TypeDiagnostic } from "./compiler";
import { findConfig, withReferences } from "./configs";
import { type Finding, inExpandedFile, inPlainFile } from "./findings";
import { isDeclarationFile, Sources } from "./sources";

/** Complaints that `--noEmit` would silence: about outputs that clash, and about importing `.ts` files by name. */
const emitCodes = new Set([5055, 5056, 5096]);
const standardMacros = path.join(__dirname, "../../npm/macros/");

/** Prints what it finds, and says whether all passed. `named` is a tsconfig or its folder; `files` are expanded in any case. */
export async function checkTypes(expander: Expander, named: string | undefined, files: string[]): Promise<boolean> {
  const config = findConfig(named, expander.root);
  const compiler = await loadCompiler([path.dirname(config), expander.root]);
  const sources = new Sources(expander);
  for (const file of files) sources.get(file);

  const findings = withReferences(config).flatMap((project) => {
    const asked = new Set<string>();
    const read = (file: string): string | undefined => {
      asked.add(path.resolve(file));
      return sources.get(file)?.code;
    };
    return compiler(project, read, (program) => {
      // Macro syntax that is left in a file would make nonsense of it, and of the files that import it.
      if ([...sources.failed].some((file) => asked.has(file))) return [];
      return diagnose(program, (diagnostics) => place(diagnostics, sources, expander.root));
    });
  });

  // An argument that a macro copies is checked once for each copy, and so is a file that two projects share.
  for (const report of new Set(findings.sort(byPlace).map(render))) process.stdout.write(`${report}\n`);
  return sources.failed.size === 0 && !findings.some(({ isError }) => isError);
}

/** Like `tsc`, stops at the first stage that finds something. */
function diagnose(program: Program, toFindings: (diagnostics: TypeDiagnostic[]) => Finding[]): Finding[] {
  const aboutConfig = toFindings(program.config());
  for (const stage of [program.syntax, program.options, program.types]) {
    const found = toFindings(stage());
    if (found.length > 0) return [...aboutConfig, ...found];
  }
  return aboutConfig;
}

function place(diagnostics: TypeDiagnostic[], sources: Sources, root: string): Finding[] {
  const byFile = new Map<string | undefined, TypeDiagnostic[]>();
  for (const diagnostic of diagnostics) {
    const { file, code } = diagnostic;
    if (emitCodes.has(code) || (file !== undefined && isLibrarySource(path.resolve(file), root))) continue;
    if (!byFile.has(file)) byFile.set(file, []);
    byFile.get(file)!.push(diagnostic);
  }
  return [...byFile].flatMap(([file, found]) => {
    const expanded = file === undefined ? undefined : sources.get(file);
    return expanded ? inExpandedFile(expanded, found) : inPlainFile(file, found);
  });
}

/** A macro library ships its sources, which were not written for this project's settings. */
function isLibrarySource(file: string, root: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(file) && !isDeclarationFile(file) && (isInPackage(path.relative(root, file)) || file.startsWith(standardMacros));
}

function byPlace(a: Finding, b: Finding): number {
  const [first = "", second = ""] = [a.file, b.file];
  return first === second ? a.line - b.line || a.column - b.column : first < second ? -1 : 1;
}

function render({ file, line, column, isError, code, message, trail }: Finding): string {
  const where = file === undefined ? "" : `${relative(file)}(${line},${column + 1}): `;
  const calls = trail.map((call) => `\n  in \`${call.macro}\`, called at ${address(call)}, with its template at ${address(call.template)}`);
  return `${where}${isError ? "error" : "warning"} TS${code}: ${message}${calls.join("")}`;
}

function address({ file, line, column }: Position): string {
  return `${relative(file)}:${line}:${column + 1}`;
}

function relative(file: string): string {
  return withSlashes(path.relative(".", file));
}
