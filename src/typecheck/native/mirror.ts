// TypeScript 7 is a native program that reads the disk. So it runs in a mirror of the file system, in
// the cache, where the projects' folders are real and all else is a link. What it writes stays there.
//
// A run renames the mirror while it works, and gives it back with its state once all is done. So runs
// at the same time do not meet, and what an interrupted run leaves is never used.
import fs from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** Starts the names of files that only the mirror has. The dot hides them from `include`. */
export const PRIVATE = '.inject-macro.';

const IDLE = 'idle';
const STATE = `${PRIVATE}state.json`;

/**
 * What a path is in the mirror. A file is written again when its `version` changes, and is a copy
 * where `read` gives nothing.
 */
export type Entry =
  | { readonly kind: 'folder' }
  | { readonly kind: 'link'; readonly target: string; readonly isMirrored?: boolean }
  | { readonly kind: 'file'; readonly version: string; readonly read: () => string | undefined };

export interface Output {
  /** Of the user's copy. None where that was not written. */
  readonly stamp?: string | undefined;
  /** The file in which tsc remembers having written it. */
  readonly buildInfo?: string | undefined;
}

/** By the paths outside the mirror. */
export interface State {
  readonly entries: Record<string, string>;
  readonly outputs: Record<string, Output>;
  /** The sources that have a virtual text in the mirror. */
  readonly sources: Record<string, { text: string; hasErrors: boolean }>;
  /** The files that programs were found to import, beyond those that their configs name. */
  imported: string[];
}

export function stampOf(path: string): string | undefined {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  return stats && `${stats.mtimeMs}:${stats.ctimeMs}:${stats.size}`;
}

export function withSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

function remove(path: string): void {
  fs.rmSync(path, { recursive: true, force: true });
}

function isRunning(id: number): boolean {
  try {
    return id !== process.pid && process.kill(id, 0);
  } catch {
    return false;
  }
}

export class Mirror {
  readonly state: State = { entries: {}, outputs: {}, sources: {}, imported: [] };
  private readonly root: string;
  /** Any run's root, since tsc keeps messages with paths from one to the next. */
  private readonly roots: RegExp;

  constructor(private readonly cache: string) {
    this.root = join(cache, String(process.pid));
    const start = withSlashes(cache).replace(/[^\w/]/g, '\\$&');
    this.roots = new RegExp(`${start}/\\d+${sep === '/' ? '()' : '/(\\w)'}(?=/)`, 'g');
    for (const name of fs.readdirSync(cache)) {
      if (/^\d+$/.test(name) && !isRunning(Number(name))) remove(join(cache, name));
    }
    try {
      fs.renameSync(join(cache, IDLE), this.root);
      this.state = JSON.parse(fs.readFileSync(join(this.root, STATE), 'utf8')) as State;
    } catch {
      remove(this.root);
    }
    fs.mkdirSync(this.root, { recursive: true });
  }

  release(): void {
    fs.writeFileSync(join(this.root, STATE), JSON.stringify(this.state));
    try {
      fs.renameSync(this.root, join(this.cache, IDLE));
    } catch {
      remove(this.root);
    }
  }

  /** Where an absolute path is in the mirror. */
  pathOf(path: string): string {
    return this.root + (sep === '/' ? path : sep + path.replace(':', ''));
  }

  /** Turns the mirror's absolute paths in a text into the user's. */
  strip(text: string): string {
    return text.replace(this.roots, (_, drive: string) => drive && `${drive}:`);
  }

  /** The user's path for one that may be in the mirror. */
  outside(path: string): string {
    return this.strip(withSlashes(path)).replaceAll('/', sep);
  }

  /** Makes tsc forget that it has written an output. */
  forget(path: string): void {
    const { buildInfo } = this.state.outputs[path] ?? {};
    for (const each of buildInfo ? [path, buildInfo] : [path]) {
      remove(this.pathOf(each));
      delete this.state.outputs[each];
    }
  }

  /** Forgets the outputs whose copies someone has changed or removed. */
  verifyOutputs(): void {
    for (const [path, { stamp }] of Object.entries(this.state.outputs)) {
      if (stamp !== undefined && stamp !== stampOf(path)) this.forget(path);
    }
  }

  /** Takes all that the mirror should hold besides outputs, each folder before its entries. */
  async update(plan: ReadonlyMap<string, Entry>): Promise<void> {
    const { entries, outputs, sources } = this.state;
    // A folder's entries go before it, so nothing is ever removed through a link.
    for (const path of Object.keys(entries).sort().reverse()) {
      const entry = plan.get(path);
      if (!(path in outputs)) {
        if (entry && this.describe(path, entry) === entries[path]) continue;
        const inside = entries[path] === 'folder' ? Object.keys(outputs) : [];
        for (const each of inside) if (each.startsWith(path + sep)) this.forget(each);
        remove(this.pathOf(path));
      }
      delete entries[path];
      delete sources[path];
    }
    // Other threads make the copies, while this one makes the virtual texts.
    const copies: Promise<void>[] = [];
    for (const [path, entry] of plan) {
      if (path in entries || path in outputs) continue;
      copies.push(this.create(path, entry));
      entries[path] = this.describe(path, entry);
    }
    await Promise.all(copies);
  }

  private describe(path: string, entry: Entry): string {
    if (entry.kind === 'link') return `link:${this.targetOf(path, entry)}`;
    return entry.kind === 'file' ? `file:${entry.version}` : 'folder';
  }

  /** A link within the mirror is relative, to outlive its renaming. A junction cannot be. */
  private targetOf(path: string, { target, isMirrored }: Entry & { kind: 'link' }): string {
    if (!isMirrored) return target;
    return sep === '/' ? relative(dirname(path), target) : this.pathOf(target);
  }

  private async create(path: string, entry: Entry): Promise<void> {
    const place = this.pathOf(path);
    if (entry.kind === 'folder') {
      fs.mkdirSync(place, { recursive: true });
    } else if (entry.kind === 'file') {
      const text = entry.read();
      if (text === undefined) await fs.promises.copyFile(path, place);
      else fs.writeFileSync(place, text);
    } else {
      fs.symlinkSync(this.targetOf(path, entry), place, 'junction');
    }
  }
}
