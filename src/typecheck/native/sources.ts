// The files of the programs. The virtual file of one that an earlier run has put in the mirror is
// made again only if a diagnostic or a map needs it.
import { existsSync, readFileSync } from 'node:fs';
import type { ResolvedOptions } from '../../options.js';
import { isSourceFile, mentionsMacro, purposeOf, virtualFileOf } from '../files.js';
import type * as Expansions from '../output/expansion.js';
import type { MacroError, Purpose, VirtualFile } from '../virtual/model.js';
import type { State } from './mirror.js';
import type { Project } from './projects.js';

type Expansion = Expansions.Expansion;

interface Settings {
  readonly options: ResolvedOptions;
  readonly purpose: Purpose;
}

function decode(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  return encoding
    ? new TextDecoder(encoding).decode(bytes)
    : bytes.toString().replace(/^\uFEFF/, '');
}

export class Sources {
  readonly paths = new Set<string>();
  private readonly settings = new Map<string, Settings>();
  private readonly virtuals = new Map<string, VirtualFile | undefined>();
  private readonly expansions = new Map<string, Expansion | MacroError>();
  /** For the files that are only imported. */
  private readonly fallback: Settings;

  constructor(
    private readonly state: State,
    projects: readonly Project[],
  ) {
    const isEmitting = ({ options }: Project): boolean => purposeOf(options) === 'declarations';
    const [last] = [...projects.filter(({ files }) => files.length > 0).reverse(), ...projects] as [
      Project,
    ];
    this.fallback = { options: last.macro, purpose: purposeOf(last.options) };
    for (const project of [...projects.filter(isEmitting), ...projects]) {
      const settings = { options: project.macro, purpose: purposeOf(project.options) };
      for (const file of project.files)
        if (!this.settings.has(file)) this.settings.set(file, settings);
    }
    state.imported = state.imported.filter((path) => !this.settings.has(path) && existsSync(path));
    for (const path of [...this.settings.keys(), ...state.imported]) this.paths.add(path);
  }

  settingsOf(path: string): Settings {
    return this.settings.get(path) ?? this.fallback;
  }

  settingsKey(path: string): string {
    const { options, purpose } = this.settingsOf(path);
    return [purpose, options.overridable, ...options.globals].join();
  }

  /** Reads a file, and returns its virtual text if it has one. */
  show(path: string): string | undefined {
    const virtual = isSourceFile(path) ? this.create(path, decode(readFileSync(path))) : undefined;
    if (virtual)
      this.state.sources[path] = { text: virtual.source, hasErrors: virtual.errors.length > 0 };
    return virtual?.text;
  }

  virtualOf(path: string): VirtualFile | undefined {
    const source = this.state.sources[path];
    return source && (this.virtuals.get(path) ?? this.create(path, source.text));
  }

  expansionOf(path: string): Expansion | MacroError {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a check has no need of it
    const { expansionOf } = require('../output/expansion.js') as typeof Expansions;
    const text = this.state.sources[path]?.text ?? '';
    const expansion =
      this.expansions.get(path) ?? expansionOf(text, path, this.settingsOf(path).options);
    this.expansions.set(path, expansion);
    return expansion;
  }

  /** Expands the files whose virtual text is new, since tsc is about to emit them. */
  expandChanged(): void {
    for (const [path, virtual] of this.virtuals) {
      if (virtual?.errors.length === 0) this.expansionOf(path);
    }
  }

  /** Takes the files of a program, and returns whether tsc has missed a virtual text. */
  discover(listed: readonly string[]): boolean {
    const found = [...new Set(listed)].filter(
      (path) => !this.paths.has(path) && isSourceFile(path),
    );
    for (const path of found) this.paths.add(path);
    this.state.imported.push(...found);
    return found.some((path) => existsSync(path) && mentionsMacro(decode(readFileSync(path))));
  }

  private create(path: string, text: string): VirtualFile | undefined {
    const { options, purpose } = this.settingsOf(path);
    const virtual = virtualFileOf(text, path, options, purpose);
    this.virtuals.set(path, virtual);
    this.expansions.delete(path);
    return virtual;
  }
}
