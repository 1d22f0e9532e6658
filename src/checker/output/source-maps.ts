// TypeScript's maps lead to the text that it was given. These lead them on to the user's.
import type { SourceMapSegment } from '@jridgewell/trace-mapping';
import { traceMapping } from '../../text-route/babel-parts.js';
import type { Position } from '../../lines.js';

export interface SourceMap {
  readonly version: 3;
  readonly sources: string[];
  readonly names: string[];
  readonly mappings: string;
  readonly sourcesContent?: string[];
}

/** The user's text, and the way to it from the text that TypeScript was given. */
export interface Origin {
  readonly source: string;
  readonly trace: (position: Position) => Position | undefined;
}

/**
 * `origins` has an entry for each source of the map that was replaced. `shift` gives the column that
 * a place in the output has been moved to.
 */
export function retrace(
  map: SourceMap,
  origins: readonly (Origin | undefined)[],
  shift = ([, column]: Position): number => column,
): SourceMap {
  const { TraceMap, decodedMappings, encodedMappings } = traceMapping;
  const mappings = decodedMappings(new TraceMap(map)).map((segments, line) =>
    segments.flatMap(([column, source, ...rest]): SourceMapSegment[] => {
      if (source === undefined) return [];
      const given = rest.slice(0, 2) as unknown as Position;
      const position = origins[source] ? origins[source].trace(given) : given;
      return position ? [[shift([line, column]), source, ...position]] : [];
    }),
  );
  const contents = map.sourcesContent?.map((text, index) => origins[index]?.source ?? text);
  return {
    ...map,
    mappings: encodedMappings(new TraceMap({ ...map, mappings })),
    ...(contents && { sourcesContent: contents }),
  };
}

export function editMapFile(text: string, edit: (map: SourceMap) => SourceMap): string {
  return JSON.stringify(edit(JSON.parse(text) as SourceMap));
}
