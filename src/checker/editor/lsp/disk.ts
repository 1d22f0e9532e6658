// The files that use the macro, as they are on disk. TypeScript reads no other text for a file
// unless that is open, so we keep these open, and follow their changes in its place.
import { watch, type FSWatcher } from 'node:fs';
import { dirname } from 'node:path';
import { isSourceFile, mentionsMacro } from '../../files.js';
import { orNothing, readText } from '../../../paths.js';
import { keyOfPath, languageOf, type Written } from './document.js';
import { URI } from './protocol.js';

export function readWritten(path: string): Written | undefined {
  const text = readText(path);
  if (text === undefined) return undefined;
  return { uri: URI.file(path).toString(), languageId: languageOf(path), text };
}

export class Disk {
  /** Each file that has been read, with its text if that mentions the macro. */
  private readonly known = new Map<string, Written | undefined>();
  private readonly changed = new Set<string>();
  private readonly watchers = new Map<string, FSWatcher | undefined>();

  constructor(private readonly onChange: () => void) {}

  /** Takes the key of a file or a folder. */
  forget(key: string): void {
    const isFolder = !this.known.has(key);
    const inside = isFolder
      ? [...this.known.keys()].filter((each) => each.startsWith(`${key}/`))
      : [key];
    for (const each of inside) this.changed.add(each);
    // A folder that was replaced needs a new watcher.
    this.watchers.get(key)?.close();
    this.watchers.delete(key);
    this.onChange();
  }

  private follow(paths: readonly string[]): void {
    const folders = new Map(paths.map((path) => [keyOfPath(dirname(path)), dirname(path)]));
    for (const [key, watcher] of this.watchers) {
      if (!folders.has(key) && this.watchers.delete(key)) watcher?.close();
    }
    for (const [key, folder] of folders) {
      if (this.watchers.has(key)) continue;
      const onEvent = (_: string, name: string | null): void => {
        const isOfFolder = !name || folder.endsWith(`/${name}`);
        if (isOfFolder) this.forget(key);
        if (name && /\.([cm]?[jt]sx?|json)$/.test(name))
          this.forget(keyOfPath(`${folder}/${name}`));
      };
      const start = (): FSWatcher => watch(folder, onEvent).on('error', () => this.forget(key));
      this.watchers.set(key, orNothing(start));
    }
  }

  private readOne(path: string, key: string): Written | undefined {
    const old = this.known.get(key);
    if (!this.changed.delete(key) && this.known.has(key)) return old;
    const now = readWritten(path);
    const kept = now && mentionsMacro(now.text) ? now : undefined;
    this.known.set(key, kept?.text === old?.text ? old : kept);
    return this.known.get(key);
  }

  /** Takes the files of all projects, with their configs. */
  read(paths: readonly string[], configs: readonly string[]): Map<string, Written> {
    const sources = new Map(paths.filter(isSourceFile).map((path) => [keyOfPath(path), path]));
    this.follow([...sources.values(), ...configs]);
    for (const key of this.known.keys()) if (!sources.has(key)) this.known.delete(key);
    return new Map(
      [...sources].flatMap(([key, path]) => {
        const written = this.readOne(path, key);
        return written ? [[key, written]] : [];
      }),
    );
  }
}
