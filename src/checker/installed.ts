// The packages that a project has installed.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { UsageError } from './usage-error.js';

const load = createRequire(__filename);

export function findPackage(name: string, from = '.'): string {
  try {
    return load.resolve(`${name}/package.json`, {
      paths: [resolve(from), process.cwd(), __dirname],
    });
  } catch {
    // Its `exports` may hide that file.
    const folders = createRequire(resolve(from, 'package.json')).resolve.paths(name) ?? [];
    const manifest = folders.map((each) => join(each, name, 'package.json')).find(existsSync);
    if (manifest) return manifest;
    throw new UsageError(`The project lacks ${name}. Run \`npm install -D ${name}\`.`);
  }
}

export interface TypeScript {
  readonly folder: string;
  readonly version: string;
  readonly isOld: boolean;
  /** From version 7 on it is a native program. */
  readonly isNative: boolean;
}

function typeScriptAt(manifest: string): TypeScript {
  const { name, version } = load(manifest) as { name: string; version: string };
  // This package, which stands in for TypeScript 6 beside 7, only forwards to the compiler.
  if (name === '@typescript/typescript6')
    manifest = findPackage('@typescript/old', dirname(manifest));
  const isOld = /^([0-4]\.|5\.[0-8]\.)/.test(version);
  return { folder: dirname(manifest), version, isOld, isNative: parseInt(version) >= 7 };
}

/** The TypeScript that a project's tools import. */
export function findTypeScript(project?: string): TypeScript {
  return typeScriptAt(findPackage('typescript', project));
}

/** The TypeScript that the command `tsc` runs there. Under an alias, it may be another. */
export function findTsc(project = '.'): TypeScript {
  const folders = createRequire(resolve(project, 'package.json')).resolve.paths('typescript') ?? [];
  const command = folders
    .flatMap((each) => [join(each, '.bin/tsc'), join(each, 'typescript')])
    .find(existsSync);
  if (!command?.endsWith('tsc')) return findTypeScript(project);
  // npm makes a link, but on Windows a shell script, as pnpm does everywhere.
  const script = /\$basedir\w*\/([^"\n]+\/bin\/tsc)"/.exec(readFileSync(command, 'utf8'))?.[1];
  const target = script ? resolve(command, '..', script) : realpathSync(command);
  const manifest = resolve(target, '../../package.json');
  const isTypeScript =
    existsSync(manifest) && (load(manifest) as { name?: string }).name === 'typescript';
  return isTypeScript ? typeScriptAt(realpathSync(manifest)) : findTypeScript(project);
}
