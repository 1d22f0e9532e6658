// Hover, definitions and the like. An injected name's definition is its scope's property.
import type * as ts from 'typescript';
import { contains } from '../../virtual/mapping.js';
import type { Link } from '../../virtual/model.js';
import {
  ask,
  cursorOf,
  distinct,
  rangeOf,
  restore,
  type Editor,
  type Features,
} from './positions.js';

/** The injected name that a definition declares. */
function linkOf({ files }: Editor, { fileName, textSpan }: ts.DefinitionInfo): Link | undefined {
  return files(fileName)?.links.find(({ variable }) => variable.includes(textSpan.start));
}

function followLinks(
  editor: Editor,
  definitions: readonly ts.DefinitionInfo[],
): ts.DefinitionInfo[] {
  return definitions.flatMap((definition) => {
    const [property] = linkOf(editor, definition)?.property ?? [];
    if (property === undefined) return [definition];
    const found = editor.service.getDefinitionAtPosition(definition.fileName, property);
    return found?.length ? found : [definition];
  });
}

function hover(
  editor: Editor,
  fileName: string,
  at: number,
  rest: unknown[],
): ts.QuickInfo | undefined {
  const { service, files } = editor;
  const info = service.getQuickInfoAtPosition(fileName, at, ...(rest as []));
  if (!info || !files(fileName)) return info;
  const definitions = service.getDefinitionAtPosition(fileName, at) ?? [];
  const [property] = definitions.flatMap((definition) =>
    definition.fileName === fileName ? (linkOf(editor, definition)?.property ?? []) : [],
  );
  const docs =
    property === undefined ? undefined : service.getQuickInfoAtPosition(fileName, property);
  return docs?.documentation?.length || docs?.tags?.length
    ? { ...info, documentation: docs.documentation, tags: docs.tags }
    : info;
}

export function navigation(editor: Editor): Features {
  const { service, files } = editor;
  const listAt =
    <Item>(query: (fileName: string, position: number) => readonly Item[] | undefined) =>
    (fileName: string, position: number): Item[] =>
      distinct(ask(editor, fileName, position, (at) => query(fileName, at)) ?? []);

  return {
    getQuickInfoAtPosition: (fileName, position, ...rest) =>
      ask(editor, fileName, position, (at) => hover(editor, fileName, at, rest)),
    getDefinitionAtPosition: (fileName, position, ...rest: []) =>
      ask(editor, fileName, position, (at) => {
        const definitions = service.getDefinitionAtPosition(fileName, at, ...rest);
        return definitions && followLinks(editor, definitions);
      }),
    getDefinitionAndBoundSpan: (fileName, position) =>
      ask(editor, fileName, position, (at) => {
        const found = service.getDefinitionAndBoundSpan(fileName, at);
        return found?.definitions
          ? { ...found, definitions: followLinks(editor, found.definitions) }
          : found;
      }),
    getSignatureHelpItems: (fileName, position, options) => {
      const file = files(fileName);
      const at = cursorOf(file, position);
      const help =
        at === undefined ? undefined : service.getSignatureHelpItems(fileName, at, options);
      // The call must be one that the user wrote.
      const opening = help && {
        start: help.applicableSpan.start - 1,
        end: help.applicableSpan.start,
      };
      if (file && opening && !file.mapping.segmentOf(opening)) return undefined;
      return restore(files, help, fileName);
    },
    getTypeDefinitionAtPosition: listAt((...at) => service.getTypeDefinitionAtPosition(...at)),
    getImplementationAtPosition: listAt((...at) => service.getImplementationAtPosition(...at)),
    provideCallHierarchyIncomingCalls: listAt((...at) =>
      service.provideCallHierarchyIncomingCalls(...at),
    ),
    provideCallHierarchyOutgoingCalls: listAt((...at) =>
      service.provideCallHierarchyOutgoingCalls(...at),
    ),
    prepareCallHierarchy: (fileName, position) =>
      ask(editor, fileName, position, (at) => service.prepareCallHierarchy(fileName, at)),
    getNavigateToItems: (...args) =>
      distinct(restore(files, service.getNavigateToItems(...args), '') ?? []),
    getFileReferences: (fileName) =>
      distinct(restore(files, service.getFileReferences(fileName), '') ?? []),

    provideInlayHints: (fileName, span, preferences) => {
      const file = files(fileName);
      const whole = file ? { start: 0, length: file.text.length } : span;
      const hints = service.provideInlayHints(fileName, whole, preferences).flatMap((hint) => {
        if (!file) return [hint];
        const at = { start: hint.position, end: hint.position };
        const source = file.mapping.segmentOf(at)?.isCopy === false && file.mapping.toSource(at);
        return source && contains(rangeOf(span), source.start)
          ? [{ ...hint, position: source.start }]
          : [];
      });
      return restore(files, hints, fileName) ?? [];
    },
    getEncodedSemanticClassifications: (fileName, span, format) => {
      const file = files(fileName);
      const whole = file ? { start: 0, length: file.text.length } : span;
      const found = service.getEncodedSemanticClassifications(fileName, whole, format);
      if (!file) return found;
      const spans: number[] = [];
      for (let index = 0; index < found.spans.length; index += 3) {
        const [start = 0, length = 0, kind = 0] = found.spans.slice(index, index + 3);
        const token = rangeOf({ start, length });
        const source =
          file.mapping.segmentAt(token)?.isCopy === false && file.mapping.toSource(token);
        if (source && contains(rangeOf(span), source.start)) {
          spans.push(source.start, source.end - source.start, kind);
        }
      }
      return { ...found, spans };
    },
  };
}
