// Adapts the addon's source maps, whose one source is relative to the project's root, to what each host needs.
import { countUpTo, type Place } from "./lines";
import { decodeMappings, encodeMappings, type Segment } from "./mappings";

export interface SourceMap {
  version: number;
  file?: string;
  sourceRoot?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

export function withSource(map: string, source: string): SourceMap {
  return { ...(JSON.parse(map) as SourceMap), sources: [source] };
}

export function withInlineMap(code: string, map: SourceMap | undefined): string {
  if (!map) return code;
  return withMapComment(code, `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`);
}

export function withMapComment(code: string, url: string): string {
  // In two pieces, or tools would take this line for the map comment of this very file.
  return `${code}${code.endsWith("\n") ? "" : "\n"}//# sourceMapping` + `URL=${url}\n`;
}

/** One map for two steps: `later` leads to the text that the first step made, and `earlier` from there to the sources. */
export function composeMaps(later: SourceMap, earlier: SourceMap): SourceMap {
  const earlierLines = decodeMappings(earlier.mappings);
  const lines = decodeMappings(later.mappings).map((segments) =>
    segments.map(([column, , line, sourceColumn]): Segment => {
      const origin = line === undefined ? undefined : segmentAt(earlierLines[line] ?? [], sourceColumn!);
      return origin ? [column, ...origin.slice(1)] : [column];
    }),
  );
  return { ...earlier, mappings: encodeMappings(lines) };
}

/** Where a place in the generated text came from. Lines are from 1. */
export function originOf(map: SourceMap, { line, column }: Place): Place | undefined {
  const [, , sourceLine, sourceColumn] = segmentAt(decodeMappings(map.mappings)[line - 1] ?? [], column) ?? [];
  return sourceLine === undefined ? undefined : { line: sourceLine + 1, column: sourceColumn! };
}

/** The last segment that starts at or before a column. */
function segmentAt(segments: Segment[], column: number): Segment | undefined {
  return segments[countUpTo(segments, column, ([start]) => start) - 1];
}
