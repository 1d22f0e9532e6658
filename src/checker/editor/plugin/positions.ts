// Requests go from the source to the virtual text, and their answers come back.
import type * as ts from 'typescript';
import type { VirtualFiles } from '../../diagnostics.js';
import type { Range } from '../../virtual/mapping.js';
import { unmark, type Variant } from '../../virtual/model.js';
import type { Found } from '../names.js';
import { namespaceIn, withoutNamespace } from '../namespaces.js';
import { placesOf } from '../places.js';

/** What the editor's features work with. */
export interface Editor {
  /** The project's own service, which sees the virtual texts. */
  readonly service: ts.LanguageService;
  readonly files: VirtualFiles;
  /** Shows that service another text of one file, until the next request. */
  readonly vary: (fileName: string, variant: Variant | undefined) => void;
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

export function foundOf<Span extends ts.DocumentSpan>(span: Span): Found & { span: Span } {
  return { fileName: span.fileName, ...rangeOf(span.textSpan), span };
}

export function spanOf({ start, end }: Range): ts.TextSpan {
  return { start, length: end - start };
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

/** `isOurs` says whether the symbol that the parts describe has a generated namespace. */
export function writtenParts(
  parts: ts.SymbolDisplayPart[],
  isOurs: () => boolean | undefined,
): ts.SymbolDisplayPart[] {
  const texts = parts.map(({ text }) => text);
  const kept = withoutNamespace(texts, Boolean(namespaceIn(texts.join('')) && isOurs()));
  return parts.flatMap(({ kind }, index) => (kept[index] ? { kind, text: kept[index] } : []));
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
