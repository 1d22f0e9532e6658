// Where runs keep their state. It is outside the project, so no other tool takes it for source.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const { version } = createRequire(__filename)('../../package.json') as { version: string };

export function hash(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 12);
}

/** Tells one build of this package from another, which an install from git may be at one version. */
export const BUILD = `${version}-${hash(fs.statSync(__filename).mtimeMs)}`;

/** The name of the file in which a folder of state says what project it is for. */
const OWNER = 'project';

function cacheRoot(): string {
  const user = process.getuid?.();
  const root = join(fs.realpathSync.native(tmpdir()), `inject.macro-${user ?? 'cache'}`);
  fs.mkdirSync(root, { recursive: true, mode: 0o700 });
  if (user === undefined || fs.lstatSync(root).uid === user) return root;
  throw new Error(`${root} belongs to another user. Remove it, or set TMPDIR.`);
}

function removeOrphans(root: string): void {
  for (const name of fs.readdirSync(root)) {
    try {
      if (fs.existsSync(fs.readFileSync(join(root, name, OWNER), 'utf8') || root)) continue;
      fs.rmSync(join(root, name), { recursive: true, force: true });
    } catch {
      // Another run is making it or removing it.
    }
  }
}

/** A folder for the runs in this directory that have this key. */
export function cacheFolder(key: unknown): string {
  const root = cacheRoot();
  const folder = join(root, hash([process.cwd(), key]));
  if (fs.existsSync(folder)) return folder;
  removeOrphans(root);
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(join(folder, OWNER), process.cwd());
  return folder;
}
