// What a build leaves for the next, in the project's .tsbuildinfo. Stock tsc takes that for outdated.
import { orNothing, readText, shown } from '../../paths.js';
import type { Diagnostic } from './installed.js';
import { Reads, type Answer } from './reads.js';
import type { Texts } from './sources.js';
import { put } from './write.js';

export interface State {
  /** The project's `key` and `shape`. */
  readonly key: string;
  readonly shape: string;
  readonly hasErrors: boolean;
  /** Only `--build` and `--watch` note these, to leave a project alone. */
  readonly reads: Reads | undefined;
  readonly outputs: Reads;
  readonly texts: Texts;
  /** TypeScript's own. It takes for granted that the outputs are as they were written. */
  readonly buildInfo: object | undefined;
}

export function readState(file: string, folder: string): State | undefined {
  return orNothing(() => {
    type Stored = Omit<State, 'reads' | 'outputs'> & { reads?: Answer[]; outputs: Answer[] };
    const { state } = JSON.parse(readText(file) ?? '') as { state: Stored };
    const reads = state.reads && new Reads(folder, state.reads);
    return { ...state, reads, outputs: new Reads(folder, state.outputs) };
  });
}

/** Writes it, unless the file would stay as it is. */
export function saveState(file: string, state: State, version: string): Diagnostic[] {
  const text = JSON.stringify({ version: `${version}+inject.macro`, state });
  return text === readText(file) ? [] : put(file, text);
}

/** Why a project has to be built, if that is so. */
export function findChange(state: State | undefined, shape: string): string | undefined {
  if (state?.shape !== shape || !state.reads)
    return 'it has not been built with these files and options';
  if (state.hasErrors) return 'it has errors to report';
  const path = state.reads.findChange();
  return path && `'${shown(path)}' has changed`;
}
