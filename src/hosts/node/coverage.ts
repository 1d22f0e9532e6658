// V8 counts by offsets in the text that ran, and `node --test` lays those over the file on disk
// unless source maps are enabled. So this moves them to the text as written, when the process ends.
// Other tools, such as c8, are given a source map, which holds however the process ends.
import fs from 'node:fs';
import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { takeCoverage } from 'node:v8';
import { threadId } from 'node:worker_threads';
import { LINE_FEEDS, Lines } from '../../lines.js';
import type { ResolvedOptions } from '../../options.js';
import type { Compiled } from '../../text-route/compile.js';
import { compile, isScript } from '../shared/register/expand.js';
import { readWritten } from '../shared/register/reads.js';
import { MENTION } from '../shared/source.js';

interface Range {
  startOffset: number;
  endOffset: number;
}

interface Script {
  url: string;
  functions: { ranges: Range[] }[];
}

interface Report {
  isMoved?: true;
  result: Script[];
  'source-map-cache'?: Record<string, { lineLengths: number[] }>;
}

function lineLengths(text: string): number[] {
  return text.split(/[\n\u2028\u2029]/).map((line) => line.length);
}

function moveToSource(script: Script, source: string, { code, map: payload }: Compiled): void {
  const map = new SourceMap(payload as SourceMapPayload);
  const [ran, written] = [new Lines(code, LINE_FEEDS), new Lines(source, LINE_FEEDS)];
  const token = /\w+|[^]/y;

  /** Generated text has no place of its own, and takes the end of the token before it. */
  const place = (offset: number, isEnd: boolean): number => {
    const [line, column] = ran.positionOf(offset - Number(isEnd));
    const entry = map.findEntry(line, column) as SourceMapping | { originalLine?: never };
    if (entry.originalLine === undefined) return 0;
    const start = (token.lastIndex = written.offsetOf([entry.originalLine, entry.originalColumn]));
    const past = offset - ran.offsetOf([entry.generatedLine, entry.generatedColumn]);
    return start + Math.min(past, token.exec(source)?.[0].length ?? 0);
  };
  const move = (range: Range): Range =>
    range.startOffset === 0 && range.endOffset >= code.length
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

/** The file as written and its expansion, if that is what ran. */
function expansionOf(script: Script, options: ResolvedOptions): [string, Compiled] | undefined {
  const file = script.url.startsWith('file:') && fileURLToPath(script.url);
  const source = file && isScript(file) && readWritten(file)?.replace(/^\uFEFF/, '');
  if (!source || !MENTION.test(source)) return undefined;
  try {
    const expansion = compile(source, file, options);
    return expansion && [source, expansion];
  } catch {
    // It was loaded before the hooks, or has been edited since.
    return undefined;
  }
}

/** Nothing, if a worker is still writing it. */
function readReport(file: string): Report | undefined {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8')) as Report;
  } catch {
    return undefined;
  }
}

function rewrite(file: string, options: ResolvedOptions): void {
  const report = readReport(file);
  if (!report || report.isMoved) return;
  for (const script of report.result) {
    const [source, expansion] = expansionOf(script, options) ?? [];
    if (!source || !expansion) continue;
    const mapped = report['source-map-cache']?.[script.url];
    // A loader such as tsx has compiled it further. Its map leads to lines that are the user's too.
    if (mapped && mapped.lineLengths.join() !== lineLengths(expansion.code).join()) continue;
    moveToSource(script, source, expansion);
    if (mapped) mapped.lineLengths = lineLengths(source);
  }
  fs.writeFileSync(file, JSON.stringify({ ...report, isMoved: true }));
  if (!file.endsWith(`-${threadId}.json`)) return;
  // Node writes one more report, of what runs after this. Ours needs another time in its name: a
  // later one, since c8 keeps the last line lengths that it reads.
  fs.renameSync(file, file.replace(/\d(?=\d+-\d+\.json$)/, '9'));
}

function finish(folder: string, options: ResolvedOptions): void {
  takeCoverage();
  // A worker that is terminated has no `exit`, so the main thread takes what is left.
  const own = new RegExp(`^coverage-${process.pid}-\\d+-${threadId || '\\d+'}\\.json$`);
  const names = fs.existsSync(folder) ? fs.readdirSync(folder).sort() : [];
  for (const name of names) if (own.test(name)) rewrite(path.join(folder, name), options);
}

export function hookCoverage(folder: string, options: () => ResolvedOptions): void {
  // A listener would come before those of the program, whose code counts too.
  const emit = process.emit.bind(process) as (event: string, ...args: unknown[]) => boolean;
  process.emit = ((event: string, ...args: unknown[]) => {
    const hadListeners = emit(event, ...args);
    if (event === 'exit') finish(folder, options());
    return hadListeners;
  }) as typeof process.emit;
}
