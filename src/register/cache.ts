// Expansions kept between runs, so that a start with no edits does not load the compiler.
import fs from 'node:fs';
import path from 'node:path';

// Taken now, because loaders replace it for a while.
const { readFileSync } = fs;

const COMPILER = ['analyze', 'expand', 'language', 'standalone'];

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

/** Two installs from Git can differ and have one version, so the files themselves are the mark. */
function compilerStamp(): string {
  const stamps = COMPILER.flatMap((name) => {
    const folder = path.join(__dirname, '..', name);
    const files = fs
      .readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => /\.js(on)?$/.test(file));
    return files.map((file) => {
      const { size, mtimeMs } = fs.statSync(folder + path.sep + file);
      return size + mtimeMs;
    });
  });
  return __dirname + hash(stamps.join());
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

function open(): { folder: string; compiler: string } | undefined {
  if (process.env.INJECT_MACRO_CACHE === '0') return undefined;
  const folder = findFolder(process.cwd());
  return folder ? { folder, compiler: compilerStamp() } : undefined;
}

let store: ReturnType<typeof open> | null;

export function cached(key: string, source: string, compile: () => string): string {
  if (store === undefined) store = attempt(open) ?? null;
  if (!store) return compile();
  const { folder, compiler } = store;
  const file = `${folder}${path.sep}${hash(key)}.json`;
  const entry = attempt(() => JSON.parse(readFileSync(file, 'utf8')) as Entry);
  if (entry?.key === key && entry.compiler === compiler && entry.source === source) {
    return entry.code;
  }
  const code = compile();
  attempt(() => {
    // Other processes may be reading it.
    const draft = `${file}.${Math.random().toString(36).slice(2)}`;
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(draft, JSON.stringify({ key, compiler, source, code } satisfies Entry));
    fs.renameSync(draft, file);
  });
  return code;
}
