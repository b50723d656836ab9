// TypeScript 5 and 6, which run in this process.
import type * as TypeScript from "typescript";
import type { Compiler, TypeDiagnostic } from "./compiler";

export function classicCompiler(ts: typeof TypeScript): Compiler {
  const convert = (...lists: (readonly TypeScript.Diagnostic[])[]): TypeDiagnostic[] =>
    lists.flat().map(({ file, start = 0, length = 0, code, category, messageText }) => ({
      file: file?.fileName,
      start,
      end: start + length,
      code,
      isError: category === ts.DiagnosticCategory.Error,
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));

  return (config, read, use) => {
    const parsed = ts.getParsedCommandLineOfConfigFile(config, undefined, {
      ...ts.sys,
      onUnRecoverableConfigFileDiagnostic({ messageText }) {
        throw new Error(ts.flattenDiagnosticMessageText(messageText, "\n"));
      },
    })!;
    const { options, fileNames: rootNames, projectReferences } = parsed;
    const host = Object.assign(ts.createCompilerHost(options), {
      readFile: (file: string) => read(file) ?? ts.sys.readFile(file),
      // As in an editor, a referenced project is read from its sources, and need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
    });
    const program = ts.createProgram({ rootNames, options, projectReferences, host });
    return use({
      config: () => convert(ts.getConfigFileParsingDiagnostics(parsed)),
      syntax: () => convert(program.getSyntacticDiagnostics()),
      options: () => convert(program.getOptionsDiagnostics(), program.getGlobalDiagnostics()),
      types: () => convert(program.getSemanticDiagnostics(), options.declaration || options.composite ? program.getDeclarationDiagnostics() : []),
    });
  };
}
