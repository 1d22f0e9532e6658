// Where tsc looks for a config.
import { dirname } from 'node:path';
import { absolute, isFile } from '../paths.js';

export function configAt(path: string): string {
  return path.endsWith('.json') || isFile(path) ? absolute(path) : absolute(path, 'tsconfig.json');
}

export function nearestConfig(folder: string): string | undefined {
  const file = absolute(folder, 'tsconfig.json');
  if (isFile(file)) return file;
  return dirname(folder) === folder ? undefined : nearestConfig(dirname(folder));
}
