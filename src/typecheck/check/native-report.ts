// Diagnostics of TypeScript 7: moved from virtual texts to their sources, and summed up as tsc does.
import { relative } from 'node:path';
import type { VirtualFiles } from '../diagnostics.js';
import {
  MACRO_ERROR,
  placeAnywhere,
  placeDiagnostics,
  type Found,
  type Phase,
} from '../placement.js';
import type { Range } from '../virtual/mapping.js';
import { unmark, type VirtualFile } from '../virtual/model.js';
import type { Diagnostic, Position } from './native-api.js';

const ERROR = 1;
const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;

function read({ pos, end, code }: Diagnostic): Found {
  return { start: pos, end, code };
}

function positionOf(source: string, offset: number): Position {
  const lines = source.slice(0, offset).split(LINE_BREAK);
  return { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 };
}

function unmarkAll(diagnostic: Diagnostic): Diagnostic {
  const messageChain = diagnostic.messageChain?.map(unmarkAll);
  return { ...diagnostic, text: unmark(diagnostic.text), messageChain };
}

function move(diagnostic: Diagnostic, { source }: VirtualFile, { start, end }: Range): Diagnostic {
  const [startPosition, endPosition] = [positionOf(source, start), positionOf(source, end)];
  const [first, last] = [startPosition.line, endPosition.line];
  // A long span is shown by its first and last two lines.
  const sourceLines = source
    .split(LINE_BREAK)
    .map((text, line) => ({ line, text }))
    .slice(first, last + 1)
    .filter(({ line }) => line < first + 2 || line > last - 2);
  return { ...unmarkAll(diagnostic), pos: start, end, startPosition, endPosition, sourceLines };
}

export function macroErrors(fileName: string, files: VirtualFiles): Diagnostic[] {
  const file = files(fileName);
  const common = { fileName, pos: 0, end: 0, code: MACRO_ERROR, category: ERROR };
  return file?.errors.map((error) => move({ ...common, text: error.message }, file, error)) ?? [];
}

export function restore(
  all: readonly Diagnostic[],
  files: VirtualFiles,
  phase: Phase,
): Diagnostic[] {
  const fileOf = ({ fileName }: Diagnostic): VirtualFile | undefined => files(fileName ?? '');
  const moveAnywhere = (note: Diagnostic): Diagnostic => {
    const file = fileOf(note);
    return file ? move(note, file, placeAnywhere(file, read(note))) : note;
  };
  return placeDiagnostics(
    all.map((each) => ({
      ...each,
      relatedInformation: each.relatedInformation?.map(moveAnywhere),
    })),
    { phase, read, fileOf },
    (diagnostic: Diagnostic, file, range, text) => {
      const hints = text ? [{ pos: 0, end: 0, code: diagnostic.code, category: ERROR, text }] : [];
      const messageChain = [...(diagnostic.messageChain ?? []), ...hints];
      return move({ ...diagnostic, messageChain }, file, range);
    },
  );
}

/** What follows pretty output. Takes sorted diagnostics. */
export function summaryOf(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(({ category }) => category === ERROR);
  const files = new Map<string, { place: string; count: number }>();
  for (const { fileName, startPosition } of errors) {
    if (!fileName || !startPosition) continue;
    const name = relative('.', fileName).replaceAll('\\', '/');
    const place = `${name}\x1b[90m:${startPosition.line + 1}\x1b[0m`;
    const entry = files.get(name) ?? { place, count: 0 };
    files.set(name, { ...entry, count: entry.count + 1 });
  }
  if (errors.length === 0) return '';
  const rows = [...files.values()];
  const [first] = rows;
  const found = `\nFound ${errors.length} error${errors.length === 1 ? '' : 's'}`;
  if (!first) return `${found}.\n\n`;
  if (errors.length === 1) return `${found} in ${first.place}\n\n`;
  if (rows.length === 1) return `${found} in the same file, starting at: ${first.place}\n\n`;
  const table = rows.map(({ place, count }) => `${String(count).padStart(6)}  ${place}\n`);
  return `${found} in ${rows.length} files.\n\nErrors  Files\n${table.join('')}\n`;
}
