// Completion hides generated names, and where names are inferred it offers the whole scope.
import type * as lsp from 'vscode-languageserver-protocol';
import { LOCAL, offersOf, sitesAt } from '../offers.js';
import { cursorOf, isGenerated } from '../places.js';
import { forCompletion } from '../variants.js';
import type { Document } from './document.js';
import { restoreTextEdits } from './edits.js';
import type { Exchange, Features } from './exchange.js';

type Item = lsp.CompletionItem;

/** The kind of a word that a JavaScript file merely contains. */
const TEXT = 1;

/** An item's data holds an offset in this text. */
let lastCompleted: Document | undefined;

/** A label may have more, such as the question mark of an optional property. */
const nameOf = ({ data, label }: Item): string =>
  (data as { name?: string } | undefined)?.name ?? label;

/** An item that needs an edit which cannot be made is left out. */
function restoreItem(exchange: Exchange, item: Item): Item[] {
  if (!item.textEdit && !item.additionalTextEdits) return [item];
  const textEdit = exchange.restore(item.textEdit);
  const additionalTextEdits = restoreTextEdits(exchange.document, item.additionalTextEdits ?? []);
  const isExact = additionalTextEdits && Boolean(textEdit) === Boolean(item.textEdit);
  return isExact
    ? [{ ...item, textEdit, ...(item.additionalTextEdits && { additionalTextEdits }) }]
    : [];
}

async function complete(usual: Exchange, params: lsp.CompletionParams): Promise<unknown> {
  const position = usual.positionOf(params);
  const exchange = usual.vary(forCompletion(position));
  const { document } = exchange;
  const at = cursorOf(document.virtual, position);
  if (at === undefined) return null;
  const list = await exchange.ask<lsp.CompletionList>({ ...params, ...document.at(at) });
  lastCompleted = document;
  if (!list) return null;

  const generated = new Map(
    list.items.filter(({ label }) => isGenerated(label)).map((item) => [item.label, item]),
  );
  // Variables are being completed where the one that holds the scope is on offer.
  const sites = sitesAt(document.virtual, position).filter(({ scope }) => generated.has(scope));
  const probed = await Promise.all(
    sites.map(async ({ probe: [probe] }) =>
      probe === undefined ? null : exchange.ask<lsp.CompletionList>(document.at(probe)),
    ),
  );
  const offers = offersOf<Item>(
    sites,
    (site) =>
      (probed[sites.indexOf(site)]?.items ?? [])
        .filter(({ kind }) => kind !== TEXT)
        .map((item) => [nameOf(item), item]),
    (name) => generated.get(name),
  );
  const isImport = ({ data }: Item): boolean =>
    Boolean((data as { source?: string } | undefined)?.source);
  const items = [
    ...list.items
      .filter((item) => !isGenerated(item.label) && (!offers.has(item.label) || isImport(item)))
      .flatMap((item) => restoreItem(exchange, item)),
    ...[...offers].map(([label, { kind, tags, data }]): Item => ({
      label,
      kind,
      tags,
      sortText: LOCAL,
      data: data as unknown,
    })),
  ];
  return { ...list, itemDefaults: exchange.restore(list.itemDefaults), items };
}

async function resolve(usual: Exchange, item: Item): Promise<Item> {
  const document = lastCompleted;
  if (!document) return item;
  const exchange = usual.in(usual.view.with(document));
  const found = (await exchange.ask<Item>(item)) ?? item;
  const [detail] = found.detail ? exchange.describe([found.detail]) : [];
  const words = exchange.restore({ detail, documentation: found.documentation });
  if (item.additionalTextEdits || !found.additionalTextEdits) return { ...found, ...words };
  return {
    ...found,
    ...words,
    additionalTextEdits: restoreTextEdits(document, found.additionalTextEdits),
  };
}

export const completions: Features = {
  'textDocument/completion': complete,
  'completionItem/resolve': resolve,
};
