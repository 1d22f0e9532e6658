// Checks one project as a plain program, which can read its references from their sources.
import { diagnose, restore } from './diagnostics.js';
import type { Output } from './emit.js';
import type { Diagnostic, Program, View } from './installed.js';
import { readText } from '../paths.js';
import type { Project } from './project.js';
import type { Sources } from './sources.js';
import { StandIn } from './stand-in.js';

/** What a project's compiler is given. */
export interface Job {
  readonly project: Project;
  readonly sources: Sources;
  /** Shows the virtual texts. */
  readonly view: View;
  /** The compile errors of the files that have been read. */
  readonly macroErrors: () => Diagnostic[];
}

export interface Compiled {
  readonly diagnostics: readonly Diagnostic[];
  /** Matters only if there are diagnostics. */
  readonly isSkipped: boolean;
  readonly outputs: readonly Output[];
  /** TypeScript's own .tsbuildinfo. */
  readonly buildInfo?: object;
}

function emit(
  program: Program,
  { project, sources }: Job,
  found: Diagnostic[],
): Output[] | undefined {
  const { outputFiles, diagnostics, emitSkipped } = program.emitToString();
  found.push(...restore(diagnostics, sources, 'other'));
  if (emitSkipped && outputFiles.size === 0) return undefined;
  if (project.options.noEmitOnError && found.length > 0) return undefined;
  return [...outputFiles].map(([path, { text, sourceFileName }]) => {
    const source = sources.all.get(sourceFileName ?? '');
    return { path, text, source: source?.text ? source : undefined };
  });
}

export function compile(job: Job): Compiled {
  const { project, sources, view } = job;
  const { options, task, references } = project;
  const standIn = project.standIn({
    // Only we know which errors are the user's, so this option is applied in `emit`.
    noEmitOnError: false,
    disableSourceOfProjectReferenceRedirect: !task.isCheck && !task.request.fromSources,
  });
  // `--build` gives its options to every project.
  const isHeldBack = (path: string): boolean =>
    task.args.isBuild &&
    !!project.added.noEmit &&
    references.some((each) => each.project.config === path);
  const textOf: View['textOf'] = (path) =>
    view.textOf(path) ??
    (isHeldBack(path) ? new StandIn(path, readText(path) ?? '', { noEmit: true }).text : undefined);

  const run = (program: Program): Compiled => {
    // The stand-in's `compilerOptions` would hide one error of a config that only lists others.
    const { fileNames, errors } = project.parsed;
    const found = [
      ...((fileNames.length === 0 && errors) || program.getConfigFileParsingDiagnostics()),
    ];
    const declares = Boolean((options.declaration || options.composite) && options.noEmit);
    if (!project.isSolution) found.push(...diagnose(program, job, declares && task.ts.canEmit));
    // 7.0 reports these whatever else is wrong.
    if (declares && !task.ts.canEmit) {
      found.push(...restore(program.getDeclarationDiagnostics(), sources, 'other'));
    }
    const emits = !options.noEmit && !project.isSolution && !project.isMistyped;
    const outputs = emits ? emit(program, job, found) : undefined;
    return {
      diagnostics: found.map(standIn.restore),
      // 7.0 counts what `noEmit` leaves out as skipped.
      isSkipped: options.noEmit ? !task.ts.canEmit : !outputs,
      outputs: outputs ?? [],
    };
  };
  return project.inProgram(standIn, run, { ...view, textOf });
}
