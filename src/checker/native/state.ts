// A project's .tsbuildinfo. Ours says what a build read and wrote, and stock tsc takes it for outdated.
import fs from 'node:fs';
import { basename, relative } from 'node:path';
import type { Options } from './installed.js';
import { absolute, orNothing } from './paths.js';
import { Reads, type Answer } from './reads.js';

export interface State {
  readonly key: string;
  readonly hasErrors: boolean;
  readonly reads: Reads;
  readonly outputs: Reads;
}

/** Where tsc keeps it, if anywhere. */
export function stateFileOf(
  config: string | undefined,
  options: Options,
  isBuild: boolean,
): string | undefined {
  const { tsBuildInfoFile, outDir, rootDir } = options as Record<string, string | undefined>;
  if (!isBuild && !options.incremental && !options.composite) return undefined;
  if (tsBuildInfoFile || !config) return tsBuildInfoFile;
  const name = `${config.replace(/\.json$/, '')}.tsbuildinfo`;
  return outDir ? absolute(outDir, rootDir ? relative(rootDir, name) : basename(name)) : name;
}

export function readState(file: string, folder: string): State | undefined {
  return orNothing(() => {
    type Stored = Omit<State, 'reads' | 'outputs'> & Record<'reads' | 'outputs', Answer[]>;
    const stored = JSON.parse(fs.readFileSync(file, 'utf8')) as Stored;
    if (!Array.isArray(stored.reads) || !Array.isArray(stored.outputs)) return undefined;
    const [reads, outputs] = [new Reads(folder, stored.reads), new Reads(folder, stored.outputs)];
    return { ...stored, reads, outputs };
  });
}

export function textOfState(state: State, version: string): string {
  return JSON.stringify({ version: `${version}+inject.macro`, ...state });
}
