// References and rename.
import type * as lsp from 'vscode-languageserver-protocol';
import { unmark } from '../../virtual/model.js';
import {
  isWritten,
  listedAt,
  renamed,
  search,
  startsOf,
  type Found,
  type Joined,
} from '../names.js';
import { distinct } from '../places.js';
import { keyOf, type Document } from './document.js';
import { listsOf, restoreWorkspaceEdit } from './edits.js';
import type { Exchange, Features } from './exchange.js';
import { ResponseError } from './protocol.js';
import { isOurs } from './typescript.js';

type At = lsp.TextDocumentPositionParams;
type Item<Place> = Found & { place: Place };
type Change = lsp.Location & lsp.TextEdit;

const REQUEST_FAILED = -32803;
const RENAME = 'textDocument/rename';

const refusal = (): Error => new ResponseError(REQUEST_FAILED, 'You cannot rename this element.');

/** The places, still virtual, and the list entries, in their sources. */
export async function join<Place extends lsp.Location>(
  exchange: Exchange,
  params: At,
  query: (at: At) => Promise<Place[] | null | undefined>,
): Promise<Joined<Item<Place>> & { listed: lsp.Location[] }> {
  const { view, key } = exchange;
  const documentOf = (fileName: string): Document => view.get(fileName) as Document;
  const steps = search<Item<Place>>(view.files, [key, exchange.positionOf(params)]);
  let step = steps.next();
  while (!step.done) {
    const [fileName, offset] = step.value;
    const places = await query({ ...params, ...documentOf(fileName).at(offset) });
    step = steps.next(
      places?.map((place) => ({ ...exchange.foundAt(place.uri, place.range), place })),
    );
  }
  const listed = step.value.entries.map(({ fileName, ...range }) => {
    const { uri, source } = documentOf(fileName);
    return { uri, range: source.rangeOf(range) };
  });
  return { ...step.value, listed };
}

export const whereIs = ({ uri, range }: lsp.Location): unknown => [keyOf(uri), range.start];

export function written<Place extends lsp.Location>(
  exchange: Exchange,
  found: Item<Place>[],
  key: (place: Place) => unknown = whereIs,
): Place[] {
  const places = found
    .filter((each) => isWritten(exchange.view.files, each))
    .map(({ place }) => place);
  return distinct(exchange.restore(places) ?? [], key);
}

/** A link is found by its declaration, so those are always asked for. */
export async function findReferences(
  exchange: Exchange,
  params: lsp.ReferenceParams,
): Promise<lsp.Location[]> {
  const places: At[] = [];
  const ask = async (at: At, includeDeclaration: boolean): Promise<lsp.Location[]> =>
    (await exchange.ask<lsp.Location[]>(
      { ...at, context: { includeDeclaration } },
      'textDocument/references',
    )) ?? [];
  const { found, listed } = await join(exchange, params, (at) => (places.push(at), ask(at, true)));
  const uses = params.context.includeDeclaration
    ? found
    : (await Promise.all(places.map((at) => ask(at, false))))
        .flat()
        .map((place) => ({ ...exchange.foundAt(place.uri, place.range), place }));
  return distinct([...written(exchange, uses), ...listed], whereIs);
}

async function highlights(exchange: Exchange, params: At): Promise<unknown> {
  const { found } = await join(exchange, params, async (at) =>
    (await exchange.ask<lsp.DocumentHighlight[]>(at))?.map((each) => ({
      ...each,
      ...at.textDocument,
    })),
  );
  return written(exchange, found).map(({ range, kind }) => ({ range, kind }));
}

async function highlightsInFiles(exchange: Exchange, params: At): Promise<unknown> {
  type InFile = { uri: string; highlights: lsp.DocumentHighlight[] };
  const { found } = await join(exchange, params, async (at) =>
    (await exchange.ask<InFile[]>(at))?.flatMap(({ uri, highlights }) =>
      highlights.map((each) => ({ ...each, uri })),
    ),
  );
  const all = written(exchange, found);
  return [...new Set(all.map(({ uri }) => uri))].map((uri) => ({
    uri,
    highlights: all.filter((each) => each.uri === uri).map(({ range, kind }) => ({ range, kind })),
  }));
}

/** Throws where a name cannot be renamed everywhere. */
async function rename(exchange: Exchange, params: lsp.RenameParams): Promise<unknown> {
  const answers: lsp.WorkspaceEdit[] = [];
  const { found, listed, canRename } = await join<Change>(exchange, params, async (at) => {
    const edit = await exchange
      .ask<lsp.WorkspaceEdit>(at, RENAME)
      .catch((error: { code?: number }) => {
        if (answers.length === 0 || error.code !== REQUEST_FAILED) throw error as Error;
      });
    if (!edit) return undefined;
    answers.push(edit);
    return listsOf(edit).flatMap(([uri, edits]) => edits.map((each) => ({ ...each, uri })));
  });
  const [first] = answers;
  if (!first || !found.some(({ fileName }) => exchange.view.files(fileName))) return first;
  // The path of an import is renamed with its file.
  const isOfFile = first.documentChanges?.some((change) => 'kind' in change);
  if (!canRename || (isOfFile && !restoreWorkspaceEdit(exchange, first))) throw refusal();
  if (isOfFile) return first;

  const restored = found.flatMap(({ fileName, place, ...range }): Change[] => {
    const document = exchange.view.get(fileName);
    if (!document?.virtual) return isOurs(place.uri) ? [] : [place];
    const source = renamed(document.virtual, range);
    if (!source) return [];
    const newText = (source.prefixText ?? '') + unmark(place.newText) + (source.suffixText ?? '');
    return [{ uri: document.uri, range: document.source.rangeOf(source), newText }];
  });
  const entries = listed.map((entry) => ({ ...entry, newText: params.newName }));
  const changes: Record<string, lsp.TextEdit[]> = {};
  for (const { uri, ...edit } of distinct([...restored, ...entries], whereIs))
    (changes[uri] ??= []).push(edit);
  return { changes };
}

async function prepareRename(exchange: Exchange, params: At): Promise<unknown> {
  const { document } = exchange;
  const position = exchange.positionOf(params);
  const [at] = startsOf(document.virtual, position);
  if (at === undefined) throw refusal();
  const found = await exchange.ask<{ range: lsp.Range }>({ ...params, ...document.at(at) });
  if (!found || !document.virtual) return found;
  const [, entry] = listedAt(document.virtual, position);
  return { ...exchange.restore(found), ...(entry && { range: document.source.rangeOf(entry) }) };
}

export const references: Features = {
  'textDocument/references': findReferences,
  'textDocument/documentHighlight': highlights,
  'custom/textDocument/multiDocumentHighlight': highlightsInFiles,
  'textDocument/prepareRename': prepareRename,
  [RENAME]: rename,
};
