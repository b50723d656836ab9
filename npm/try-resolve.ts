/** The file that `require` would load from one of these folders, if there is one. */
export function tryResolve(specifier: string, folders: string[]): string | undefined {
  try {
    return require.resolve(specifier, { paths: folders });
  } catch {
    return undefined;
  }
}
