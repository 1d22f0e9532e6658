// References and rename.
import type * as ts from 'typescript';
import { unmark } from '../../virtual/model.js';
import {
  isWritten,
  listedAt,
  renamed,
  search,
  startsOf,
  type Found,
  type Joined,
  type Place,
} from '../names.js';
import { distinct } from '../places.js';
import { foundOf, rangeOf, restore, spanOf, type Editor, type Features } from './positions.js';

type Item<Span> = Found & { span: Span };

const REFUSAL = {
  canRename: false,
  localizedErrorMessage: 'You cannot rename this element.',
} as const;

function join<Span extends ts.DocumentSpan>(
  { files }: Editor,
  place: Place,
  query: (...place: Place) => readonly Span[] | undefined,
): Joined<Item<Span>> {
  const steps = search<Item<Span>>(files, place);
  let step = steps.next();
  while (!step.done) step = steps.next(query(...step.value)?.map(foundOf));
  return step.value;
}

function spanAt(found: Found): ts.DocumentSpan {
  return { fileName: found.fileName, textSpan: spanOf(found) };
}

function whereIs({ fileName, textSpan }: ts.DocumentSpan): unknown {
  return [fileName, textSpan.start];
}

/** Restores the spans that the user wrote, and drops the generated ones. */
function written<Span>({ files }: Editor, found: readonly Item<Span>[]): Span[] {
  const spans = found.filter((each) => isWritten(files, each)).map(({ span }) => span);
  return restore(files, spans, '') ?? [];
}

function renameInfo(editor: Editor, place: Place, preferences: ts.UserPreferences): ts.RenameInfo {
  const { service, files } = editor;
  const [fileName, position] = place;
  const file = files(fileName);
  const [at] = startsOf(file, position);
  const info = at === undefined ? REFUSAL : service.getRenameInfo(fileName, at, preferences);
  if (!info.canRename) return info;
  const { canRename } = join(editor, place, (...at) =>
    service.getRenameInfo(...at, preferences).canRename
      ? service.findRenameLocations(...at, false, false, preferences)
      : undefined,
  );
  if (!file) return canRename ? info : REFUSAL;
  const trigger = listedAt(file, position)[1] ?? file.mapping.toSource(rangeOf(info.triggerSpan));
  const names = {
    displayName: unmark(info.displayName),
    fullDisplayName: unmark(info.fullDisplayName),
  };
  return canRename && trigger ? { ...info, ...names, triggerSpan: spanOf(trigger) } : REFUSAL;
}

export function references(editor: Editor): Features {
  const { service, files } = editor;

  const findReferences = (...place: Place): ts.ReferencedSymbol[] | undefined => {
    const symbols: ts.ReferencedSymbol[] = [];
    const { found, entries } = join(editor, place, (...at) => {
      const more = service.findReferences(...at) ?? [];
      symbols.push(...more);
      return more.flatMap((symbol) => symbol.references);
    });
    if (!found.some(({ fileName }) => files(fileName)))
      return symbols.length > 0 ? symbols : undefined;
    const listed = entries.map((entry) => ({ ...spanAt(entry), isWriteAccess: false }));
    const definitions = symbols.map((symbol) => symbol.definition);
    const [definition] = restore(files, definitions, '') ?? [];
    const references = distinct([...written(editor, found), ...listed], whereIs);
    return definition && [{ definition, references }];
  };

  return {
    findReferences,
    getReferencesAtPosition: (...place) =>
      findReferences(...place)?.flatMap((symbol) => symbol.references),
    getDocumentHighlights: (fileName, position, filesToSearch) => {
      const { found } = join(editor, [fileName, position], (...at) =>
        service
          .getDocumentHighlights(...at, filesToSearch)
          ?.flatMap(({ fileName, highlightSpans }) =>
            highlightSpans.map((span) => ({ ...span, fileName })),
          ),
      );
      const spans = distinct(written(editor, found), whereIs);
      return [...new Set(spans.map((span) => span.fileName))].map((fileName) => ({
        fileName,
        highlightSpans: spans.filter((span) => span.fileName === fileName),
      }));
    },
    getRenameInfo: (fileName, position, preferences) =>
      renameInfo(editor, [fileName, position], preferences ?? {}),
    findRenameLocations: (fileName, position, inStrings, inComments, given) => {
      const preferences = given as ts.UserPreferences;
      const { found, entries } = join(editor, [fileName, position], (...at) =>
        !files(at[0]) || service.getRenameInfo(...at, preferences).canRename
          ? service.findRenameLocations(...at, inStrings, inComments, preferences)
          : undefined,
      );
      const locations = found.flatMap(({ fileName, span, ...range }): ts.RenameLocation[] => {
        const file = files(fileName);
        const source = file && renamed(file, range);
        if (!source) return file ? [] : [span];
        const { prefixText = span.prefixText, suffixText = span.suffixText } = source;
        return [{ ...spanAt({ fileName, ...source }), prefixText, suffixText }];
      });
      return distinct([...locations, ...entries.map(spanAt)], whereIs);
    },
  };
}
