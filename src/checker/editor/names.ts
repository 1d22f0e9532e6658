// An injected name, its list entry and its scope's property are one name.
import { contains, type Range } from '../virtual/mapping.js';
import { unmark, type Link, type VirtualFile } from '../virtual/model.js';
import { placesOf, type Files } from './places.js';

export type Place = readonly [fileName: string, offset: number];

/** Something that TypeScript found. Its range is read only in a file with a virtual text. */
export interface Found extends Range {
  readonly fileName: string;
}

/** Yields each place to ask TypeScript about, and takes the answer: nothing where it refuses. */
export type Search<Item> = Generator<Place, Joined<Item>, readonly Item[] | undefined>;

export interface Joined<Item> {
  /** As TypeScript gave them, so some are in generated text. */
  readonly found: Item[];
  /** The names in lists, in the source. */
  readonly entries: Found[];
  /** False if a rename would miss a place, as with a library's property, or half-typed code. */
  readonly canRename: boolean;
}

function endsOf({ variable, property, others }: Link): number[] {
  return [...variable, ...property, ...others];
}

function entryOf({ origin, source }: Link): Range[] {
  return origin === 'list' ? [{ start: source.start + 1, end: source.end - 1 }] : [];
}

/** The link whose list entry is at a position, with that entry. */
export function listedAt(file: VirtualFile | undefined, position: number): [Link, Range] | [] {
  for (const link of file?.links ?? []) {
    const [entry] = entryOf(link);
    if (entry && contains(entry, position)) return [link, entry];
  }
  return [];
}

/** The virtual places of the name at a position. */
export function startsOf(file: VirtualFile | undefined, position: number): number[] {
  return listedAt(file, position)[0]?.variable ?? placesOf(file, position);
}

/** The places of the property that a variable, declared at a virtual offset, is read from. */
export function propertyBehind(file: VirtualFile | undefined, declared: number): number[] {
  return file?.links.find(({ variable }) => variable.includes(declared))?.property ?? [];
}

/** The places of the property of the injected name at a position. */
export function propertyAt(file: VirtualFile | undefined, position: number): number[] {
  const isUsed = ({ uses }: Link): boolean => uses.some((use) => contains(use, position));
  return file?.links.find(isUsed)?.property ?? [];
}

export function isWritten(files: Files, found: Found): boolean {
  const file = files(found.fileName);
  return !file || file.mapping.segmentAt(found) !== undefined;
}

/** Repeats a search from the other ends of each link that it comes upon. */
export function* search<Item extends Found>(files: Files, [start, position]: Place): Search<Item> {
  const found: Item[] = [];
  const links = new Map<Link, string>();
  function* ask(
    place: Place,
  ): Generator<Place, readonly Item[] | undefined, readonly Item[] | undefined> {
    const answer = yield place;
    for (const item of answer ?? []) {
      found.push(item);
      const link = files(item.fileName)?.links.find((each) => endsOf(each).includes(item.start));
      if (link) links.set(link, item.fileName);
    }
    return answer;
  }

  for (const offset of startsOf(files(start), position)) yield* ask([start, offset]);
  let canRename = true;
  // The map grows meanwhile.
  for (const [{ variable, property, others, origin }, fileName] of links) {
    for (const offset of [...variable, ...others]) yield* ask([fileName, offset]);
    const answers = [];
    for (const offset of property) answers.push(yield* ask([fileName, offset]));
    const isDeclared = answers.some((answer) => answer?.some((item) => isWritten(files, item)));
    canRename &&=
      origin !== 'fixed' && answers[0] !== undefined && (isDeclared || origin === 'parameter');
  }
  canRename &&= !found.some(({ fileName }) => files(fileName)?.isPartial);
  const entries = [...links].flatMap(([link, fileName]) =>
    entryOf(link).map((entry) => ({ fileName, ...entry })),
  );
  return { found, entries, canRename };
}

export interface Renamed extends Range {
  readonly prefixText?: string;
  readonly suffixText?: string;
}

/**
 * Where in the source to rename a virtual range, if anywhere. A shorthand property that is spelled
 * out in the virtual text must be so in the source too.
 */
export function renamed(file: VirtualFile, range: Range): Renamed | undefined {
  const source = file.mapping.locate(range);
  const name = unmark(file.text.slice(range.start, range.end));
  if (!source || file.source.slice(source.start, source.end) !== name) return undefined;
  const isValue = file.mapping.segmentAt(range) !== undefined;
  if (!file.shorthands.has(source.start)) return isValue ? source : undefined;
  if (isValue) return { ...source, prefixText: `${name}: ` };
  const isKey =
    file.text[range.end] === ':' && !file.links.some((link) => endsOf(link).includes(range.start));
  return isKey ? { ...source, suffixText: `: ${name}` } : undefined;
}
