import { decode } from "../decode";
import { Expander } from "../expander";
import { checkRoot } from "../options";
import type { PluginOptions } from "../types";
import { createFileFilter } from "./file-filter";

/** The expander of an adapter, which meets every file of a build and must leave most of them alone. */
export class HostExpander extends Expander {
  /** Whether `include` and `exclude` let this file through. */
  readonly accepts: (file: string) => boolean;

  constructor(options: PluginOptions, hostRoot?: string) {
    super(options, hostRoot);
    if (options.root !== undefined) checkRoot(this.root);
    this.accepts = createFileFilter(options, this.root);
  }

  /** A file's text. Bad UTF-8 is refused only in a file with macros: a plain one is the host's affair, and gives nothing. */
  decode(bytes: Buffer, file: string): string | undefined {
    try {
      return decode(bytes, file);
    } catch (refusal) {
      const { code, error } = this.expandSync(bytes.toString(), file, { sourceMap: false, print: () => {} });
      if (code !== undefined || error) throw refusal;
      return undefined;
    }
  }
}
