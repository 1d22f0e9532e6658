// Checks one project, and makes its outputs in memory.
import { basename } from 'node:path';
import type { ResolvedOptions } from '../../options.js';
import { purposeOf } from '../files.js';
import { referencesOf } from './configs.js';
import { emitInCopy } from './copy.js';
import { diagnose, macroError, restore } from './diagnostics.js';
import { emitInMemory, restoreOutputs, type Emitted } from './emit.js';
import type { Diagnostic, Lookup, Program, Session, View } from './installed.js';
import { readText } from './paths.js';
import type { Project } from './project.js';
import { Reads } from './reads.js';
import { Sources } from './sources.js';
import { StandIn } from './stand-in.js';

export interface Compiled extends Emitted {
  /** All files of the program. */
  readonly files: readonly string[];
  readonly reads: Reads | undefined;
}

/** For files on the command line. The compiler is given them in a config, so it does not say this. */
const NO_STATE_FILE: Diagnostic = {
  ...{ pos: 0, end: 0, code: 5074 },
  text: "Option '--incremental' is only valid with a known configuration file (like 'tsconfig.json') or when '--tsBuildInfoFile' is explicitly provided.",
};

/** Expanding finds a few errors that the analysis does not. */
function refusals({ outputs }: Emitted, sources: Sources): Diagnostic[] {
  return [...new Set(outputs.map(({ source }) => source))].flatMap((path) => {
    const expansion = sources.virtualOf(path)?.errors.length === 0 && sources.expansionOf(path);
    return expansion && 'message' in expansion ? [macroError(path, expansion)] : [];
  });
}

function emit(
  project: Project,
  program: Program,
  sources: Sources,
  reads: Reads | undefined,
): Emitted {
  const { options, task } = project;
  const emitted = task.ts.canEmit
    ? emitInMemory(project, program, sources)
    : emitInCopy(project, program, sources, reads as Reads);
  const diagnostics = [
    ...restore(emitted.diagnostics, sources, 'other'),
    ...(options.emitDeclarationOnly ? [] : refusals(emitted, sources)),
  ];
  if (options.noEmitOnError && diagnostics.length > 0) {
    return { outputs: [], diagnostics, isSkipped: true };
  }
  const outputs = restoreOutputs(emitted.outputs, program.getSourceFileNames(), sources);
  return { outputs, diagnostics, isSkipped: emitted.isSkipped };
}

/** For a config that only names other projects. */
export function configErrors(project: Project): Diagnostic[] {
  const standIn = project.standIn({});
  return project.inSession(standIn, (session) =>
    session.open(standIn.path).getConfigFileParsingDiagnostics().map(standIn.restore),
  );
}

/** Shows the virtual texts, and notes all that the compiler asks for. */
function viewOf({ config, options, task }: Project, sources: Sources, reads?: Reads): View {
  // `--build` gives its options to every project.
  const references = task.args.isBuild ? referencesOf(config).map((each) => each.config) : [];
  const textOf = (path: string): string | undefined => {
    reads?.note('readFile', path);
    const isHeldBack = task.command.options.noEmit && references.includes(path);
    const reference = isHeldBack ? readText(path) : undefined;
    return reference ? new StandIn(path, reference, { noEmit: true }).text : sources.show(path);
  };
  // The folders that `include` lists count through the files that are found in them.
  const typeRoots = (options.typeRoots ?? []) as string[];
  const onLookup = (lookup: Lookup, path: string): void => {
    const holdsTypes = basename(path) === '@types' || typeRoots.includes(path);
    if (lookup !== 'getAccessibleEntries' || holdsTypes) reads?.note(lookup, path);
  };
  return { textOf, onLookup: reads && onLookup };
}

/** `owners` has the macro's options for the files of the projects that have been checked. */
export function compile(project: Project, owners: ReadonlyMap<string, ResolvedOptions>): Compiled {
  const { options, task } = project;
  const sources = new Sources((path) => owners.get(path) ?? project.macro, purposeOf(options));
  const isKept = project.stateFile !== undefined || task.states !== undefined;
  const needsCopy = !task.ts.canEmit && !options.noEmit;
  const reads = isKept || needsCopy ? new Reads(project.folder) : undefined;
  const standIn = project.standIn({
    // Only we know which errors are the user's, so this option is applied below.
    noEmitOnError: false,
    disableSourceOfProjectReferenceRedirect:
      !task.isCheck && !(task.request.fromSources && task.ts.canEmit),
  });

  const run = (session: Session): Compiled => {
    const program = session.open(standIn.path);
    const files = program.getSourceFileNames();
    const roots = new Set(project.rootFiles);
    const own = files.filter((path) => roots.has(path) || !owners.has(path));
    const declares = options.declaration || options.composite;
    const withDeclarations = Boolean(declares && (options.noEmit || options.noEmitOnError));
    const found = [
      ...(options.incremental && !task.isCheck && !project.stateFile ? [NO_STATE_FILE] : []),
      ...program.getConfigFileParsingDiagnostics(),
      ...diagnose(program, sources, own, withDeclarations),
    ];
    // 7.0 reports these in any case.
    if (declares && options.noEmit && !options.noEmitOnError && !task.ts.canEmit) {
      found.push(...restore(program.getDeclarationDiagnostics(), sources, 'other'));
    }
    const isStopped = !standIn.isComplete || (options.noEmitOnError && found.length > 0);
    // 7.0 counts what `noEmit` leaves out as skipped.
    const emitted: Emitted =
      options.noEmit || isStopped
        ? { outputs: [], diagnostics: [], isSkipped: !options.noEmit || !task.ts.canEmit }
        : emit(project, program, sources, reads);
    const diagnostics = [...found, ...emitted.diagnostics].map(standIn.restore);
    return { ...emitted, diagnostics, files, reads };
  };
  return project.inSession(standIn, run, viewOf(project, sources, reads));
}
