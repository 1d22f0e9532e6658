// Where a place in a source is in its virtual text, and back. Both servers go by this.
import type { Range } from '../virtual/mapping.js';
import { MARK, type VirtualFile } from '../virtual/model.js';

/** The text that TypeScript is shown for a file, unless that is its source. */
export type Files = (fileName: string) => VirtualFile | undefined;

export const isGenerated = (text: string): boolean => text.includes(MARK);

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

/** The source of a token or a hint. One in a copy has none, since its original has the same. */
export function originalOf({ mapping }: VirtualFile, range: Range): Range | undefined {
  return mapping.segmentAt(range)?.isCopy === false ? mapping.toSource(range) : undefined;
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
