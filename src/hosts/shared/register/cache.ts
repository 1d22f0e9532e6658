// Expansions kept between runs, so that a start with no edits does not load the compiler.
import fs from 'node:fs';
import path from 'node:path';
import { readBuildMark } from '../../../build-mark.js';

// Taken now, because loaders replace it.
const { readFileSync } = fs;

/** Entries are named by their keys, so those of files that are gone would stay for ever. */
const MOST_ENTRIES = 10_000;

interface Entry {
  readonly key: string;
  readonly compiler: string;
  readonly source: string;
  readonly code: string;
}

/** FNV-1a. An entry holds its whole key, so a collision costs only a compilation. */
function hash(text: string): string {
  let state = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    state = Math.imul(state ^ text.charCodeAt(index), 0x01000193);
  }
  return (state >>> 0).toString(16);
}

function findFolder(from: string): string | undefined {
  const modules = path.join(from, 'node_modules');
  if (fs.existsSync(modules)) return path.join(modules, '.cache', 'inject.macro');
  return path.dirname(from) === from ? undefined : findFolder(path.dirname(from));
}

/** The cache is optional: a disk may be read-only, and a process may lack permissions. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Whether nobody but this user, or root, can have written it. Windows has no such owners. */
function isTrusted({ uid, mode }: fs.Stats): boolean {
  const user = process.getuid?.();
  return user === undefined || ((uid === user || uid === 0) && (mode & 0o022) === 0);
}

/** The owner of a folder above ours could swap ours, so it is the open file that has to be trusted. */
function readEntry(file: string): Entry | undefined {
  const handle = fs.openSync(file, 'r');
  try {
    return isTrusted(fs.fstatSync(handle))
      ? (JSON.parse(readFileSync(handle, 'utf8')) as Entry)
      : undefined;
  } finally {
    fs.closeSync(handle);
  }
}

let isPruned = false;

function writeEntry(folder: string, file: string, entry: Entry): void {
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  attempt(() => fs.mkdirSync(folder, 0o700));
  // Through someone else's link or folder, we could be made to write anywhere.
  const [own, parent] = [fs.lstatSync(folder), fs.statSync(path.dirname(folder))];
  const user = process.getuid?.() ?? parent.uid;
  if (!own.isDirectory() || ![own, parent].every(({ uid }) => uid === user || uid === 0)) return;
  if (!isTrusted(own)) fs.chmodSync(folder, 0o700);
  const names = isPruned ? [] : fs.readdirSync(folder);
  isPruned = true;
  if (names.length > MOST_ENTRIES) {
    for (const name of names.filter((each) => /^\w+\.json/.test(each))) {
      fs.rmSync(path.join(folder, name), { force: true });
    }
  }
  // Other processes may be reading it. It holds the source, so it is for this user alone.
  const draft = `${file}.${Math.random().toString(36).slice(2)}`;
  fs.writeFileSync(draft, JSON.stringify(entry), { mode: 0o600, flag: 'wx' });
  fs.renameSync(draft, file);
}

function open(): { folder: string; compiler: string } | undefined {
  if (process.env.INJECT_MACRO_CACHE === '0') return undefined;
  const folder = findFolder(process.cwd());
  return folder ? { folder, compiler: readBuildMark() } : undefined;
}

let store: ReturnType<typeof open> | null;

export function cached(key: string, source: string, compile: () => string): string {
  if (store === undefined) store = attempt(open) ?? null;
  if (!store) return compile();
  const { folder, compiler } = store;
  const file = `${folder}${path.sep}${hash(key)}.json`;
  const entry = attempt(() => readEntry(file));
  if (entry?.key === key && entry.compiler === compiler && entry.source === source) {
    return entry.code;
  }
  const code = compile();
  attempt(() => writeEntry(folder, file, { key, compiler, source, code }));
  return code;
}
