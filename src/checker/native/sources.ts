// The texts that one program is shown in place of the files that use the macro.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import type { ResolvedOptions } from '../../options.js';
import { isSourceFile, mentionsMacro, virtualFileOf } from '../files.js';
import type * as Expansions from '../output/expansion.js';
import { hash } from '../stamp.js';
import { MARK, type MacroError, type Purpose, type VirtualFile } from '../virtual/model.js';
import { readText } from './paths.js';

type Expansion = Expansions.Expansion;

/** The virtual texts of files that have no compile error, by the hash of each source. */
export type Texts = Record<string, string | null>;

/** A file that mentions the macro. What takes the parser is made only when it is asked for. */
export class Source {
  readonly id: string;
  private made: { virtual: VirtualFile | undefined } | undefined;
  private expanded: Expansion | MacroError | undefined;

  constructor(
    readonly path: string,
    private readonly source: string,
    private readonly options: ResolvedOptions,
    private readonly purpose: Purpose,
    private readonly known: Texts,
  ) {
    this.id = hash(path.slice(path.lastIndexOf('.')) + source);
  }

  get isNew(): boolean {
    return !(this.id in this.known);
  }

  get virtual(): VirtualFile | undefined {
    const { source, path, options, purpose } = this;
    return (this.made ??= { virtual: virtualFileOf(source, path, options, purpose) }).virtual;
  }

  /** An edit may change the expansion and not the virtual text, so that ends with the source's hash. */
  get text(): string | undefined {
    if (!this.isNew) return this.known[this.id] ?? undefined;
    return this.virtual && `${this.virtual.text}\n// ${MARK} ${this.id}`;
  }

  get errors(): readonly MacroError[] {
    return (this.isNew && this.virtual?.errors) || [];
  }

  /** TypeScript copies bytes that are not UTF-8 into the JavaScript, and Latin-1 keeps each of them. */
  get encoding(): 'utf8' | 'latin1' {
    return this.source.includes('\uFFFD') && !isUtf8(fs.readFileSync(this.path))
      ? 'latin1'
      : 'utf8';
  }

  get expansion(): Expansion | MacroError {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a check has no need of it
    const { expansionOf } = require('../output/expansion.js') as typeof Expansions;
    const { path, source, options } = this;
    const read = (): string =>
      this.encoding === 'utf8' ? source : fs.readFileSync(path, 'latin1');
    return (this.expanded ??= this.errors[0] ?? expansionOf(read(), path, options));
  }

  /** Expanding finds a few errors that the analysis does not. */
  get refusal(): MacroError | undefined {
    const expansion = this.isNew && this.errors.length === 0 && this.virtual && this.expansion;
    return expansion && 'message' in expansion ? expansion : undefined;
  }
}

export class Sources {
  readonly all = new Map<string, Source>();

  constructor(
    private readonly optionsOf: (path: string) => ResolvedOptions,
    private readonly purpose: Purpose,
    private readonly known: Texts = {},
  ) {}

  /** Reads the file, the first time. */
  show(path: string): string | undefined {
    const text = !this.all.has(path) && isSourceFile(path) && readText(path);
    if (text && mentionsMacro(text)) {
      this.all.set(path, new Source(path, text, this.optionsOf(path), this.purpose, this.known));
    }
    return this.all.get(path)?.text;
  }

  virtualOf(path: string | undefined): VirtualFile | undefined {
    return this.all.get(path ?? '')?.virtual;
  }

  /** For the next build. `faulty` are the files that have a compile error. */
  texts(faulty: readonly (string | undefined)[]): Texts {
    const sound = [...this.all.values()].filter(({ path }) => !faulty.includes(path));
    return Object.fromEntries(sound.map(({ id, text }) => [id, text ?? null]));
  }
}
