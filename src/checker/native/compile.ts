// Checks one project as a plain program, which can read its references from their sources.
import { diagnose, restore } from './diagnostics.js';
import type { Output } from './emit.js';
import type { Diagnostic, EmitOutput, Program, View } from './installed.js';
import { readText } from '../paths.js';
import type { Job } from './job.js';
import { StandIn } from './stand-in.js';

export interface Compiled {
  readonly diagnostics: readonly Diagnostic[];
  /** Matters only if there are diagnostics. */
  readonly isSkipped: boolean;
  readonly outputs: readonly Output[];
  /** TypeScript's own .tsbuildinfo. */
  readonly buildInfo?: object;
}

async function emit(
  program: Program,
  { project, sources }: Job,
  found: Diagnostic[],
): Promise<Output[] | undefined> {
  const {
    outputFiles = [],
    diagnostics = [],
    emitSkipped,
  } = (await program<EmitOutput>('emitToString')) ?? {};
  found.push(...restore(diagnostics, sources, 'other'));
  if (emitSkipped && outputFiles.length === 0) return undefined;
  if (project.options.noEmitOnError && found.length > 0) return undefined;
  return outputFiles.map(({ fileName: path, text, sourceFileName }) => {
    const source = sources.all.get(sourceFileName ?? '');
    return { path, text, source: source?.text ? source : undefined };
  });
}

export function compile(job: Job): Promise<Compiled> {
  const { project, view } = job;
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

  const run = async (program: Program): Promise<Compiled> => {
    // The stand-in's `compilerOptions` would hide one error of a config that only lists others.
    const { fileNames, errors } = project.parsed;
    const own = fileNames.length === 0 && errors;
    const found = [
      ...(own || ((await program<Diagnostic[]>('getConfigFileParsingDiagnostics')) ?? [])),
    ];
    const declares = (options.declaration || options.composite) && options.noEmit;
    const when = task.ts.canEmit ? 'last' : 'always';
    if (!project.isSolution)
      found.push(...(await diagnose(program, job, declares ? when : 'never')));
    const emits = !options.noEmit && !project.isSolution && !project.isMistyped;
    const outputs = emits ? await emit(program, job, found) : undefined;
    return {
      diagnostics: found.map(standIn.restore),
      // 7.0 counts what `noEmit` leaves out as skipped.
      isSkipped: options.noEmit ? !task.ts.canEmit : !outputs,
      outputs: outputs ?? [],
    };
  };
  return project.inProgram(standIn, run, { ...view, textOf });
}
