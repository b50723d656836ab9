// Takes files through the addon with one set of options. The API, every adapter and the command go through here.
import path from "node:path";
import type { Trace } from "./explain/trace";
import { ImportForecast } from "./import-forecast";
import { addon, type Details, type Import, type Outcome, type Problem, type Request, type Resolution, type Trails } from "./native";
import { mayHaveMacroSyntax } from "./prefilter";
import { printLine } from "./reports";
import type { AsyncResolve, Options, Resolve } from "./types";

/** What became of one file. A failure is data too, because watchers need the dependencies either way. */
export interface Expansion {
  /** Absent if the file stays as it is, or failed. */
  code?: string;
  map?: string;
  dependencies: string[];
  missing: string[];
  warnings: Problem[];
  error?: Problem;
  /** Only if `explain` was set. */
  trace?: Trace;
  /** Only if `trails` was set, and there is code. */
  trails?: Trails;
}

/** What a host knows about one file. The user's options come first. */
interface HostDefaults<Resolver> {
  sourceMap?: boolean;
  resolve?: Resolver;
  /** Lets `resolve` be asked ahead, also about text that only looks like an import. It must not load what it finds. */
  forecast?: boolean;
  /** Whether it will run the file as CommonJS. */
  commonJs?: boolean;
  /** Takes the lines that compile-time code prints. Default: standard error. */
  print?: (line: string) => void;
  /** Records the steps of the expansion. */
  explain?: boolean;
  /** Records the macro calls behind each part of the code. */
  trails?: boolean;
}

const standardMacros = path.join(__dirname, "../npm/macros/index.ts");

export class Expander {
  readonly root: string;
  readonly #options: Options;
  readonly #forecast = new ImportForecast();

  constructor(options: Options, hostRoot = ".") {
    this.root = path.resolve(hostRoot, options.root ?? ".");
    this.#options = options;
  }

  /** False only for a file that is certain to stay as it is. */
  mayHaveMacros(code: string, file: string): boolean {
    const hasModules = this.#options.modules?.length && !isInPackage(path.relative(this.root, path.resolve(this.root, file)));
    return hasModules || mayHaveMacroSyntax(code);
  }

  expandSync(code: string, filename: string, host: HostDefaults<Resolve> = {}): Expansion {
    const job = this.#start(code, filename, host);
    if (!job) return unchanged();
    for (;;) {
      const { pending, expansion } = job.read(addon().expandSync(job.code, job.request()));
      if (expansion) return expansion;
      for (const wanted of pending) {
        const { specifier, importer } = wanted;
        job.answer(wanted, this.#options.resolve?.(specifier, importer) ?? host.resolve?.(specifier, importer));
      }
    }
  }

  async expand(code: string, filename: string, host: HostDefaults<AsyncResolve> = {}): Promise<Expansion> {
    const job = this.#start(code, filename, host);
    if (!job) return unchanged();
    // The user's own `resolve` is asked about real imports only.
    if (host.forecast && host.resolve && !this.#options.resolve) {
      // The addon resolves the option `modules` from this file.
      const modules = this.#options.modules?.length ? [path.join(this.root, "index.js")] : [];
      for (const known of await this.#forecast.resolve(job.code, job.file, modules, host.resolve)) job.answer(known, known.path);
    }
    for (;;) {
      const { pending, expansion } = job.read(await addon().expand(job.code, job.request()));
      if (expansion) return expansion;
      for (const wanted of pending) {
        const { specifier, importer } = wanted;
        if (importer !== job.file) this.#forecast.remember(wanted);
        job.answer(wanted, (await this.#options.resolve?.(specifier, importer)) ?? (await host.resolve?.(specifier, importer)));
      }
    }
  }

  #start(code: string, filename: string, host: HostDefaults<AsyncResolve>): Job | undefined {
    if (!this.mayHaveMacros(code, filename)) return undefined;
    const file = path.resolve(this.root, filename);
    const { modules = [], sourceMap = host.sourceMap ?? true, config = {}, limits = {}, resolve = host.resolve } = this.#options;
    const resolutions = resolve ? [] : null;
    const request = { filename: file, root: this.root, modules, sourceMap, config, limits, standardMacros, resolutions };
    const { commonJs, explain, trails, print = printLine } = host;
    return new Job(code, { ...request, commonJs, explain, trails }, print);
  }
}

/** The addon never calls back into JavaScript: it names the imports that it needs, and is called again with them. */
class Job {
  readonly code: string;
  readonly #request: Request;
  readonly #print: (line: string) => void;

  constructor(code: string, request: Request, print: (line: string) => void) {
    this.code = code.isWellFormed() ? code : escapeLoneSurrogates(code);
    this.#request = request;
    this.#print = print;
  }

  get file(): string {
    return this.#request.filename;
  }

  request(): string {
    return JSON.stringify(this.#request);
  }

  read({ code, map, details }: Outcome): { pending: Import[]; expansion?: Expansion } {
    if (!details) return { pending: [], expansion: unchanged() };
    const { pending, console: printed, ...found } = JSON.parse(details) as Details;
    for (const line of printed) this.#print(line);
    if (pending.length > 0) {
      if (pending.every((wanted) => this.#resolutions().some((known) => isSameImport(known, wanted)))) {
        throw new Error(`Panela asked again for imports that were resolved, which is a bug: ${JSON.stringify(pending)}`);
      }
      return { pending };
    }
    return { pending, expansion: { ...found, code: code ?? undefined, map: map ?? undefined } };
  }

  answer(wanted: Import, found: unknown): void {
    if (found instanceof Promise) {
      // The caller gets the error below, and could do nothing about a later rejection.
      found.catch(() => {});
      throw new TypeError("panela: `resolve` returned a promise, which cannot be awaited here. Use `transform`, or answer at once");
    }
    if (found != null && !(typeof found === "string" && path.isAbsolute(found))) {
      const question = JSON.stringify(wanted.specifier);
      throw new TypeError(`panela: \`resolve\` must return an absolute path or nothing, but for ${question} it gave ${String(found)}`);
    }
    this.#resolutions().push({ ...wanted, path: found ?? null });
  }

  #resolutions(): Resolution[] {
    return (this.#request.resolutions ??= []);
  }
}

function unchanged(): Expansion {
  return { dependencies: [], missing: [], warnings: [] };
}

function isSameImport(a: Import, b: Import): boolean {
  return a.specifier === b.specifier && a.importer === b.importer;
}

export function isInPackage(file: string): boolean {
  return /(?:^|[\\/])node_modules[\\/]/.test(file);
}

/** Rust's strings cannot hold a lone surrogate, but its escape means the same inside a literal. */
function escapeLoneSurrogates(code: string): string {
  // Escaped backslashes are consumed in pairs, so that one left before a surrogate is known to escape it.
  return code.replace(/\\\\|\\?(\p{Surrogate})/gu, (match, surrogate?: string) =>
    surrogate === undefined ? match : `\\u${surrogate.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
