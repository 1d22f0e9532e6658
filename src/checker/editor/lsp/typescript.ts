// TypeScript's own server. Before each request, it is given the texts that the request is about.
import { join } from 'node:path';
import type { CancellationToken, MessageConnection } from 'vscode-jsonrpc';
import { keyOf, languageOf, type Document, type Written } from './document.js';
import { URI } from './protocol.js';
import type { View } from './view.js';

/** A project that loads nothing and checks no types, for questions about a source as it is written. */
const SYNTAX_ONLY = URI.file(join(__dirname, '../../../../lsp')).toString();

export const isOurs = (uri: string): boolean => keyOf(uri).startsWith(`${keyOf(SYNTAX_ONLY)}/`);

/** The library takes an argument that is `undefined` for a parameter. */
export const given = (...all: unknown[]): unknown[] => all.filter((each) => each !== undefined);

export class TypeScript {
  /** What the server has open. */
  private readonly open = new Map<string, Written>();
  private readonly twins = new Map<string, Written>();
  private view: View | undefined;
  private version = 0;

  constructor(readonly connection: MessageConnection) {}

  private notify(name: string, params: object): void {
    void this.connection.sendNotification(`textDocument/${name}`, params);
  }

  private put(known: Map<string, Written>, key: string, written: Written): void {
    const { uri, text } = written;
    const old = known.get(key);
    if (old?.text === text && old.languageId === written.languageId) return;
    known.set(key, written);
    const version = ++this.version;
    if (old?.languageId === written.languageId) {
      return this.notify('didChange', {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      });
    }
    if (old) this.notify('didClose', { textDocument: { uri } });
    this.notify('didOpen', { textDocument: { ...written, version } });
  }

  show(view: View): void {
    if (view === this.view) return;
    this.view = view;
    for (const [key, written] of view.written) {
      this.put(this.open, key, { ...written, text: (view.get(key) as Document).shown.text });
    }
    for (const [key, { uri }] of this.open) {
      if (view.written.has(key)) continue;
      this.open.delete(key);
      this.notify('didClose', { textDocument: { uri } });
    }
  }

  /** The server answers from the texts that it had when the request came. */
  ask<Answer>(
    view: View,
    method: string,
    params: unknown,
    token?: CancellationToken,
  ): Promise<Answer> {
    this.show(view);
    return this.connection.sendRequest(method, ...given(params, token));
  }

  /** Opens a twin of the file, which has its source, and returns the twin's URI. */
  twinOf({ uri, written }: Document): string {
    const twin = `${SYNTAX_ONLY}/source.${/\.[cm]?tsx?$/.test(uri) ? 'ts' : 'js'}${/x$/.test(uri) ? 'x' : ''}`;
    this.put(this.twins, twin, { uri: twin, languageId: languageOf(twin), text: written.text });
    return twin;
  }
}
