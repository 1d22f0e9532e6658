// Requests go from the source to the virtual text, and their answers come back.
import type * as ts from 'typescript';
import type { VirtualFiles } from '../../diagnostics.js';
import type { Range } from '../../virtual/mapping.js';
import { unmark, type VirtualFile } from '../../virtual/model.js';

/** What the editor's features work with. */
export interface Editor {
  /** The project's own service, which sees the virtual texts. */
  readonly service: ts.LanguageService;
  readonly files: VirtualFiles;
}

export type Features = Partial<ts.LanguageService>;

/** An answer is nothing without these. */
const ESSENTIAL = [
  'textSpan',
  'span',
  'selectionSpan',
  'applicableSpan',
  'definition',
  'from',
  'to',
];

export function rangeOf({ start, length }: ts.TextSpan): Range {
  return { start, end: start + length };
}

export function spanOf({ start, end }: Range): ts.TextSpan {
  return { start, length: end - start };
}

/** Every virtual place of the word at a position, the original first. */
export function placesOf(file: VirtualFile | undefined, position: number): number[] {
  if (!file) return [position];
  const startsWord = /[\p{ID_Continue}$#]/u.test(file.source.charAt(position));
  return file.mapping.toVirtual(position, startsWord ? 'after' : 'before');
}

/** Where typing at a position goes in the virtual text. */
export function cursorOf(file: VirtualFile | undefined, position: number): number | undefined {
  return file ? file.mapping.toVirtual(position, 'before')[0] : position;
}

export function selectionOf(file: VirtualFile | undefined, range: Range): Range | undefined {
  if (!file) return range;
  const [start] =
    range.start === range.end
      ? placesOf(file, range.start)
      : file.mapping.toVirtual(range.start, 'after');
  const end = range.start === range.end ? start : cursorOf(file, range.end);
  return start !== undefined && end !== undefined && start <= end ? { start, end } : undefined;
}

export function distinct<Item>(
  items: readonly Item[],
  key = (item: Item): unknown => item,
): Item[] {
  const byKey = new Map<string, Item>();
  for (const item of items) {
    const text = JSON.stringify(key(item));
    if (!byKey.has(text)) byKey.set(text, item);
  }
  return [...byKey.values()];
}

function restoreObject(
  files: VirtualFiles,
  value: Record<string, unknown>,
  outer: string,
): unknown {
  if (typeof value.start === 'number' && typeof value.length === 'number') {
    const file = files(outer);
    const range = file?.mapping.locate(rangeOf(value as unknown as ts.TextSpan));
    return file ? range && spanOf(range) : value;
  }
  // The spans of an incoming call are in the caller's file.
  const named = value.fileName ?? value.file ?? (value.from as { file?: string } | undefined)?.file;
  const result: Record<string, unknown> = {};
  for (const [key, field] of Object.entries(value)) {
    result[key] = restore(files, field, typeof named === 'string' ? named : outer);
    if (field && !result[key] && ESSENTIAL.includes(key)) return undefined;
  }
  return result;
}

/**
 * Moves every span in an answer to the source, and drops what is only about generated text. A span
 * is in the file that the nearest object around it names, or else in `fileName`.
 */
export function restore<Answer>(
  files: VirtualFiles,
  answer: Answer,
  fileName: string,
): Answer | undefined {
  if (typeof answer === 'string') return unmark(answer) as Answer;
  if (Array.isArray(answer)) {
    return answer.flatMap((item: unknown) =>
      [restore(files, item, fileName)].filter((each) => each !== undefined),
    ) as Answer;
  }
  const isData = answer && Object.getPrototypeOf(answer) === Object.prototype;
  return isData ? (restoreObject(files, answer, fileName) as Answer) : answer;
}

/** Asks at a position, if the virtual text has it, and restores the answer. */
export function ask<Answer>(
  { files }: Editor,
  fileName: string,
  position: number,
  query: (position: number) => Answer,
): Answer | undefined {
  const [place] = placesOf(files(fileName), position);
  return place === undefined ? undefined : restore(files, query(place), fileName);
}
