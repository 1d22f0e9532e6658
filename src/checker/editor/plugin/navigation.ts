// Hover, definitions and the like. An injected name's definition is its scope's property.
import type * as ts from 'typescript';
import { contains } from '../../virtual/mapping.js';
import { isWritten, propertyAt, propertyBehind, type Place } from '../names.js';
import { addsNamespace } from '../namespaces.js';
import { cursorOf, distinct, isGenerated, originalOf, placesOf } from '../places.js';
import { forCallee, forSignature } from '../variants.js';
import {
  ask,
  foundOf,
  rangeOf,
  restore,
  writtenParts,
  type Editor,
  type Features,
} from './positions.js';

function followLinks(
  { service, files }: Editor,
  definitions: readonly ts.DefinitionInfo[],
): ts.DefinitionInfo[] {
  return definitions.flatMap((definition) => {
    const { fileName, textSpan } = definition;
    const found = propertyBehind(files(fileName), textSpan.start)
      .map((property) => service.getDefinitionAtPosition(fileName, property) ?? [])
      .find((each) => each.some((one) => isWritten(files, foundOf(one))));
    return found ?? [definition];
  });
}

function hover(
  editor: Editor,
  fileName: string,
  position: number,
  rest: unknown[],
): ts.QuickInfo | undefined {
  const { service, files, vary } = editor;
  vary(fileName, forCallee(files(fileName), position));
  const info = ask(editor, fileName, position, (at) => {
    const found = service.getQuickInfoAtPosition(fileName, at, ...(rest as []));
    const isOurs = (): boolean | undefined =>
      service
        .getDefinitionAtPosition(fileName, at)
        ?.some((each) => addsNamespace(files(each.fileName), each.name));
    return found?.displayParts
      ? { ...found, displayParts: writtenParts(found.displayParts, isOurs) }
      : found;
  });
  const docs = propertyAt(files(fileName), position)
    .map((property) => service.getQuickInfoAtPosition(fileName, property))
    .find((each) => each?.documentation?.length || each?.tags?.length);
  return info && docs ? { ...info, documentation: docs.documentation, tags: docs.tags } : info;
}

export function navigation(editor: Editor): Features {
  const { service, files, vary } = editor;
  const listAt =
    <Item>(query: (fileName: string, position: number) => readonly Item[] | undefined) =>
    (fileName: string, position: number): Item[] =>
      distinct(ask(editor, fileName, position, (at) => query(fileName, at)) ?? []);
  /** A copy has callers of its own, but a call that is made in it is its original's. */
  const callsAt =
    <Call extends { from?: ts.CallHierarchyItem; fromSpans: ts.TextSpan[] }>(
      query: (...at: Place) => Call[],
    ) =>
    (fileName: string, position: number): Call[] => {
      const calls = placesOf(files(fileName), position)
        .flatMap((at) => query(fileName, at))
        .flatMap((call) => {
          const file = files(call.from?.file ?? fileName);
          const fromSpans = call.fromSpans.filter(
            (span) => !file || originalOf(file, rangeOf(span)),
          );
          return fromSpans.length > 0 ? { ...call, fromSpans } : [];
        });
      return distinct(restore(files, calls, fileName) ?? []);
    };

  return {
    getQuickInfoAtPosition: (fileName, position, ...rest) =>
      hover(editor, fileName, position, rest),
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
      vary(fileName, forSignature(files(fileName), position));
      const at = cursorOf(files(fileName), position);
      if (at === undefined) return undefined;
      return restore(files, service.getSignatureHelpItems(fileName, at, options), fileName);
    },
    getTypeDefinitionAtPosition: listAt((...at) => service.getTypeDefinitionAtPosition(...at)),
    getImplementationAtPosition: listAt((...at) => service.getImplementationAtPosition(...at)),
    provideCallHierarchyIncomingCalls: callsAt((...at) =>
      service.provideCallHierarchyIncomingCalls(...at),
    ),
    provideCallHierarchyOutgoingCalls: callsAt((...at) =>
      service.provideCallHierarchyOutgoingCalls(...at),
    ),
    prepareCallHierarchy: (fileName, position) =>
      ask(editor, fileName, position, (at) => service.prepareCallHierarchy(fileName, at)),
    // The limit is applied last, or generated names would crowd out the user's.
    getNavigateToItems: (query, limit, ...rest) => {
      const own = service
        .getNavigateToItems(query, undefined, ...rest)
        .filter((each) => !isGenerated(each.name) && isWritten(files, foundOf(each)));
      return distinct(restore(files, own, '') ?? []).slice(0, limit);
    },
    getFileReferences: (fileName) =>
      distinct(restore(files, service.getFileReferences(fileName), '') ?? []),

    provideInlayHints: (fileName, span, preferences) => {
      const file = files(fileName);
      const whole = file ? { start: 0, length: file.text.length } : span;
      const hints = service.provideInlayHints(fileName, whole, preferences).flatMap((hint) => {
        if (!file) return [hint];
        const source = originalOf(file, { start: hint.position, end: hint.position });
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
        const source = originalOf(file, rangeOf({ start, length }));
        if (source && contains(rangeOf(span), source.start)) {
          spans.push(source.start, source.end - source.start, kind);
        }
      }
      return { ...found, spans };
    },
  };
}
