// Hover, definitions and the like. An injected name's definition is its scope's property.
import type * as lsp from 'vscode-languageserver-protocol';
import { isWritten, propertyAt, propertyBehind, type Found } from '../names.js';
import { cursorOf, isGenerated, NAMESPACE, placesOf } from '../places.js';
import { forCallee, forSignature } from '../variants.js';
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
  const found = await exchange.askAt<lsp.Hover>(params);
  const contents = found?.contents as lsp.MarkupContent | undefined;
  if (contents?.value && NAMESPACE.test(contents.value)) {
    const all = await exchange.askAt<Definition[]>(params, 'textDocument/definition');
    const isOurs = all?.some((each) => !isWritten(exchange.view.files, placeOf(exchange, each)));
    if (isOurs) contents.value = contents.value.replace(NAMESPACE, '');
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

async function calls(
  exchange: Exchange,
  { item }: { item: lsp.CallHierarchyItem },
): Promise<unknown> {
  const document = exchange.view.get(exchange.key);
  const [at] = document
    ? placesOf(document.virtual, document.source.offsetAt(item.selectionRange.start))
    : [];
  const range = at === undefined ? undefined : document?.shown.rangeOf({ start: at, end: at });
  const asked = range && document?.virtual ? { ...item, range, selectionRange: range } : item;
  return exchange.restore(await exchange.ask({ item: asked }));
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
  async 'workspace/symbol'(exchange, params: object): Promise<unknown> {
    const found = await exchange.ask<lsp.SymbolInformation[]>(params);
    const isOwn = ({ name, location: { uri, range } }: lsp.SymbolInformation): boolean =>
      !isGenerated(name) && isWritten(exchange.view.files, exchange.foundAt(uri, range));
    return exchange.restore(found?.filter(isOwn));
  },
};
