// Edits of a virtual text, as edits of its source. They count only if all can be made exactly.
import type { Range } from '../virtual/mapping.js';
import type { VirtualFile } from '../virtual/model.js';
import { distinct, isGenerated } from './places.js';

export interface Edit extends Range {
  readonly newText: string;
}

const touches = (a: Range, b: Range): boolean => a.start <= b.end && b.start <= a.end;

/** TypeScript takes the comments after the last statement for part of it. */
function withoutEnding({ text, ending }: VirtualFile, edit: Edit): Edit {
  const isBlank = edit.end > ending && /^(\s|\/\/ @ts-ignore)*$/.test(text.slice(ending, edit.end));
  const isLast = edit.start === text.length;
  return isBlank || isLast ? { ...edit, start: Math.min(edit.start, ending), end: ending } : edit;
}

export function restoreEdits(file: VirtualFile, edits: readonly Edit[]): Edit[] | undefined {
  const [own, copied]: [Edit[], Edit[]] = [[], []];
  for (const { start, end, newText } of edits.map((edit) => withoutEnding(file, edit))) {
    if (isGenerated(newText) || (file.isPartial && start < end)) return undefined;
    const segment = file.mapping.segmentOf({ start, end });
    if (segment) {
      const shift = segment.sourceStart - segment.start;
      (segment.isCopy ? copied : own).push({ start: start + shift, end: end + shift, newText });
    } else if (start === file.ending) {
      own.push({ start: file.source.length, end: file.source.length, newText });
    } else {
      return undefined;
    }
  }
  // An edit in a copy counts where the original has none.
  const more = distinct(copied).filter((edit) => !own.some((other) => touches(edit, other)));
  return [...own, ...more].sort((a, b) => a.start - b.start);
}
