// The texts that one program is shown in place of the files that use the macro.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import type { ResolvedOptions } from '../../options.js';
import { isSourceFile, mentionsMacro, virtualFileOf } from '../files.js';
import type * as Expansions from '../output/expansion.js';
import { hash } from '../stamp.js';
import { MARK, type MacroError, type Purpose, type VirtualFile } from '../virtual/model.js';
import { readText } from '../../paths.js';

type Expansion = Expansions.Expansion;

/** What a build may take from the last: each sound file's virtual text by its `id`, and its `marked` by its path. */
export type Texts = Record<string, string | null>;

/** Starts the last statement of a virtual text, by which JavaScript from one would be known. */
export const ENDING = `"${MARK} `;

interface Use {
  readonly purpose: Purpose;
  /** Whether JavaScript is emitted. */
  readonly expands: boolean;
}

/** A file that mentions the macro. What takes the parser is made only when it is asked for. */
export class Source {
  readonly id: string;
  private readonly digest: string;
  /** Only if it is not UTF-8. TypeScript copies such bytes into its output, and its API cannot carry them. */
  readonly bytes: Buffer | undefined;
  /** Its last declarations as TypeScript wrote them, if they had generated names. */
  marked: string | undefined;
  private made: { virtual: VirtualFile | undefined } | undefined;
  private expanded: Expansion | MacroError | undefined;

  constructor(
    readonly path: string,
    private readonly source: string,
    private readonly options: ResolvedOptions,
    private readonly use: Use,
    private readonly known: Texts,
  ) {
    this.digest = hash(source);
    this.id = hash(JSON.stringify(use) + path.slice(path.lastIndexOf('.')) + this.digest);
    const bytes = source.includes('\uFFFD') ? fs.readFileSync(path) : undefined;
    this.bytes = bytes && !isUtf8(bytes) && bytes.toString() === source ? bytes : undefined;
    this.marked = known[hash(path)] ?? undefined;
  }

  get isNew(): boolean {
    return !(this.id in this.known);
  }

  get virtual(): VirtualFile | undefined {
    const { source, path, options, use } = this;
    return (this.made ??= { virtual: virtualFileOf(source, path, options, use.purpose) }).virtual;
  }

  /** An edit may change the expansion and not the virtual text, so that ends with the source's hash. */
  get text(): string | undefined {
    if (!this.isNew) return this.known[this.id] ?? undefined;
    const start = this.errors.length > 0 ? '//' : ';';
    return this.virtual && `${this.virtual.text}\n${start}${ENDING}${this.digest}";`;
  }

  private get errors(): readonly MacroError[] {
    return (this.isNew && this.virtual?.errors) || [];
  }

  get expansion(): Expansion | MacroError {
    if (this.expanded) return this.expanded;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a check has no need of it
    const { expansionOf } = require('../output/expansion.js') as typeof Expansions;
    // Latin-1 has a character for each byte.
    const text = this.bytes?.toString('latin1') ?? this.source;
    return (this.expanded = this.errors[0] ?? expansionOf(text, this.path, this.options));
  }

  /** Expanding finds a few errors that the analysis does not. */
  get allErrors(): readonly MacroError[] {
    const mayHaveMore = this.use.expands && this.isNew && this.errors.length === 0 && this.virtual;
    return mayHaveMore && 'message' in this.expansion ? [this.expansion] : this.errors;
  }
}

export class Sources {
  readonly all = new Map<string, Source>();

  constructor(
    private readonly optionsOf: (path: string) => ResolvedOptions,
    private readonly use: Use,
    private readonly known: Texts = {},
  ) {}

  /** Reads the file, the first time. */
  show(path: string): string | undefined {
    const text = !this.all.has(path) && isSourceFile(path) && readText(path);
    if (text && mentionsMacro(text)) {
      this.all.set(path, new Source(path, text, this.optionsOf(path), this.use, this.known));
    }
    return this.all.get(path)?.text;
  }

  virtualOf(path: string | undefined): VirtualFile | undefined {
    return this.all.get(path ?? '')?.virtual;
  }

  /** For the next build. `faulty` are the files that have a compile error. */
  texts(faulty: readonly (string | undefined)[]): Texts {
    const sound = [...this.all.values()].filter(({ path }) => !faulty.includes(path));
    const marked = sound
      .filter((each) => each.marked)
      .map((each) => [hash(each.path), each.marked]);
    return Object.fromEntries([
      ...sound.map(({ id, text }) => [id, text ?? null]),
      ...marked,
    ]) as Texts;
  }
}
