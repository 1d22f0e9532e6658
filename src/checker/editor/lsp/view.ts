// The files as they were at one moment. A request of several steps keeps to one view.
import { optionsOf } from '../../files.js';
import type { Variant } from '../../virtual/model.js';
import type { Files } from '../places.js';
import { Document, keyOf, type Settings, type Written } from './document.js';

const DEFAULTS: Settings = { options: optionsOf(undefined) };

const documents = new WeakMap<Written, Document>();

/** All are by the key of the file. */
export class View {
  constructor(
    readonly written: ReadonlyMap<string, Written>,
    private readonly settings: ReadonlyMap<string, Settings>,
    private readonly replaced: ReadonlyMap<string, Document> = new Map(),
  ) {}

  readonly files: Files = (key) => this.get(key)?.virtual;

  get(key: string): Document | undefined {
    const written = this.written.get(key);
    if (!written || this.replaced.has(key)) return this.replaced.get(key);
    const known = documents.get(written);
    const settings = this.settings.get(key) ?? DEFAULTS;
    const isCurrent =
      known &&
      (known.settings === settings || JSON.stringify(known.settings) === JSON.stringify(settings));
    if (!isCurrent) documents.set(written, new Document(written, settings));
    return documents.get(written);
  }

  with(...replacements: Document[]): View {
    const more = replacements.map((document) => [keyOf(document.uri), document] as const);
    return new View(this.written, this.settings, new Map([...this.replaced, ...more]));
  }

  vary(key: string, variant: Variant | undefined): View {
    const written = this.written.get(key);
    if (!written || !variant) return this;
    return this.with(new Document(written, this.settings.get(key) ?? DEFAULTS, variant));
  }

  /** As TypeScript would have it without us. */
  asWritten(): View {
    return this.with(...[...this.written.values()].map((each) => new Document(each, undefined)));
  }
}
