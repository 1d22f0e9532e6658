// V8 counts by offsets in the text that ran, and `node --test` lays those over the file on disk
// unless source maps are enabled. So this moves them to the text as written, when the process ends.
import fs from 'node:fs';
import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import path from 'node:path';
import { stopCoverage, takeCoverage } from 'node:v8';
import { threadId } from 'node:worker_threads';
import { OWN_MAP } from './expand.js';

interface Range {
  startOffset: number;
  endOffset: number;
}

interface Script {
  url: string;
  functions: { ranges: Range[] }[];
}

interface CachedMap {
  lineLengths: number[];
  data: (SourceMapPayload & { [OWN_MAP]?: true }) | null;
}

interface Report {
  result: Script[];
  'source-map-cache'?: Record<string, CachedMap>;
}

function lineStarts(lengths: number[]): number[] {
  let end = 0;
  return lengths.map((length) => (end += length + 1) - length - 1);
}

function moveToSource(script: Script, lineLengths: number[], payload: SourceMapPayload): void {
  const map = new SourceMap(payload);
  const [source = ''] = payload.sourcesContent;
  const ran = lineStarts(lineLengths);
  const written = lineStarts(source.split('\n').map(({ length }) => length));
  const token = /\w+|[^]/y;

  /** Generated text has no place of its own, and takes the end of the token before it. */
  const place = (offset: number, isEnd: boolean): number => {
    const at = offset - Number(isEnd);
    const line = ran.findLastIndex((start) => start <= at);
    const entry = map.findEntry(line, at - ran[line]!) as SourceMapping | { originalLine?: never };
    if (entry.originalLine === undefined) return 0;
    const start = (token.lastIndex = written[entry.originalLine]! + entry.originalColumn);
    const past = offset - ran[entry.generatedLine]! - entry.generatedColumn;
    return start + Math.min(past, token.exec(source)?.[0].length ?? 0);
  };
  const move = (range: Range): Range =>
    range.startOffset === 0 && range.endOffset > ran.at(-1)!
      ? { ...range, endOffset: source.length }
      : {
          ...range,
          startOffset: place(range.startOffset, false),
          endOffset: place(range.endOffset, true),
        };
  const isWritten = ({ startOffset, endOffset }: Range): boolean => startOffset < endOffset;

  script.functions = script.functions.flatMap((each) => {
    const ranges = each.ranges.map(move);
    return isWritten(ranges[0]!) ? { ...each, ranges: ranges.filter(isWritten) } : [];
  });
}

function rewrite(file: string): void {
  const report = JSON.parse(fs.readFileSync(file, 'utf8')) as Report;
  const maps = report['source-map-cache'] ?? {};
  for (const script of report.result) {
    const cached = maps[script.url];
    // Where a loader such as tsx has compiled the expansion, the map is that loader's.
    if (!cached?.data?.[OWN_MAP]) continue;
    moveToSource(script, cached.lineLengths, cached.data);
    delete maps[script.url];
  }
  fs.writeFileSync(file, JSON.stringify(report));
}

function finish(folder: string): void {
  takeCoverage();
  // A later report would hold our maps again, and c8 would apply them to this one.
  stopCoverage();
  const own = new RegExp(`^coverage-${process.pid}-\\d+-${threadId}\\.json$`);
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  for (const name of names) if (own.test(name)) rewrite(path.join(folder, name));
}

export function hookCoverage(folder: string): void {
  // A listener would come before those of the program, whose code counts too.
  const emit = process.emit.bind(process) as (event: string, ...args: unknown[]) => boolean;
  process.emit = ((event: string, ...args: unknown[]) => {
    const hadListeners = emit(event, ...args);
    if (event === 'exit') finish(folder);
    return hadListeners;
  }) as typeof process.emit;
}
