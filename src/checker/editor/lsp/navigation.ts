// Hover, definitions and the like. An injected name's definition is its scope's property.
import type * as lsp from 'vscode-languageserver-protocol';
import { isWritten, propertyAt, propertyBehind, type Found } from '../names.js';
import { addsNamespace, namespaceIn, withoutNamespace } from '../namespaces.js';
import { cursorOf, originalOf, placesOf } from '../places.js';
import { forCallee, forSignature } from '../variants.js';
import { keyOf } from './document.js';
import type { Exchange, Features } from './exchange.js';

type At = lsp.TextDocumentPositionParams;
type Definition = lsp.Location | lsp.LocationLink;

const SIGNATURE = /^```[^]*?\n```\n/;

function placeOf(exchange: Exchange, definition: Definition): Found {
  return 'uri' in definition
    ? exchange.foundAt(definition.uri, definition.range)
    : exchange.foundAt(definition.targetUri, definition.targetSelectionRange);
}

async function hover(usual: Exchange, params: At): Promise<unknown> {
  const position = usual.positionOf(params);
  const exchange = usual.vary(forCallee(usual.document.virtual, position));
  const { document } = exchange;
  const found = await exchange.askAt<lsp.Hover & { _vs_rawContent?: unknown }>(params);
  const contents = found?.contents as lsp.MarkupContent | undefined;
  if (contents?.value) {
    const all = namespaceIn(contents.value)
      ? await exchange.askAt<Definition[]>(params, 'textDocument/definition')
      : [];
    const isOurs = all?.some((each) => {
      const { fileName, start, end } = placeOf(exchange, each);
      const file = exchange.view.files(fileName);
      return addsNamespace(file, file?.text.slice(start, end) ?? '');
    });
    const [value = ''] = withoutNamespace([contents.value], Boolean(isOurs));
    // Visual Studio's coloured form says the same again, and it can do without.
    if (value !== contents.value) delete found?._vs_rawContent;
    contents.value = value;
  }
  for (const property of contents?.kind === 'markdown'
    ? propertyAt(document.virtual, position)
    : []) {
    const other = await exchange.ask<lsp.Hover>(document.at(property));
    const docs = (other?.contents as lsp.MarkupContent | undefined)?.value.replace(SIGNATURE, '');
    if (!contents || !docs?.trim()) continue;
    contents.value = (SIGNATURE.exec(contents.value)?.[0] ?? contents.value) + docs;
    break;
  }
  return exchange.restore(found);
}

async function signatureHelp(usual: Exchange, params: At): Promise<unknown> {
  const position = usual.positionOf(params);
  const exchange = usual.vary(forSignature(usual.document.virtual, position));
  const at = cursorOf(exchange.document.virtual, position);
  if (at === undefined) return null;
  return exchange.restore(await exchange.ask({ ...params, ...exchange.document.at(at) }));
}

async function definition(exchange: Exchange, params: At): Promise<unknown> {
  const { view } = exchange;
  const follow = async (each: Definition): Promise<Definition[]> => {
    const { fileName, start } = placeOf(exchange, each);
    for (const property of propertyBehind(view.files(fileName), start)) {
      const found =
        (await exchange.ask<Definition[]>(view.get(fileName)?.at(property) ?? {})) ?? [];
      if (!found.some((one) => isWritten(view.files, placeOf(exchange, one)))) continue;
      const origin = 'targetUri' in each && { originSelectionRange: each.originSelectionRange };
      return found.map((one) => ({ ...one, ...origin }));
    }
    return [each];
  };
  const found = await exchange.askAt<Definition | Definition[]>(params);
  return found && exchange.restore((await Promise.all([found].flat().map(follow))).flat());
}

async function atPosition(exchange: Exchange, params: At): Promise<unknown> {
  return exchange.restore(await exchange.askAt(params));
}

/** A copy has callers of its own, but a call that is made in it is its original's. */
async function calls(
  exchange: Exchange,
  { item }: { item: lsp.CallHierarchyItem },
): Promise<unknown> {
  type Call = { from?: lsp.CallHierarchyItem; fromRanges: lsp.Range[] };
  const { virtual, source, shown } = exchange.document;
  const start = source.offsetAt(item.selectionRange.start);
  // The item of a whole file starts where the file does, whatever has been put there.
  const items =
    !virtual || start === 0
      ? [item]
      : placesOf(virtual, start).map((at) => {
          const range = shown.rangeOf({ start: at, end: at });
          return { ...item, range, selectionRange: range };
        });
  const answers = await Promise.all(items.map((each) => exchange.ask<Call[]>({ item: each })));
  const own = answers
    .flatMap((found) => found ?? [])
    .flatMap((call) => {
      const caller = exchange.view.get(keyOf((call.from ?? item).uri));
      const fromRanges = call.fromRanges.filter(
        (range) => !caller?.virtual || originalOf(caller.virtual, caller.shown.offsetsOf(range)),
      );
      return fromRanges.length > 0 ? { ...call, fromRanges } : [];
    });
  return own.length > 0 ? exchange.restore(own) : null;
}

export const navigation: Features = {
  'textDocument/hover': hover,
  'textDocument/signatureHelp': signatureHelp,
  'textDocument/definition': definition,
  'custom/textDocument/sourceDefinition': definition,
  'textDocument/typeDefinition': atPosition,
  'textDocument/implementation': atPosition,
  'textDocument/prepareCallHierarchy': atPosition,
  'callHierarchy/incomingCalls': calls,
  'callHierarchy/outgoingCalls': calls,
};
