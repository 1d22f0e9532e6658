// Puts expanded blocks back into their file, with one source map for the whole.
import type { EncodedSourceMap, SourceMapSegment } from '@jridgewell/trace-mapping';
import { traceMapping } from '../../../text-route/babel-parts.js';
import type { Compiled } from '../../../text-route/compile.js';
import { positionAt, type Position } from '../positions.js';
import type { Block } from './blocks.js';

export interface ExpandedBlock {
  readonly block: Block;
  /** The length of what was put before the block's first line, for the compiler. */
  readonly lead: number;
  readonly code: string;
  readonly map: unknown;
}

/** A position within a block, as one within the file. */
export function inFile(start: Position, lead: number, { line, column }: Position): Position {
  const moved = line === 0 ? start.column + Math.max(column - lead, 0) : column;
  return { line: start.line + line, column: moved };
}

export function splice(source: string, filename: string, expanded: ExpandedBlock[]): Compiled {
  let code = '';
  const mappings: SourceMapSegment[][] = [];
  const names: string[] = [];

  /** Appends text, and returns a function that maps a position in it to one in the file. */
  function append(text: string): (own: Position, original: Position, name?: string | null) => void {
    const start = positionAt(code);
    code += text;
    return (own, original, name) => {
      const { line, column } = inFile(start, 0, own);
      while (mappings.length <= line) mappings.push([]);
      const place = [column, 0, original.line, original.column] as const;
      mappings[line]?.push(name ? [...place, names.push(name) - 1] : [...place]);
    };
  }

  function copy(from: number, to?: number): void {
    const text = source.slice(from, to);
    const start = positionAt(source, from);
    const map = append(text);
    for (const [line, content] of text.split('\n').entries()) {
      for (const { index: column } of content.matchAll(/[\w$]+|\S/g)) {
        map({ line, column }, inFile(start, 0, { line, column }));
      }
    }
  }

  let copied = 0;
  for (const each of expanded.toSorted((a, b) => a.block.start - b.block.start)) {
    copy(copied, each.block.start);
    copied = each.block.end;
    const start = positionAt(source, each.block.start);
    const end = positionAt(each.code);
    const map = append(each.code);
    const traced = new traceMapping.TraceMap(each.map as EncodedSourceMap);
    traceMapping.eachMapping(traced, (mapping) => {
      const own = { line: mapping.generatedLine - 1, column: mapping.generatedColumn };
      const isCut = own.line > end.line || (own.line === end.line && own.column >= end.column);
      if (isCut || mapping.source === null) return;
      const original = { line: mapping.originalLine - 1, column: mapping.originalColumn };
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
