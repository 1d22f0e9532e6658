// The texts that one program is shown in place of the files that use the macro.
import type { ResolvedOptions } from '../../options.js';
import { isSourceFile, virtualFileOf } from '../files.js';
import type * as Expansions from '../output/expansion.js';
import type { MacroError, Purpose, VirtualFile } from '../virtual/model.js';
import { readText } from './paths.js';

type Expansion = Expansions.Expansion;

export class Sources {
  private readonly virtuals = new Map<string, VirtualFile | undefined>();
  private readonly expansions = new Map<string, Expansion | MacroError>();

  constructor(
    private readonly optionsOf: (path: string) => ResolvedOptions,
    private readonly purpose: Purpose,
  ) {}

  /** Reads the file, the first time. */
  show(path: string): string | undefined {
    if (!this.virtuals.has(path) && isSourceFile(path)) {
      const source = readText(path) ?? '';
      this.virtuals.set(path, virtualFileOf(source, path, this.optionsOf(path), this.purpose));
    }
    return this.virtuals.get(path)?.text;
  }

  virtualOf(path: string | undefined): VirtualFile | undefined {
    return this.virtuals.get(path ?? '');
  }

  /** Nothing for a file without the macro. */
  expansionOf(path: string): Expansion | MacroError | undefined {
    const virtual = this.virtualOf(path);
    if (!virtual) return undefined;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a check has no need of it
    const { expansionOf } = require('../output/expansion.js') as typeof Expansions;
    const expansion =
      this.expansions.get(path) ??
      virtual.errors[0] ??
      expansionOf(virtual.source, path, this.optionsOf(path));
    this.expansions.set(path, expansion);
    return expansion;
  }

  /** A file that cannot be expanded keeps its source, which exports the same. */
  showExpanded(path: string): string | undefined {
    const expansion = this.expansionOf(path);
    return expansion && ('text' in expansion ? expansion.text : this.virtualOf(path)?.source);
  }
}
