// Builds one project with TypeScript's own orchestrator, which checks and emits only what has changed.
//
// It reads the virtual texts, and writes the outputs of the other files itself. It is made for a whole
// graph of projects, but only we know which errors are the user's, and so whether to go on. So it gets
// one project at a time, and is told that the references are up to date.
import { isSourceFile } from '../files.js';
import type { Phase } from '../placement.js';
import { unknownVersion } from '../request.js';
import { OUTPUTS_SKIPPED, type Compiled } from './compile.js';
import { restore } from './diagnostics.js';
import { sourceFinder, type Output } from './emit.js';
import type { Diagnostic, Options, View } from './installed.js';
import type { Job } from './job.js';
import type { Project } from './project.js';
import { ENDING } from './sources.js';

type PerFile = readonly (number | [number, Diagnostic[]])[];

/** As much of a .tsbuildinfo as is read here. */
type BuildInfo = Partial<Record<`${'semantic' | 'emit'}DiagnosticsPerFile`, PerFile>>;

interface Built {
  readonly status?: number;
  readonly diagnostics?: readonly Diagnostic[];
  readonly statistics?: { ProjectsBuilt: number };
}

const PHASES: Phase[] = ['syntactic', 'semantic', 'other'];

/** Shows each reference as built with its present options, and later than its sources. */
function upToDate({ upstream, task }: Project): Required<Pick<View, 'textOf' | 'timeOf'>> {
  const built = { version: task.ts.version, fileNames: ['lib.d.ts'], fileInfos: [''] };
  const options = new Map([...upstream].map(({ parsed }) => [parsed.stateFile, parsed.options]));
  return {
    textOf: (path) => options.get(path) && JSON.stringify({ ...built, options: options.get(path) }),
    // No other time is asked for, since the project itself is always out of date.
    timeOf: (path) => new Date(options.has(path) ? '2200' : '2000'),
  };
}

/** The orchestrator gives its options to the references too, takes no `null`, and lets `${configDir}` win. */
function needsStandIn({ added, named, references, task, parsed }: Project): boolean {
  const values = Object.values(added);
  const isAtRisk = !task.args.isBuild && (references.length > 0 || !!parsed.hasTemplates);
  return !named || values.includes(null) || (values.length > 0 && isAtRisk);
}

export async function orchestrate(job: Job, known: object | undefined): Promise<Compiled> {
  const { project, sources, view, macroErrors } = job;
  const { options, stateFile } = project.parsed;
  const { ts, args } = project.task;
  const standIn = needsStandIn(project)
    ? project.standIn({ tsBuildInfoFile: stateFile })
    : undefined;
  const references = upToDate(project);
  const outputs: Output[] = [];
  let buildInfo = known as BuildInfo | undefined;
  let findSource: ReturnType<typeof sourceFinder> | undefined;
  let isBlocked: boolean | undefined = (standIn && project.parsed.isMistyped) || undefined;

  const textOf: View['textOf'] = (path) => {
    if (path === standIn?.path) return standIn.text;
    if (path !== stateFile) return references.textOf(path) ?? view.textOf(path);
    // With `errors`, it compares the texts of files, and does not trust their times.
    return buildInfo ? JSON.stringify({ ...buildInfo, errors: true }) : null;
  };

  function mayWrite(path: string, text: string): boolean {
    if (path === stateFile && !isBlocked) buildInfo = JSON.parse(text) as BuildInfo;
    if (path === stateFile) return false;
    if ((isBlocked ??= Boolean(options.noEmitOnError) && macroErrors().length > 0)) return false;
    const source = (findSource ??= sourceFinder(project, sources))(path);
    if (!source && text.includes(ENDING)) throw unknownVersion(ts.version);
    outputs.push({ path, text, source, isWritten: !source });
    return !source;
  }

  function run(more: Options): Promise<{ isSkipped: boolean; found: Diagnostic[] }> {
    const root = standIn?.path ?? project.config;
    const given = Object.keys(standIn ? {} : project.added).map((name) => [name, options[name]]);
    const compilerOptions = {
      ...(Object.fromEntries(given) as Options),
      // Otherwise it would touch the outputs that it has not written.
      ...(!project.isIncremental && { incremental: true }),
      ...(args.isBuild && { build: true }),
      ...(!!project.wants('listEmittedFiles') && { singleThreaded: true }),
      ...more,
    };
    return ts.ask({ ...view, ...references, textOf, mayWrite }, async (call) => {
      const id = await call<object>('createBuildOrchestrator', {
        rootNames: [root],
        compilerOptions,
      });
      const { status, diagnostics = [], statistics } = await call<Built>('build', id);
      if (statistics?.ProjectsBuilt !== 1)
        throw unknownVersion(ts.version, 'It built other projects.');
      // The list begins with the errors of the references' configs.
      const hasOthers = diagnostics.length > 0 && project.references.length > 0;
      const others = hasOthers
        ? await call<Built>('buildReferences', { ...id, project: root })
        : {};
      const found = diagnostics
        .slice(others.diagnostics?.length)
        .map((each) => standIn?.restore(each) ?? each);
      return { isSkipped: status === OUTPUTS_SKIPPED, found };
    });
  }

  const first = await run({});
  // The orchestrator gives one list. What the checker has found is also in the .tsbuildinfo.
  const [semantic, ofEmit] = [
    buildInfo?.semanticDiagnosticsPerFile,
    buildInfo?.emitDiagnosticsPerFile,
  ].map(
    (files = []) =>
      new Set(
        files.flatMap((each) => (Array.isArray(each) ? each[1] : [])).map(({ code }) => code),
      ),
  );
  const of = (phase: Phase): Diagnostic[] =>
    first.found.filter(
      ({ code }) =>
        phase === (semantic?.has(code) ? 'semantic' : ofEmit?.has(code) ? 'other' : 'syntactic'),
    );
  const diagnostics = PHASES.flatMap((phase) => restore(of(phase), sources, phase));
  // A syntax error hides ours, as it does the checker's.
  if (!of('syntactic').some(({ fileName = '' }) => isSourceFile(fileName)))
    diagnostics.push(...macroErrors());

  // Errors in generated text alone may have kept it from the declarations, or from all outputs.
  const stops = options.noEmit ? options.declaration || options.composite : options.noEmitOnError;
  const isRepeated = stops && of('semantic').length > 0 && diagnostics.length === 0;
  const last = isRepeated ? await run({ noCheck: true }) : first;
  if (isRepeated) diagnostics.push(...restore(last.found, sources, 'other'));
  const isSkipped = last.isSkipped || Boolean(options.noEmitOnError && !options.noEmit);
  return { diagnostics, isSkipped, outputs, buildInfo };
}
