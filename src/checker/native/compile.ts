// Checks one project as a plain program, which can read its references from their sources.
import { diagnose, restore } from './diagnostics.js';
import type { Output } from './emit.js';
import type { Diagnostic, EmitOutput, Program, View } from './installed.js';
import { readText } from '../../paths.js';
import type { Job } from './job.js';
import type { Project } from './project.js';
import { StandIn } from './stand-in.js';

export const [OUTPUTS_SKIPPED, OUTPUTS_WRITTEN] = [1, 2];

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

/** A stand-in's `compilerOptions` hide one error of a config that has none, as a list mostly has. */
async function configErrorsIn(
  program: Program,
  { isList, parsed }: Project,
): Promise<Diagnostic[]> {
  const found = await program<Diagnostic[]>('getConfigFileParsingDiagnostics');
  return [...(found ?? []), ...((isList && parsed.errors) || [])];
}

/** What `--build` reports of a project that it does not compile. */
export async function configErrors(project: Project): Promise<Diagnostic[]> {
  const standIn = project.standIn({ noResolve: true, noLib: true });
  const found = await project.inProgram(standIn, (program) => configErrorsIn(program, project));
  return found.map(standIn.restore);
}

export function compile(job: Job): Promise<Compiled> {
  const { project, view } = job;
  const { options, task, references } = project;
  const standIn = project.standIn({
    // Only we know which errors are the user's, so this option is applied in `emit`.
    noEmitOnError: false,
    // In a circle, the real config would seem to have the same one.
    ...(project.keepsState &&
      !project.upstream.has(project) && { tsBuildInfoFile: project.parsed.stateFile }),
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
    const found = await configErrorsIn(program, project);
    const declares = (options.declaration || options.composite) && options.noEmit;
    const when = task.ts.canEmit ? 'last' : 'always';
    found.push(...(await diagnose(program, job, declares ? when : 'never')));
    const emits = task.ts.canEmit && !options.noEmit && !project.parsed.isMistyped;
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
