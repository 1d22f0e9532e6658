import type * as lsp from 'vscode-languageserver-protocol';
import { MACRO_ERROR, placeAnywhere, placeDiagnostics, type Phase } from '../../placement.js';
import { unmark } from '../../virtual/model.js';
import { distinct } from '../places.js';
import { keyOf } from './document.js';
import type { Exchange, Features } from './exchange.js';
import type { View } from './view.js';

type Report = lsp.FullDocumentDiagnosticReport;
type Note = lsp.DiagnosticRelatedInformation;

const [ERROR, WARNING] = [1, 2] as const;

function restorePlace(view: View, uri: string, range: lsp.Range): lsp.Range {
  const document = view.get(keyOf(uri));
  if (!document?.virtual) return range;
  return document.source.rangeOf(placeAnywhere(document.virtual, document.shown.offsetsOf(range)));
}

function restoreNote(view: View, { location: { uri, range }, message }: Note): Note {
  return { location: { uri, range: restorePlace(view, uri, range) }, message: unmark(message) };
}

/** TypeScript sends the errors of a config unasked. Their notes may point into a source. */
export function restoreReport(
  view: View,
  report: lsp.PublishDiagnosticsParams,
): lsp.PublishDiagnosticsParams {
  const restored = report.diagnostics.map((each) => ({
    ...each,
    range: restorePlace(view, report.uri, each.range),
    relatedInformation: each.relatedInformation?.map((note) => restoreNote(view, note)),
  }));
  return { ...report, diagnostics: restored };
}

function place(exchange: Exchange, all: lsp.Diagnostic[], phase: Phase): lsp.Diagnostic[] {
  const { virtual, source, shown } = exchange.document;
  const worded = all.map((each) => ({
    ...each,
    ...shown.offsetsOf(each.range),
    message: unmark(each.message as string),
    relatedInformation: each.relatedInformation?.map((note) => restoreNote(exchange.view, note)),
  }));
  return placeDiagnostics(
    worded,
    { phase, read: (each) => ({ ...each, code: Number(each.code) }), fileOf: () => virtual },
    (each, _, range, hint) => ({
      ...each,
      ...range,
      range: source.rangeOf(range),
      message: hint ? `${each.message}\n  ${hint}` : each.message,
    }),
  ).map((each) => ({ ...each, start: undefined, end: undefined }));
}

export const diagnostics: Features = {
  async 'textDocument/diagnostic'(exchange, params: lsp.DocumentDiagnosticParams): Promise<Report> {
    const { virtual, source } = exchange.document;
    const [found, syntax] = await Promise.all([
      exchange.ask<Report>({ ...params, previousResultId: undefined }),
      virtual?.isUnfinished ? exchange.askOfSource<Report>({}) : undefined,
    ]);
    const all = found?.items ?? [];
    const isSuggestion = ({ severity = ERROR }: lsp.Diagnostic): boolean => severity > WARNING;
    const own = (virtual?.errors ?? []).map(({ message, ...range }) => ({
      ...{ range: source.rangeOf(range), message },
      ...{ severity: ERROR, code: MACRO_ERROR, source: 'ts' },
    }));
    const items = [
      ...own,
      ...(syntax?.items ?? []),
      ...place(
        exchange,
        all.filter((each) => !isSuggestion(each)),
        'semantic',
      ),
      ...place(exchange, all.filter(isSuggestion), 'other'),
    ];
    const keyOfItem = ({ range, code, message }: lsp.Diagnostic): unknown => [
      range.start,
      code,
      message,
    ];
    return { kind: 'full', items: virtual ? distinct(items, keyOfItem) : items };
  },
};
