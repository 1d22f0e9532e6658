// What the compiler of one project is shown, and what is done with each file that it reads.
import { basename } from 'node:path';
import type { ResolvedOptions } from '../../options.js';
import { purposeOf } from '../files.js';
import { macroError } from './diagnostics.js';
import { Finisher } from './emit.js';
import type { Diagnostic, View } from './installed.js';
import type { Project } from './project.js';
import type { Reads } from './reads.js';
import { Sources, type Texts } from './sources.js';

export interface Job {
  readonly project: Project;
  readonly sources: Sources;
  readonly finisher: Finisher;
  readonly view: View;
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
  const sources = new Sources(
    (path) => owners.get(path) ?? project.macro,
    purposeOf(options),
    texts,
  );
  const finisher = new Finisher(project);
  const expands = !options.noEmit && !options.emitDeclarationOnly;
  const unread = new Set(fileNames);
  const textOf: View['textOf'] = (path) => {
    reads?.note('readFile', path);
    const text = sources.show(path);
    if (expands && unread.delete(path) && unread.size === 0) {
      finisher.begin(
        [...sources.all.values()].filter((each) => each.text && (each.isNew || !isRebuild)),
      );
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
      .flatMap((source) => source.errorsOf(expands).map((each) => macroError(source.path, each)));
  return { project, sources, finisher, view: { textOf, onLookup: reads && onLookup }, macroErrors };
}
