// What the compiler of one project is shown, and what is done with each file that it reads.
import { basename } from 'node:path';
import type { ResolvedOptions } from '../../options.js';
import { purposeOf } from '../files.js';
import { macroError } from './diagnostics.js';
import { Finisher } from './emit.js';
import type { Diagnostic, View } from './installed.js';
import type { Project } from './project.js';
import { Reads } from './reads.js';
import { Sources, type Texts } from './sources.js';

export interface Job {
  readonly project: Project;
  readonly sources: Sources;
  readonly finisher: Finisher;
  readonly view: View;
  /** The time of each file, from before it was read. */
  readonly times: Reads;
  /** The compile errors of the files that have been read. */
  readonly macroErrors: () => Diagnostic[];
}

/** `owners` has the macro's options for the files of the projects that have been checked. */
export function jobFor(
  project: Project,
  owners: ReadonlyMap<string, ResolvedOptions>,
  texts: Texts | undefined,
  reads: Reads | undefined,
  isRebuild: boolean,
): Job {
  const { options, fileNames } = project.parsed;
  const expands = !options.noEmit && !options.emitDeclarationOnly;
  const optionsOf = (path: string): ResolvedOptions => owners.get(path) ?? project.macro;
  const sources = new Sources(optionsOf, { purpose: purposeOf(options), expands }, texts);
  const [finisher, times] = [new Finisher(project), new Reads(project.folder)];
  const unread = new Set(fileNames);
  const textOf: View['textOf'] = (path) => {
    times.note('stat', path);
    reads?.note('readFile', path);
    const text = sources.show(path);
    if (expands && unread.delete(path) && unread.size === 0) {
      const all = [...sources.all.values()];
      finisher.begin(all.filter((each) => each.text && (each.isNew || !isRebuild)));
    }
    return text;
  };
  // The folders that `include` lists count through the files that are found in them.
  const typeRoots = (options.typeRoots ?? []) as string[];
  const onLookup: View['onLookup'] = (lookup, path) => {
    const holdsTypes = basename(path) === '@types' || typeRoots.includes(path);
    if (lookup !== 'getAccessibleEntries' || holdsTypes) reads?.note(lookup, path);
  };
  const macroErrors = (): Diagnostic[] =>
    [...sources.all.values()]
      .filter(({ path }) => !owners.has(path) || fileNames.includes(path))
      .flatMap((source) => source.allErrors.map((each) => macroError(source.path, each)));
  return {
    project,
    sources,
    finisher,
    times,
    view: { textOf, onLookup: reads && onLookup },
    macroErrors,
  };
}
