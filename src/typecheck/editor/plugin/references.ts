// References and rename. An injected name, its list entry and its scope's property are one name.
import type * as ts from 'typescript';
import { contains, type Range } from '../../virtual/mapping.js';
import { unmark, type Link, type VirtualFile } from '../../virtual/model.js';
import {
  distinct,
  placesOf,
  rangeOf,
  restore,
  spanOf,
  type Editor,
  type Features,
} from './positions.js';

type Place = readonly [fileName: string, offset: number];

function endsOf({ variable, property }: Link): number[] {
  return [...variable, ...property];
}

function entryOf({ origin, source }: Link): Range[] {
  return origin === 'list' ? [{ start: source.start + 1, end: source.end - 1 }] : [];
}

function listedAt(file: VirtualFile | undefined, position: number): Link | undefined {
  return file?.links.find((link) => entryOf(link).some((entry) => contains(entry, position)));
}

/** Repeats a search from the other end of each link that it comes upon. */
function search<Found>(
  { files }: Editor,
  [fileName, position]: Place,
  query: (...place: Place) => readonly Found[] | undefined,
  spansOf: (found: Found) => readonly ts.DocumentSpan[],
): { found: Found[]; links: Map<Link, string> } {
  const listed = listedAt(files(fileName), position);
  const starts = listed ? listed.variable : placesOf(files(fileName), position);
  const queue = starts.map((offset): Place => [fileName, offset]);
  const found: Found[] = [];
  const links = new Map<Link, string>();
  for (const place of queue) {
    const results = query(...place) ?? [];
    found.push(...results);
    for (const { fileName, textSpan } of results.flatMap(spansOf)) {
      const link = files(fileName)?.links.find((each) => endsOf(each).includes(textSpan.start));
      if (!link || links.has(link)) continue;
      links.set(link, fileName);
      queue.push(...endsOf(link).map((offset): Place => [fileName, offset]));
    }
  }
  return { found, links };
}

function entriesOf(links: Map<Link, string>): ts.DocumentSpan[] {
  return [...links].flatMap(([link, fileName]) =>
    entryOf(link).map((entry) => ({ fileName, textSpan: spanOf(entry) })),
  );
}

function whereIs({ fileName, textSpan }: ts.DocumentSpan): unknown {
  return [fileName, textSpan.start];
}

/** Restores the spans that the user wrote, and drops the generated ones. */
function written<Span extends ts.DocumentSpan>({ files }: Editor, spans: readonly Span[]): Span[] {
  const kept = spans.filter(({ fileName, textSpan }) => {
    const file = files(fileName);
    return !file || file.mapping.segmentAt(rangeOf(textSpan));
  });
  return restore(files, kept, '') ?? [];
}

/** A shorthand property that is spelled out in the virtual text must be so in the source too. */
function renamed(editor: Editor, location: ts.RenameLocation): ts.RenameLocation[] {
  const { fileName } = location;
  const file = editor.files(fileName);
  const range = rangeOf(location.textSpan);
  const source = file?.mapping.locate(range);
  if (!file || !source) return file ? [] : [location];
  const name = unmark(file.text.slice(range.start, range.end));
  if (file.source.slice(source.start, source.end) !== name) return [];
  if (!file.shorthands.has(source.start)) return written(editor, [location]);
  const isValue = file.mapping.segmentAt(range);
  const isKey =
    file.text[range.end] === ':' && !file.links.some((link) => endsOf(link).includes(range.start));
  const affix = isValue ? { prefixText: `${name}: ` } : isKey && { suffixText: `: ${name}` };
  return affix ? [{ fileName, textSpan: spanOf(source), ...affix }] : [];
}

function renameInfo(editor: Editor, place: Place, preferences: ts.UserPreferences): ts.RenameInfo {
  const { service, files } = editor;
  const [fileName, position] = place;
  const file = files(fileName);
  const listed = listedAt(file, position);
  const [at] = listed ? listed.variable : placesOf(file, position);
  const refusal = {
    canRename: false,
    localizedErrorMessage: 'You cannot rename this element.',
  } as const;
  const info = at === undefined ? refusal : service.getRenameInfo(fileName, at, preferences);
  if (!info.canRename || !file) return info;

  // The property may be a library's, or unknown.
  const query = (...at: Place): readonly ts.RenameLocation[] | undefined =>
    service.findRenameLocations(...at, false, false, preferences);
  for (const [{ property }, holder] of search(editor, place, query, (found) => [found]).links) {
    const other = service.getRenameInfo(holder, property[0] ?? 0, preferences);
    if (!other.canRename) return other;
  }
  const [trigger = file.mapping.toSource(rangeOf(info.triggerSpan))] = listed
    ? entryOf(listed)
    : [];
  const names = {
    displayName: unmark(info.displayName),
    fullDisplayName: unmark(info.fullDisplayName),
  };
  return trigger ? { ...info, ...names, triggerSpan: spanOf(trigger) } : refusal;
}

export function references(editor: Editor): Features {
  const { service, files } = editor;

  const findReferences = (...place: Place): ts.ReferencedSymbol[] | undefined => {
    const query = (...at: Place): ts.ReferencedSymbol[] | undefined =>
      service.findReferences(...at);
    const { found, links } = search(editor, place, query, (symbol) => symbol.references);
    const all = found.flatMap((symbol) => symbol.references);
    if (!all.some(({ fileName }) => files(fileName))) return found.length > 0 ? found : undefined;
    const entries = entriesOf(links).map((entry) => ({ ...entry, isWriteAccess: false }));
    const [definition] =
      restore(
        files,
        found.map((symbol) => symbol.definition),
        '',
      ) ?? [];
    return (
      definition && [
        { definition, references: distinct([...written(editor, all), ...entries], whereIs) },
      ]
    );
  };

  return {
    findReferences,
    getReferencesAtPosition: (...place) =>
      findReferences(...place)?.flatMap((symbol) => symbol.references),
    getDocumentHighlights: (fileName, position, filesToSearch) => {
      const query = (...at: Place): (ts.HighlightSpan & ts.DocumentSpan)[] | undefined =>
        service
          .getDocumentHighlights(...at, filesToSearch)
          ?.flatMap(({ fileName, highlightSpans }) =>
            highlightSpans.map((span) => ({ ...span, fileName })),
          );
      const { found } = search(editor, [fileName, position], query, (span) => [span]);
      const spans = distinct(written(editor, found), whereIs);
      return [...new Set(spans.map((span) => span.fileName))].map((fileName) => ({
        fileName,
        highlightSpans: spans.filter((span) => span.fileName === fileName),
      }));
    },
    getRenameInfo: (fileName, position, preferences) =>
      renameInfo(editor, [fileName, position], preferences ?? {}),
    findRenameLocations: (fileName, position, inStrings, inComments, preferences) => {
      const query = (...at: Place): readonly ts.RenameLocation[] | undefined =>
        service.findRenameLocations(
          ...at,
          inStrings,
          inComments,
          preferences as ts.UserPreferences,
        );
      const { found, links } = search(editor, [fileName, position], query, (location) => [
        location,
      ]);
      return distinct(
        [...found.flatMap((location) => renamed(editor, location)), ...entriesOf(links)],
        whereIs,
      );
    },
  };
}
