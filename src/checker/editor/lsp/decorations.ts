// What an editor draws into the text: hints, colours and counts of references.
import type * as lsp from 'vscode-languageserver-protocol';
import { contains, type Range } from '../../virtual/mapping.js';
import { originalOf, placesOf } from '../places.js';
import type { Document } from './document.js';
import type { Exchange, Features } from './exchange.js';
import { findReferences } from './references.js';

interface Asked {
  readonly textDocument: lsp.TextDocumentIdentifier;
  readonly range?: lsp.Range;
}

const wholeOf = ({ shown }: Document): lsp.Range =>
  shown.rangeOf({ start: 0, end: shown.text.length });

/** The source of something that is shown, if that is in the part that was asked for. */
function sourceOf(
  { virtual, source }: Document,
  shown: Range,
  { range }: Asked,
): Range | undefined {
  const found = virtual && originalOf(virtual, shown);
  return found && (!range || contains(source.offsetsOf(range), found.start)) ? found : undefined;
}

async function hints(exchange: Exchange, params: Asked): Promise<unknown> {
  const { document } = exchange;
  if (!document.virtual) return exchange.restore(await exchange.ask(params));
  const found = await exchange.ask<lsp.InlayHint[]>({ ...params, range: wholeOf(document) });
  const own = found?.flatMap((hint) => {
    const at = document.shown.offsetAt(hint.position);
    const source = sourceOf(document, { start: at, end: at }, params);
    return source ? [{ ...hint, position: document.source.positionAt(source.start) }] : [];
  });
  return exchange.restore(own);
}

/** A token is five numbers, of which the first two are its distance from the one before. */
async function tokens(exchange: Exchange, params: Asked): Promise<unknown> {
  const { document } = exchange;
  if (!document.virtual) return exchange.ask(params);
  const found = await exchange.ask<lsp.SemanticTokens>({
    ...params,
    range: params.range && wholeOf(document),
  });
  const all = found?.data ?? [];
  const data: number[] = [];
  let [shown, last] = [
    { line: 0, character: 0 },
    { line: 0, character: 0 },
  ];
  for (let index = 0; index < all.length; index += 5) {
    const [lines = 0, characters = 0, length = 0, ...kind] = all.slice(index, index + 5);
    shown = { line: shown.line + lines, character: (lines ? 0 : shown.character) + characters };
    const start = document.shown.offsetAt(shown);
    const source = sourceOf(document, { start, end: start + length }, params);
    if (!source) continue;
    const { line, character } = document.source.positionAt(source.start);
    const gap = line === last.line ? character - last.character : character;
    data.push(line - last.line, gap, source.end - source.start, ...kind);
    last = { line, character };
  }
  return { data };
}

async function lenses(exchange: Exchange, params: Asked): Promise<unknown> {
  const { document } = exchange;
  const found = await exchange.ask<lsp.CodeLens[]>(params);
  const isOwn = ({ range }: lsp.CodeLens): boolean => {
    const start = document.shown.offsetAt(range.start);
    return !document.virtual || sourceOf(document, { start, end: start + 1 }, params) !== undefined;
  };
  return exchange.restore(found?.filter(isOwn));
}

/** TypeScript would count the uses in generated text too. */
async function resolveLens(exchange: Exchange, lens: lsp.CodeLens): Promise<unknown> {
  const { document } = exchange;
  const [at = 0] = placesOf(document.virtual, document.source.offsetAt(lens.range.start));
  const range = document.virtual ? document.shown.rangeOf({ start: at, end: at }) : lens.range;
  const command = (await exchange.ask<lsp.CodeLens>({ ...lens, range }))?.command;
  if (!command) return lens;
  const { uri } = document;
  const position = lens.range.start;
  const places =
    (lens.data as { kind: string }).kind === 'references'
      ? await findReferences(exchange, {
          textDocument: { uri },
          position,
          context: { includeDeclaration: false },
        })
      : exchange.restore(command.arguments?.[2] as lsp.Location[] | undefined);
  if (!places) return { ...lens, command };
  const title = command.title
    .replace(/\d+/, String(places.length))
    .replace(/(reference|implementation)s?$/, places.length === 1 ? '$1' : '$1s');
  return {
    ...lens,
    command: { ...command, title, arguments: command.arguments && [uri, position, places] },
  };
}

export const decorations: Features = {
  'textDocument/inlayHint': hints,
  'textDocument/semanticTokens/full': tokens,
  'textDocument/semanticTokens/range': tokens,
  'textDocument/codeLens': lenses,
  'codeLens/resolve': resolveLens,
};
