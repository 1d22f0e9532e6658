// JavaScript is emitted from a file's expansion. The virtual text serves types alone.
import type { SourceMapInput } from '@jridgewell/trace-mapping';
import type { ResolvedOptions } from '../../options.js';
import { traceMapping } from '../../text-route/babel-parts.js';
import { compile, SourceError, type Compiled } from '../../text-route/compile.js';
import type { MacroError } from '../virtual/model.js';
import { Lines } from '../../lines.js';
import type { Origin } from './source-maps.js';

export interface Expansion extends Origin {
  readonly text: string;
}

export function asExpansion(source: string, compiled: Compiled): Expansion {
  let map: InstanceType<typeof traceMapping.TraceMap> | undefined;
  return {
    source,
    text: compiled.code,
    trace: (position) => {
      map ??= new traceMapping.TraceMap(compiled.map as SourceMapInput);
      const [, , line, column] = traceMapping.traceSegment(map, ...position) ?? [];
      return line === undefined || column === undefined ? undefined : [line, column];
    },
  };
}

export function expansionOf(
  source: string,
  fileName: string,
  options: ResolvedOptions,
): Expansion | MacroError {
  try {
    const compiled = compile(source, fileName, options);
    return compiled
      ? asExpansion(source, compiled)
      : { source, text: source, trace: (position) => position };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const start = new Lines(source).offsetOf([error.loc.line - 1, error.loc.column]);
    return { start, end: start, message: error.reason };
  }
}
