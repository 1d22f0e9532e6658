// What needs no types is asked of the sources as they are written, so nothing has to be moved back.
import type * as lsp from 'vscode-languageserver-protocol';
import type { Exchange, Features } from './exchange.js';
import { isOurs } from './typescript.js';

const ofSource =
  (field = 'textDocument') =>
  (exchange: Exchange, params: object): Promise<unknown> =>
    exchange.document.virtual ? exchange.askOfSource(params, field) : exchange.ask(params);

export const syntax: Features = {
  'textDocument/foldingRange': ofSource(),
  'textDocument/selectionRange': ofSource(),
  'textDocument/linkedEditingRange': ofSource(),
  'textDocument/formatting': ofSource(),
  'textDocument/rangeFormatting': ofSource(),
  'textDocument/onTypeFormatting': ofSource(),
  'textDocument/_vs_onAutoInsert': ofSource('_vs_textDocument'),
  async 'textDocument/documentSymbol'(exchange, params: object): Promise<unknown> {
    type Outline = (lsp.DocumentSymbol | lsp.SymbolInformation)[] | null;
    const { uri } = exchange.document;
    const found = (await ofSource()(exchange, params)) as Outline;
    return found?.map((each) =>
      'location' in each ? { ...each, location: { ...each.location, uri } } : each,
    );
  },
  // TypeScript gives only the first matches, so generated names would crowd out the user's.
  async 'workspace/symbol'(exchange, params: object): Promise<unknown> {
    const found = await exchange.in(exchange.view.asWritten()).ask<lsp.SymbolInformation[]>(params);
    return found?.filter(({ location }) => !isOurs(location.uri));
  },
};
