// One version of a file: its source, the text that TypeScript is shown, and positions in both.
import type * as lsp from 'vscode-languageserver-protocol';
import type { TextDocument as Lines } from 'vscode-languageserver-textdocument';
import type { ResolvedOptions } from '../../../options.js';
import { isSourceFile, virtualFileOf } from '../../files.js';
import { withSlashes } from '../../../paths.js';
import type { Range } from '../../virtual/mapping.js';
import type { Variant, VirtualFile } from '../../virtual/model.js';
import { TextDocument, URI } from './protocol.js';

export type Written = Pick<lsp.TextDocumentItem, 'uri' | 'languageId' | 'text'>;

/** The macro's options in a project, and what is wrong with them. */
export interface Settings {
  readonly options: ResolvedOptions;
  readonly error?: string;
}

const IGNORES_CASE = ['win32', 'darwin'].includes(process.platform);

export function keyOfPath(path: string): string {
  return IGNORES_CASE ? withSlashes(path).toLowerCase() : path;
}

/** Editors and TypeScript escape different characters. */
export function keyOf(uri: string): string {
  return uri.startsWith('file:') ? keyOfPath(URI.parse(uri).fsPath) : uri;
}

export function languageOf(path: string): string {
  return (
    (/\.[cm]?tsx?$/.test(path) ? 'typescript' : 'javascript') + (/x$/.test(path) ? 'react' : '')
  );
}

export class Text {
  private lines: Lines | undefined;

  constructor(readonly text: string) {}

  offsetAt(position: lsp.Position): number {
    return (this.lines ??= TextDocument.create('', '', 0, this.text)).offsetAt(position);
  }

  positionAt(offset: number): lsp.Position {
    return (this.lines ??= TextDocument.create('', '', 0, this.text)).positionAt(offset);
  }

  offsetsOf({ start, end }: lsp.Range): Range {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  rangeOf({ start, end }: Range): lsp.Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }
}

function virtualOf(
  { uri, text }: Written,
  { options, error }: Settings,
  variant: Variant | undefined,
): VirtualFile | undefined {
  try {
    const virtual = isSourceFile(uri) && virtualFileOf(text, uri, options, 'editor', variant);
    if (!virtual || !error) return virtual || undefined;
    return { ...virtual, errors: [{ start: 0, end: 0, message: error }, ...virtual.errors] };
  } catch (error) {
    console.error(`inject.macro left ${uri} as it is:`, error);
    return undefined;
  }
}

export class Document {
  readonly uri: string;
  readonly source: Text;
  readonly shown: Text;
  readonly virtual: VirtualFile | undefined;

  /** Without settings, TypeScript is shown the source. */
  constructor(
    readonly written: Written,
    readonly settings: Settings | undefined,
    variant?: Variant,
  ) {
    this.uri = written.uri;
    this.virtual = settings && virtualOf(written, settings, variant);
    this.source = new Text(written.text);
    this.shown = this.virtual ? new Text(this.virtual.text) : this.source;
  }

  /** The parameters of a request at an offset in the text that is shown. */
  at(offset: number): lsp.TextDocumentPositionParams {
    return { textDocument: { uri: this.uri }, position: this.shown.positionAt(offset) };
  }
}
