// Quick fixes and other edits. One that cannot be made in the source exactly is withheld as a whole.
import type * as lsp from 'vscode-languageserver-protocol';
import { restoreEdits } from '../edits.js';
import { isGenerated, selectionOf } from '../places.js';
import { forFixes, lackingIn } from '../variants.js';
import { keyOf, type Document } from './document.js';
import type { Exchange, Features } from './exchange.js';

const CANNOT_FIND_NAME = 2304;

export function restoreTextEdits(
  document: Document | undefined,
  edits: lsp.TextEdit[],
): lsp.TextEdit[] | undefined {
  if (!document?.virtual)
    return edits.some(({ newText }) => isGenerated(newText)) ? undefined : edits;
  const { virtual, shown, source } = document;
  const offsets = edits.map(({ range, newText }) => ({ ...shown.offsetsOf(range), newText }));
  return restoreEdits(virtual, offsets)?.map((edit) => ({
    range: source.rangeOf(edit),
    newText: edit.newText,
  }));
}

/** Each file's list of edits, in either form of a workspace edit. */
export function listsOf(
  edit: lsp.WorkspaceEdit | null | undefined,
): [uri: string, lsp.TextEdit[]][] {
  const changes = (edit?.documentChanges ?? []).flatMap((each): [string, lsp.TextEdit[]][] =>
    'edits' in each ? [[each.textDocument.uri, each.edits as lsp.TextEdit[]]] : [],
  );
  return [...Object.entries(edit?.changes ?? {}), ...changes];
}

/** Changes the edit in place, and says whether all of it could be restored. */
export function restoreWorkspaceEdit(
  { view }: Exchange,
  edit: lsp.WorkspaceEdit | undefined,
): boolean {
  return listsOf(edit).every(([uri, edits]) => {
    const restored = restoreTextEdits(view.get(keyOf(uri)), edits);
    return restored && edits.splice(0, Infinity, ...restored);
  });
}

async function codeActions(usual: Exchange, params: lsp.CodeActionParams): Promise<unknown> {
  const { virtual, source, shown } = usual.document;
  const { textDocument, context } = params;
  const mayImport = virtual?.links.some(({ origin }) => origin === 'inferred');
  const report = mayImport
    ? await usual.ask<lsp.FullDocumentDiagnosticReport>({ textDocument }, 'textDocument/diagnostic')
    : undefined;
  const errors = report?.items.map(({ range }) => shown.offsetAt(range.start)) ?? [];
  const lacking = virtual ? lackingIn(virtual, errors) : [];
  const exchange = usual.vary(forFixes(lacking));
  const { document } = exchange;
  const toShown = (range: lsp.Range): lsp.Range | undefined => {
    const selection = selectionOf(document.virtual, source.offsetsOf(range));
    return selection && document.shown.rangeOf(selection);
  };

  const given = new Map<string, lsp.Diagnostic>();
  const diagnostics = context.diagnostics.flatMap((each) => {
    const range = toShown(each.range);
    const isLacking = lacking.some(
      (link) => link.source.start === source.offsetAt(each.range.start),
    );
    const code = isLacking ? CANNOT_FIND_NAME : each.code;
    given.set(JSON.stringify([range, code]), each);
    return range ? [{ ...each, range, code }] : [];
  });
  const range = toShown(params.range) ?? document.shown.rangeOf({ start: 0, end: 0 });
  const asked = { ...params, range, context: { ...context, diagnostics } };
  return (await exchange.ask<lsp.CodeAction[]>(asked))
    ?.filter(({ title, edit }) => !isGenerated(title) && restoreWorkspaceEdit(exchange, edit))
    .map((action) => ({
      ...action,
      diagnostics: action.diagnostics?.flatMap(
        ({ range, code }) => given.get(JSON.stringify([range, code])) ?? [],
      ),
    }));
}

export const edits: Features = {
  'textDocument/codeAction': codeActions,
  async 'workspace/willRenameFiles'(exchange, params: object): Promise<unknown> {
    const edit = await exchange.ask<lsp.WorkspaceEdit>(params);
    return edit && restoreWorkspaceEdit(exchange, edit) ? edit : null;
  },
};
