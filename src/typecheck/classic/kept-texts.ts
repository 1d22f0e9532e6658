// Virtual texts kept between incremental runs. TypeScript parses every file on each of them, but checks
// and emits only those that an edit affects, and for the others the text is all that is needed.
import fs from 'node:fs';
import { join } from 'node:path';
import type { ResolvedOptions } from '../../options.js';
import { BUILD, cacheFolder, hash } from '../cache.js';
import { virtualFileOf } from '../files.js';
import type { Purpose, VirtualFile } from '../virtual/model.js';

type Entries = Record<string, { readonly key: string; readonly text: string }>;

/** A file without errors, of which the rest is made again if it is asked for. */
function standIn(source: string, text: string, create: () => VirtualFile): VirtualFile {
  let whole: VirtualFile | undefined;
  const parts: Partial<VirtualFile> = { source, text, errors: [] };
  return new Proxy(parts as VirtualFile, {
    get: (_, key: keyof VirtualFile) => parts[key] ?? (whole ??= create())[key],
  });
}

export class KeptTexts {
  private file: string | undefined;
  private entries: Entries | undefined;
  private isChanged = false;

  /** Takes the path of the project's config, and keeps nothing without one. */
  constructor(private readonly project: string | undefined) {}

  virtualOf(
    source: string,
    fileName: string,
    options: ResolvedOptions,
    purpose: Purpose,
  ): VirtualFile | undefined {
    const create = (): VirtualFile | undefined => virtualFileOf(source, fileName, options, purpose);
    if (this.project === undefined) return create();
    const entries = (this.entries ??= this.read());
    const [key, entry] = [hash([BUILD, source, options, purpose]), entries[fileName]];
    if (entry?.key === key) return standIn(source, entry.text, create as () => VirtualFile);
    const virtual = create();
    if (virtual?.errors.length === 0) {
      entries[fileName] = { key, text: virtual.text };
      this.isChanged = true;
    }
    return virtual;
  }

  /** Drops the texts of files that have left the program. */
  save(isInProgram: (fileName: string) => boolean): void {
    if (!this.isChanged || this.file === undefined) return;
    const kept = Object.entries(this.entries ?? {}).filter(([name]) => isInProgram(name));
    // Another run may be writing it too.
    const draft = `${this.file}.${process.pid}`;
    try {
      fs.writeFileSync(draft, JSON.stringify(Object.fromEntries(kept)));
      fs.renameSync(draft, this.file);
    } catch {
      // The next run makes them again.
    }
  }

  private read(): Entries {
    try {
      this.file = join(cacheFolder(['texts', this.project]), 'texts.json');
      return JSON.parse(fs.readFileSync(this.file, 'utf8')) as Entries;
    } catch {
      // A build must also work where there can be no cache.
      return {};
    }
  }
}
