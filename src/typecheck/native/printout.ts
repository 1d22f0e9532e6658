/* eslint-disable no-control-regex -- tsc's colours */
// What tsc prints, plain or pretty: read into parts, and written as tsc writes it.
import { relative } from 'node:path';
import type { Lines, Position } from '../output/lines.js';
import type { Range } from '../virtual/mapping.js';
import { withSlashes } from './mirror.js';

/** A diagnostic's own message, or a note on it. Only pretty output has notes, frames and ends. */
export interface Message {
  readonly path?: string;
  readonly start: Position;
  end?: Position;
  /** Once it has been moved to the source. */
  readonly range?: Range;
  /** The first is what follows the place. */
  readonly lines: string[];
  frame: string[];
}

export interface Diagnostic {
  readonly kind: 'diagnostic';
  readonly code: number;
  readonly messages: [Message, ...Message[]];
}

export type Part =
  | Diagnostic
  | { readonly kind: 'emitted' | 'listed'; readonly path: string; readonly line: string }
  | { readonly kind: 'other'; readonly line: string };

const PLAIN = /^(?:(\S.*?)\((\d+),(\d+)\): )?(error TS(\d+): .*)/;
const PLACE = String.raw`\x1b\[96m(.+?)\x1b\[0m:\x1b\[93m(\d+)\x1b\[0m:\x1b\[93m(\d+)\x1b\[0m - `;
const PRETTY = new RegExp(String.raw`^(?:${PLACE})?(\x1b\[91merror\x1b\[0m\x1b\[90m TS(\d+): .*)`);
const NOTE = new RegExp(`^ {2}${PLACE}(.*)`);
const FRAME = /^ *\x1b\[7m *(\d*)[. ]*\x1b\[0m (?:\x1b\[9\dm([ ~]*))?/;
const SUMMARY = /\r?\nFound \d+ error[^]*$/;

/** `locate` gives the user's path for a printed one. `isListed` knows the lines of `--listFiles`. */
export function readPrintout(
  output: string,
  locate: (printed: string) => string,
  isListed: (line: string) => boolean,
): Part[] {
  const parts: Part[] = [];
  const messageOf = ([, file, line, column, text = '']: RegExpExecArray): Message => ({
    ...(file !== undefined && { path: locate(file) }),
    start: [Number(line) - 1, Number(column) - 1],
    lines: [text],
    frame: [],
  });
  for (const line of output.replace(SUMMARY, '').split('\n').slice(0, -1)) {
    const last = parts.at(-1);
    const open = last?.kind === 'diagnostic' ? last : undefined;
    const message = open?.messages.at(-1);
    const [head, note, frame] = [
      PRETTY.exec(line) ?? PLAIN.exec(line),
      NOTE.exec(line),
      FRAME.exec(line),
    ];
    if (message && frame) {
      const [, number, marks] = frame;
      message.end = [number ? Number(number) - 1 : (message.end?.[0] ?? 0), marks?.length ?? 0];
      message.frame.push(line);
    } else if (head) {
      parts.push({ kind: 'diagnostic', code: Number(head[5]), messages: [messageOf(head)] });
    } else if (open && note) {
      open.messages.push(messageOf(note));
    } else if (message && /^(\s|$)/.test(line)) {
      // The empty lines of pretty output are written anew.
      if (line.trim() !== '') message.lines.push(line);
    } else if (line.startsWith('TSFILE:')) {
      parts.push({ kind: 'emitted', path: locate(line.slice('TSFILE:'.length).trim()), line });
    } else {
      parts.push(
        isListed(line) ? { kind: 'listed', path: locate(line), line } : { kind: 'other', line },
      );
    }
  }
  return parts;
}

export function frameOf(
  lines: Lines,
  [first, from]: Position,
  [last, to]: Position,
  isNote: boolean,
): string[] {
  const isLong = last - first >= 4;
  const width = Math.max(String(last + 1).length, isLong ? 3 : 0);
  const gutter = (text: string): string =>
    `${isNote ? '    ' : ''}\x1b[7m${text.padStart(width)}\x1b[0m `;
  return Array.from({ length: last - first + 1 }, (_, index) => first + index).flatMap((line) => {
    if (isLong && line > first + 1 && line < last - 1)
      return line === first + 2 ? [gutter('...')] : [];
    const text = lines.line(line).trimEnd().replaceAll('\t', ' ');
    const start = line === first ? from : 0;
    const length = Math.max((line === last ? to : text.length) - start, first === last ? 1 : 0);
    const marks = ' '.repeat(start) + '~'.repeat(length);
    return [
      gutter(String(line + 1)) + text,
      `${gutter('')}\x1b[${isNote ? 96 : 91}m${marks}\x1b[0m`,
    ];
  });
}

export function headingOf(code: number, pretty: boolean): string {
  return pretty ? `\x1b[91merror\x1b[0m\x1b[90m TS${code}: \x1b[0m` : `error TS${code}: `;
}

function nameOf(path: string): string {
  return withSlashes(relative('.', path));
}

export function writeDiagnostic({ messages }: Diagnostic, pretty: boolean): string {
  const written = messages.map(({ path, start: [line, column], lines, frame }, index) => {
    const text = `${lines.join('\n')}\n`;
    if (path === undefined) return text;
    if (!pretty) return `${nameOf(path)}(${line + 1},${column + 1}): ${text}`;
    const place = `\x1b[96m${nameOf(path)}\x1b[0m:\x1b[93m${line + 1}\x1b[0m:\x1b[93m${column + 1}\x1b[0m`;
    const shown = frame.length > 0 ? `${index === 0 ? '\n' : ''}${frame.join('\n')}\n\n` : '';
    return `${index === 0 ? '' : '  '}${place} - ${text}${shown}`;
  });
  return written.join('');
}

/** What follows pretty output. */
export function summaryOf(errors: readonly Diagnostic[]): string {
  const files = new Map<string, { place: string; count: number }>();
  for (const { path, start } of errors.map(({ messages }) => messages[0])) {
    if (path === undefined) continue;
    const entry = files.get(path) ?? {
      place: `${nameOf(path)}\x1b[90m:${start[0] + 1}\x1b[0m`,
      count: 0,
    };
    files.set(path, { ...entry, count: entry.count + 1 });
  }
  if (errors.length === 0) return '';
  const rows = [...files].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
  const [first] = rows;
  const found = `\nFound ${errors.length} error${errors.length === 1 ? '' : 's'}`;
  if (!first) return `${found}.\n\n`;
  if (errors.length === 1) return `${found} in ${first.place}\n\n`;
  if (rows.length === 1) return `${found} in the same file, starting at: ${first.place}\n\n`;
  const table = rows.map(({ place, count }) => `${String(count).padStart(6)}  ${place}\n`);
  return `${found} in ${rows.length} files.\n\nErrors  Files\n${table.join('')}\n`;
}
