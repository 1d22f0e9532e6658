// Diagnostics and notices, written as tsc writes them.
import { Lines, type Position } from '../../lines.js';
import type { Diagnostic } from './installed.js';
import { readText, shown } from '../../paths.js';

function frameOf(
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

function textOf({ text, messageChain = [] }: Diagnostic, depth = 1): string {
  const chain = messageChain.map((each) => `\n${'  '.repeat(depth)}${textOf(each, depth + 1)}`);
  return text + chain.join('');
}

export class Printer {
  private readonly files = new Map<string, Lines>();

  constructor(readonly pretty: boolean) {}

  private linesOf(path: string): Lines {
    const lines = this.files.get(path) ?? new Lines(readText(path) ?? '');
    this.files.set(path, lines);
    return lines;
  }

  private message(diagnostic: Diagnostic, heading: string, isNote = false): string {
    const { fileName, pos, end } = diagnostic;
    const text = `${heading}${textOf(diagnostic)}\n`;
    if (!fileName) return text;
    const lines = this.linesOf(fileName);
    const start = lines.positionOf(pos);
    const [name, line, column] = [shown(fileName), start[0] + 1, start[1] + 1];
    if (!this.pretty) return `${name}(${line},${column}): ${text}`;
    const place = `\x1b[96m${name}\x1b[0m:\x1b[93m${line}\x1b[0m:\x1b[93m${column}\x1b[0m`;
    const frame = frameOf(lines, start, lines.positionOf(end), isNote).join('\n');
    return isNote ? `  ${place} - ${text}${frame}\n\n` : `${place} - ${text}\n${frame}\n\n`;
  }

  diagnostic(diagnostic: Diagnostic): string {
    const { code, relatedInformation = [] } = diagnostic;
    if (!this.pretty) return this.message(diagnostic, `error TS${code}: `);
    const notes = relatedInformation.map((note) =>
      note.fileName ? this.message(note, '', true) : '\n',
    );
    return (
      this.message(diagnostic, `\x1b[91merror\x1b[0m\x1b[90m TS${code}: \x1b[0m`) + notes.join('')
    );
  }

  /** A line of `--build` or `--watch`. */
  notice(text: string): string {
    const time = new Date().toLocaleTimeString('en-US', { timeStyle: 'medium' });
    const padded = time.replace(/\s/, ' ').padStart(11, '0');
    return `${this.pretty ? `[\x1b[90m${padded}\x1b[0m]` : `${padded} -`} ${text}\n\n`;
  }

  /** What follows pretty output. */
  summary(errors: readonly Diagnostic[]): string {
    const files = new Map<string, { place: string; count: number }>();
    for (const { fileName, pos } of errors) {
      if (!fileName) continue;
      const [line] = this.linesOf(fileName).positionOf(pos);
      const entry = files.get(fileName) ?? {
        place: `${shown(fileName)}\x1b[90m:${line + 1}\x1b[0m`,
        count: 0,
      };
      files.set(fileName, { ...entry, count: entry.count + 1 });
    }
    if (!this.pretty || errors.length === 0) return '';
    const rows = [...files].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
    const [first] = rows;
    const found = `\nFound ${errors.length} error${errors.length === 1 ? '' : 's'}`;
    if (!first) return `${found}.\n\n`;
    if (errors.length === 1) return `${found} in ${first.place}\n\n`;
    if (rows.length === 1) return `${found} in the same file, starting at: ${first.place}\n\n`;
    const table = rows.map(({ place, count }) => `${String(count).padStart(6)}  ${place}\n`);
    return `${found} in ${rows.length} files.\n\nErrors  Files\n${table.join('')}\n`;
  }
}
