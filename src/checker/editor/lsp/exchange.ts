// What a feature has while it answers one request, and how an answer gets back to the sources.
import type { CancellationToken } from 'vscode-jsonrpc';
import type * as lsp from 'vscode-languageserver-protocol';
import { unmark, type Variant } from '../../virtual/model.js';
import type { Found } from '../names.js';
import { addsNamespace, namespaceIn, withoutNamespace } from '../namespaces.js';
import { distinct, placesOf } from '../places.js';
import { keyOf, type Document } from './document.js';
import { isOurs, type TypeScript } from './typescript.js';
import type { View } from './view.js';

/** By the method's name. */
export type Features = Record<string, (exchange: Exchange, params: never) => Promise<unknown>>;

type Data = Record<string, unknown>;

/** An answer is nothing without these. */
const ESSENTIAL = /^(range|selectionRange|target(Selection)?Range|from|to|location)$/;

export class Exchange {
  constructor(
    private readonly typescript: TypeScript,
    readonly view: View,
    readonly method: string,
    /** The key of the file that the request is about, if any. */
    readonly key: string,
    private readonly token: CancellationToken | undefined,
  ) {}

  /** Only for a request about a file. */
  get document(): Document {
    return this.view.get(this.key) as Document;
  }

  /** The offset in the source. */
  positionOf({ position }: lsp.TextDocumentPositionParams): number {
    return this.document.source.offsetAt(position);
  }

  in(view: View): Exchange {
    return new Exchange(this.typescript, view, this.method, this.key, this.token);
  }

  vary(variant: Variant | undefined): Exchange {
    return this.in(this.view.vary(this.key, variant));
  }

  ask<Answer>(params: object, method = this.method): Promise<Answer | null> {
    return this.typescript.ask(this.view, method, params, this.token);
  }

  /** `field` is the parameter that names the file. */
  askOfSource<Answer>(params: object, field = 'textDocument'): Promise<Answer | null> {
    return this.ask({ ...params, [field]: { uri: this.typescript.twinOf(this.document) } });
  }

  /** Asks about the word at a position in the source. The answer is still virtual. */
  async askAt<Answer>(
    params: lsp.TextDocumentPositionParams,
    method?: string,
  ): Promise<Answer | null> {
    const { document } = this;
    const [at] = placesOf(document.virtual, this.positionOf(params));
    return at === undefined ? null : this.ask({ ...params, ...document.at(at) }, method);
  }

  foundAt(uri: string, range: lsp.Range): Found {
    const fileName = keyOf(uri);
    const offsets = this.view.get(fileName)?.shown.offsetsOf(range) ?? { start: -1, end: -1 };
    return { fileName, ...offsets };
  }

  /** Fixes the pieces of a symbol's description. With no place to go by, the name must do. */
  describe(pieces: readonly string[]): string[] {
    const { written, files } = this.view;
    const name = namespaceIn(pieces.join(''));
    const isOurs = name && [...written.keys()].some((key) => addsNamespace(files(key), name));
    return withoutNamespace(pieces, Boolean(isOurs));
  }

  /**
   * Moves every range in an answer to the source, and drops what is only about generated text. A
   * range is in the file that the nearest object around it names, or else in that of the request.
   */
  restore<Answer>(answer: Answer, key = this.key): Answer | undefined {
    if (typeof answer === 'string') return unmark(answer) as Answer;
    if (Array.isArray(answer)) {
      const items = answer.map((item: unknown) => this.restore(item, key));
      const kept = items.filter((item) => item !== undefined);
      // A copy repeats its original.
      const isPlace = (item: unknown): boolean => /"start":/.test(JSON.stringify(item));
      return (kept.length > 1 && kept.every(isPlace) ? distinct(kept) : kept) as Answer;
    }
    if (!answer || typeof answer !== 'object') return answer;
    const isRange = 'start' in answer && 'end' in answer && typeof answer.start === 'object';
    return (
      isRange
        ? this.restoreRange(answer as lsp.Range, key)
        : this.restoreFields(answer as Data, key)
    ) as Answer;
  }

  private restoreRange(range: lsp.Range, key: string): lsp.Range | undefined {
    const document = this.view.get(key);
    if (!document?.virtual) return range;
    const source = document.virtual.mapping.locate(document.shown.offsetsOf(range));
    return source && document.source.rangeOf(source);
  }

  private restoreFields(data: Data, outer: string): Data | undefined {
    // The ranges of an incoming call are in the caller's file.
    const uri = data.uri ?? data.targetUri ?? (data.from as Data | undefined)?.uri;
    if (typeof uri === 'string' && isOurs(uri)) return undefined;
    const key = typeof uri === 'string' ? keyOf(uri) : outer;
    const result: Data = {};
    for (const [name, field] of Object.entries(data)) {
      const own = name === 'originSelectionRange' ? outer : key;
      result[name] = name === 'data' ? field : this.restore(field, own);
      // A part of a hint's label can do without its place.
      if (field && !result[name] && ESSENTIAL.test(name) && !('value' in data)) return undefined;
    }
    return result;
  }
}
