// Puts expanded blocks back into their file, with one source map for the whole.
import type { EncodedSourceMap, SourceMapSegment } from '@jridgewell/trace-mapping';
import { LINE_FEEDS, Lines, type Position } from '../../../lines.js';
import { traceMapping } from '../../../text-route/babel-parts.js';
import type { Compiled } from '../../../text-route/compile.js';
import type { Block } from './blocks.js';

export interface ExpandedBlock {
  readonly block: Block;
  /** The length of what was put before the block's first line, for the compiler. */
  readonly lead: number;
  readonly code: string;
  readonly map: unknown;
}

/** A position within a block, as one within the file. */
function inFile(start: Position, lead: number, [line, column]: Position): Position {
  return [start[0] + line, line === 0 ? start[1] + Math.max(column - lead, 0) : column];
}

const endOf = (text: string): Position => new Lines(text, LINE_FEEDS).positionOf(text.length);

export function splice(source: string, filename: string, expanded: ExpandedBlock[]): Compiled {
  let code = '';
  const mappings: SourceMapSegment[][] = [];
  const names: string[] = [];
  const lines = new Lines(source, LINE_FEEDS);

  /** Appends text, and returns a function that maps a position in it to one in the file. */
  function append(text: string): (own: Position, original: Position, name?: string | null) => void {
    const start = endOf(code);
    code += text;
    return (own, original, name) => {
      const [line, column] = inFile(start, 0, own);
      while (mappings.length <= line) mappings.push([]);
      const place = [column, 0, ...original] as const;
      mappings[line]?.push(name ? [...place, names.push(name) - 1] : [...place]);
    };
  }

  function copy(from: number, to?: number): void {
    const own = new Lines(source.slice(from, to), LINE_FEEDS);
    const map = append(own.text);
    for (const { index } of own.text.matchAll(/[\w$]+|\S/g)) {
      map(own.positionOf(index), lines.positionOf(from + index));
    }
  }

  let copied = 0;
  for (const each of expanded.toSorted((a, b) => a.block.start - b.block.start)) {
    copy(copied, each.block.start);
    copied = each.block.end;
    const start = lines.positionOf(each.block.start);
    const end = endOf(each.code);
    const map = append(each.code);
    const traced = new traceMapping.TraceMap(each.map as EncodedSourceMap);
    traceMapping.eachMapping(traced, (mapping) => {
      const own: Position = [mapping.generatedLine - 1, mapping.generatedColumn];
      const isCut = (own[0] - end[0] || own[1] - end[1]) >= 0;
      if (isCut || mapping.source === null) return;
      const original: Position = [mapping.originalLine - 1, mapping.originalColumn];
      map(own, inFile(start, each.lead, original), mapping.name);
    });
  }
  copy(copied);

  const map = {
    version: 3 as const,
    file: filename,
    sources: [filename],
    sourcesContent: [source],
    names,
  };
  const encoded = traceMapping.encodedMappings(new traceMapping.TraceMap({ ...map, mappings }));
  return { code, map: { ...map, mappings: encoded } };
}
