// A project's declarations, from a run of `inject-macro tsc` into a temporary folder.
import { execFile } from 'node:child_process';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { isDeclarationFile } from '../../checker/files.js';
import { reachedFrom } from '../../checker/tsconfig.js';
import { CANNOT_EMIT } from '../../checker/usage-error.js';
import type { ResolvedOptions } from '../../options.js';
import { userError } from '../shared/errors.js';

export interface Emitted {
  /** Each declaration file and map, by the path that it would have beside its source. */
  readonly files: Map<string, string>;
  readonly printed: string;
}

/** A tsconfig.json and all that it refers to, the nearest first. */
export function projectsOf(tsconfig: string): Set<string> {
  return new Set([tsconfig, ...reachedFrom(tsconfig)].map((each) => path.resolve(each)));
}

export async function emitDeclarations(
  config: string,
  { globals }: ResolvedOptions,
): Promise<Emitted> {
  const folder = await mkdtemp(path.join(tmpdir(), 'inject-macro-'));
  const { root } = path.parse(config);
  const args = [
    // eslint-disable-next-line own/import-order -- it runs in a process of its own
    ...[path.join(__dirname, '../../command/index.js'), 'tsc', '--for-bundler', '--from-sources'],
    ...(globals.length > 0 ? ['--globals', globals.join()] : []),
    ...['-p', config, '--rootDir', root, '--outDir', folder, '--declarationDir', folder],
    ...['--declaration', '--declarationMap', '--emitDeclarationOnly', '--noCheck'],
    ...['--noEmit', 'false', '--noEmitOnError', 'false', '--outFile', 'null'],
    ...['--composite', 'false', '--incremental', 'false', '--tsBuildInfoFile', 'null'],
  ];
  try {
    // An error in one file leaves the others their declarations.
    const printed = await new Promise<string>((resolve) => {
      execFile(process.execPath, args, { maxBuffer: Infinity }, (_, out, errors) =>
        resolve(out + errors),
      );
    });
    if (printed.includes(CANNOT_EMIT)) {
      throw userError(`inject.macro(lost-types): The declarations cannot be written. ${printed}`);
    }
    const files = new Map<string, string>();
    for (const name of await readdir(folder, { recursive: true })) {
      if (!isDeclarationFile(name.replace(/\.map$/, ''))) continue;
      files.set(path.join(root, name), await readFile(path.join(folder, name), 'utf8'));
    }
    return { files, printed };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
