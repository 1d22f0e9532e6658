// Finds the program and the API of the project's TypeScript 7, for the commands and the language server.
import fs from 'node:fs';
import module from 'node:module';
import path from 'node:path';
import url from 'node:url';
import { unknownVersion } from './request.js';

/** What some entries of the package export, and the way to its program. */
export async function load<Loaded>(
  folder: string,
  version: string,
  keys: string[],
): Promise<Loaded & { program: string }> {
  const manifest = path.join(folder, 'package.json');
  const importFile = (file: string): Promise<object> => import(url.pathToFileURL(file).href);
  const prefix = version.startsWith('7.0.') ? 'unstable/' : '';
  try {
    const { name } = JSON.parse(fs.readFileSync(manifest, 'utf8')) as { name: string };
    const entry = (key: string): string =>
      module.createRequire(manifest).resolve(`${name}/${prefix}${key}`);
    const [exe, ...rest] = await Promise.all(
      [path.join(folder, 'lib/getExePath.js'), ...keys.map(entry)].map(importFile),
    );
    const getExePath = (exe as { default: (modules: object) => string }).default;
    return Object.assign({ program: getExePath({ fs, module, path, url }) }, ...rest) as Loaded & {
      program: string;
    };
  } catch (cause) {
    throw unknownVersion(version, cause);
  }
}
