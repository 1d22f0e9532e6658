// The packages that a project has installed.
import { existsSync } from 'node:fs';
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

/** The TypeScript that is nearest to a project. From version 7 on it is a native program. */
export function findTypeScript(project?: string): {
  folder: string;
  version: string;
  isOld: boolean;
  isNative: boolean;
} {
  let manifest = findPackage('typescript', project);
  const { name, version } = load(manifest) as { name: string; version: string };
  // This package, which stands in for TypeScript 6 beside 7, only forwards to the compiler.
  if (name === '@typescript/typescript6')
    manifest = findPackage('@typescript/old', dirname(manifest));
  const isOld = /^([0-4]\.|5\.[0-8]\.)/.test(version);
  return { folder: dirname(manifest), version, isOld, isNative: parseInt(version) >= 7 };
}
