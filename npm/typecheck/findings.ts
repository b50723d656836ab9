// Turns TypeScript's diagnostics about expanded text into findings about the user's, less those that are our doing.
import { Lines } from "../lines";
import type { MacroCall } from "../types";
import type { TypeDiagnostic } from "./compiler";
import { Origins } from "./origins";
import { type ExpandedFile, readText } from "./sources";
import { isAboutUnused, unusedNames, VanishedUses } from "./unused";

export interface Finding extends Pick<TypeDiagnostic, "file" | "code" | "isError" | "message"> {
  /** From 1. */
  line: number;
  /** From 0. */
  column: number;
  trail: MacroCall[];
}

/** The statements that carry a macro's helpers between modules. A library's own types need not know of them. */
const helperStatement = new RegExp(
  [
    /\b(?:import|import type|const) \{ __panela\w*_[^}]*\} (?:from |= require\()"(?:[^"\\]|\\.)*"/,
    /^(?:export (?:type )?\{ \S+ as |export const |module\.exports\.)__panela\w*_.*/,
  ].map(({ source }) => source).join("|"),
  "gm",
);

const directive = /^\s*\{?\/[/*]+\s*@ts-(?:expect-error|ignore)/;
const unusedDirective = 2578;

export function inPlainFile(file: string | undefined, diagnostics: TypeDiagnostic[]): Finding[] {
  const lines = new Lines(file === undefined ? "" : readText(file));
  return diagnostics.map((diagnostic) => ({ ...diagnostic, ...lines.locate(Math.max(diagnostic.start, 0)), trail: [] }));
}

export function inExpandedFile({ source, code, expansion, trace }: ExpandedFile, diagnostics: TypeDiagnostic[]): Finding[] {
  const [origins, lines] = [new Origins(source, expansion), new Lines(source)];
  const helpers = [...code.matchAll(helperStatement)];
  let vanished: VanishedUses | undefined;

  const findings = diagnostics.flatMap((diagnostic): Finding[] => {
    if (helpers.some(({ index, 0: text }) => index <= diagnostic.start && diagnostic.start < index + text.length)) return [];
    const { offset, isWritten, trail } = origins.of(diagnostic.start);
    if (isAboutUnused(diagnostic)) {
      if (!isWritten) return [];
      const uses = (vanished ??= new VanishedUses(trace(), origins.kept()));
      if (unusedNames(diagnostic, code).some((name) => uses.has(name, offset))) return [];
    }
    return [{ ...diagnostic, ...lines.locate(offset), trail }];
  });
  return obeyingDirectives(findings, (line) => source.slice(lines.offset(line), lines.offset(line + 1)));
}

/** `@ts-expect-error` covers the next line of the source, which may have become many lines. */
function obeyingDirectives(findings: Finding[], textOf: (line: number) => string): Finding[] {
  const directiveAbove = ({ line }: Finding): number | undefined => {
    while (--line > 0) {
      if (directive.test(textOf(line))) return line;
      if (!/^\s*(?:\/\/|$)/.test(textOf(line))) break;
    }
    return undefined;
  };
  const used = new Set(findings.filter(({ code }) => code !== unusedDirective).map(directiveAbove));
  return findings.filter((finding) => (finding.code === unusedDirective ? !used.has(finding.line) : directiveAbove(finding) === undefined));
}
