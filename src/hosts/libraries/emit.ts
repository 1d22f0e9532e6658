// A project's declarations, from a run of `tsc` or `inject-macro tsc` into a temporary folder.
import { execFile } from 'node:child_process';
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { reachedFrom } from '../../checker/tsconfig.js';
import { CANNOT_EMIT } from '../../checker/usage-error.js';
import type { ResolvedOptions } from '../../options.js';
import { userError } from '../shared/errors.js';

export const DECLARATIONS = /\.d\.[cm]?ts$/;
/** To TypeScript alone, an injected name is `any`, and each of `parameters()` is `unknown`. */
export const VAGUE = /\b(any|unknown)\b/;

export interface Emitted {
  /** Each declaration file and map, by the path that it would have beside its source. */
  readonly files: Map<string, string>;
  readonly printed: string;
}

/** A tsconfig.json and all that it refers to, the nearest first. */
export function projectsOf(tsconfig: string): Set<string> {
  return new Set([tsconfig, ...reachedFrom(tsconfig)].map((each) => path.resolve(each)));
}

export function ownTsc({ globals }: ResolvedOptions): string[] {
  const flags = globals.length > 0 ? ['--globals', globals.join()] : [];
  // eslint-disable-next-line own/import-order -- it runs in a process of its own
  return [path.join(__dirname, '../../command/index.js'), 'tsc', '--for-bundler', ...flags];
}

/** The path that a source's declarations would have beside it. */
export function declarationsOf(source: string): string {
  return path.resolve(source.replace(/\.([cm]?)[jt]sx?$/, '.d.$1ts'));
}

/** With `strays`, it compiles those files in place of the ones that the config includes. */
export async function emitDeclarations(
  tsc: string[],
  config: string | undefined,
  strays?: string[],
): Promise<Emitted> {
  const folder = await mkdtemp(path.join(tmpdir(), 'inject-macro-'));
  const { root } = path.parse(config ?? strays?.[0] ?? '');
  const tsconfig = config && !strays ? config : path.join(folder, 'tsconfig.json');
  const args = [
    ...[...tsc, '-p', tsconfig, '--rootDir', root, '--outDir', folder, '--declarationDir', folder],
    ...['--declaration', '--declarationMap', '--emitDeclarationOnly', '--noCheck'],
    ...['--noEmit', 'false', '--noEmitOnError', 'false', '--outFile', 'null'],
    ...['--composite', 'false', '--incremental', 'false', '--tsBuildInfoFile', 'null'],
  ];
  try {
    if (tsconfig !== config) {
      const bare = config ? {} : { module: 'preserve', target: 'esnext' };
      // TypeScript would look for them from the temporary folder.
      const packages = createRequire(strays![0]!).resolve.paths('@types') ?? [];
      const typeRoots = packages.map((each) => path.join(each, '@types'));
      const compilerOptions = { allowJs: true, jsx: 'preserve', typeRoots, ...bare };
      const json = { extends: config, compilerOptions, files: strays, include: [] };
      await writeFile(tsconfig, JSON.stringify(json));
    }
    // An error in one file leaves the others their declarations.
    const printed = await new Promise<string>((resolve) => {
      execFile(process.execPath, args, { maxBuffer: Infinity }, (_, out, errors) =>
        resolve(out + errors),
      );
    });
    if (printed.includes(CANNOT_EMIT)) {
      throw userError(`inject.macro(lost-types): The declarations cannot be verified. ${printed}`);
    }
    const files = new Map<string, string>();
    for (const name of await readdir(folder, { recursive: true })) {
      if (!DECLARATIONS.test(name.replace(/\.map$/, ''))) continue;
      files.set(path.join(root, name), await readFile(path.join(folder, name), 'utf8'));
    }
    return { files, printed };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
