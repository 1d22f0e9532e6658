// Builds one project with TypeScript's own orchestrator, which checks and emits only what has changed.
//
// It reads the virtual texts, and writes the outputs of the other files itself. It is made for a whole
// graph of projects, but only we know which errors are the user's, and so whether to go on. So it gets
// one project at a time, and is told that the references are up to date.
import { isSourceFile } from '../files.js';
import { unknownVersion } from '../request.js';
import { MARK } from '../virtual/model.js';
import type { Compiled, Job } from './compile.js';
import { restore } from './diagnostics.js';
import { sourceFinder, type Output } from './emit.js';
import type { Built, Diagnostic, Options, View } from './installed.js';
import type { Project } from './project.js';

/** As much of a .tsbuildinfo as is read here. */
interface BuildInfo {
  readonly semanticDiagnosticsPerFile?: readonly (number | [number, Diagnostic[]])[];
  readonly emitDiagnosticsPerFile?: readonly [number, Diagnostic[]][];
}

const OUTPUTS_SKIPPED = 1;
const [LONG_AGO, FAR_AHEAD] = [new Date('2000'), new Date('2200')];

/** Shows each reference as built with its present options, and later than its sources. */
function upToDate({ upstream, task }: Project): Required<Pick<View, 'textOf' | 'timeOf'>> {
  const texts = new Map<string | undefined, string>();
  for (const { stateFile, options } of upstream) {
    const { version } = task.ts;
    texts.set(
      stateFile,
      JSON.stringify({ version, fileNames: ['lib.d.ts'], fileInfos: [''], options }),
    );
  }
  // Nothing else is asked for its time, since the project itself is always out of date.
  return {
    textOf: (path) => texts.get(path),
    timeOf: (path) => (texts.has(path) ? FAR_AHEAD : LONG_AGO),
  };
}

/** The orchestrator gives its options to the references too, and takes no `null`. Then a stand-in has them. */
function configOf(project: Project): { standIn?: ReturnType<Project['standIn']>; added: Options } {
  const { added, options, named, references, task, stateFile } = project;
  const names = Object.keys(added);
  const spreads = names.length > 0 && references.length > 0 && !task.args.isBuild;
  if (named && !spreads && !Object.values(added).includes(null)) {
    return { added: Object.fromEntries(names.map((name) => [name, options[name]])) };
  }
  return { standIn: project.standIn({ tsBuildInfoFile: stateFile }), added: {} };
}

class Orchestration {
  readonly outputs: Output[] = [];
  readonly emitted = new Map<string, string>();
  private findSource: ReturnType<typeof sourceFinder> | undefined;
  private isBlocked = false;

  constructor(
    private readonly job: Job,
    public buildInfo: BuildInfo | undefined,
  ) {}

  private readonly mayWrite = (path: string, text: string): boolean => {
    const { project, sources, macroErrors } = this.job;
    if (path === project.stateFile) {
      // After blocked outputs, it would take them for written.
      if (!this.isBlocked) this.buildInfo = JSON.parse(text) as BuildInfo;
      return false;
    }
    if (!this.findSource) {
      this.findSource = sourceFinder(project, sources);
      this.isBlocked = Boolean(project.options.noEmitOnError) && macroErrors().length > 0;
    }
    if (this.isBlocked) return false;
    const source = this.findSource(path);
    if (!source && text.includes(`\n// ${MARK} `)) throw unknownVersion(project.task.ts.version);
    this.emitted.set(path, text);
    if (source) this.outputs.push({ path, text, source });
    return !source;
  };

  run(more?: Options): { isSkipped: boolean; found: Diagnostic[] } {
    const { project, view } = this.job;
    const { ts, args } = project.task;
    const { standIn, added } = configOf(project);
    const references = upToDate(project);
    // With `errors`, it compares the texts of files, and does not trust their times.
    const known = this.buildInfo && JSON.stringify({ ...this.buildInfo, errors: true });
    const textOf: View['textOf'] = (path) => {
      if (path === standIn?.path) return standIn.text;
      if (path === project.stateFile) return known ?? null;
      return references.textOf(path) ?? view.textOf(path);
    };
    const compilerOptions = {
      ...added,
      // Otherwise it would touch the outputs that it has not written.
      ...(!project.isIncremental && { incremental: true }),
      ...(args.isBuild && { build: true }),
      ...(!!project.wants('listEmittedFiles') && { singleThreaded: true }),
      ...more,
    };
    const shown = { ...view, ...references, textOf, mayWrite: this.mayWrite };
    const [built, before] = ts.ask(shown, (api): [Built, number] => {
      const root = standIn?.path ?? project.config;
      const orchestrator = api.createBuildOrchestrator([root], { compilerOptions });
      const built = orchestrator.build();
      // The list begins with the errors of the references' configs.
      const hasOthers = built.diagnostics && project.references.length > 0;
      return [built, (hasOthers && orchestrator.buildReferences(root).diagnostics?.length) || 0];
    });
    if (built.statistics?.ProjectsBuilt !== 1) throw unknownVersion(ts.version);
    const own = (built.diagnostics ?? []).slice(before);
    return {
      isSkipped: built.status === OUTPUTS_SKIPPED || this.isBlocked,
      found: standIn ? own.map(standIn.restore) : own,
    };
  }
}

export function orchestrate(job: Job, buildInfo: object | undefined): Compiled {
  const { project, sources, macroErrors } = job;
  const { options } = project;
  const orchestration = new Orchestration(job, buildInfo);
  const first = orchestration.run();

  // The orchestrator gives one list. What the checker has found is also in the .tsbuildinfo.
  const { semanticDiagnosticsPerFile = [], emitDiagnosticsPerFile = [] } =
    orchestration.buildInfo ?? {};
  const having = (files: typeof semanticDiagnosticsPerFile): Diagnostic[] => {
    const codes = files.flatMap((each) =>
      Array.isArray(each) ? each[1].map(({ code }) => code) : [],
    );
    return first.found.filter(({ code }) => codes.includes(code));
  };
  const [semantic, ofEmit] = [having(semanticDiagnosticsPerFile), having(emitDiagnosticsPerFile)];
  const earlier = first.found.filter((each) => !semantic.includes(each) && !ofEmit.includes(each));
  // A syntax error keeps the checker from running, and so do ours.
  const isChecked = earlier.every(({ fileName = '' }) => !isSourceFile(fileName));
  const diagnostics = [
    ...restore(earlier, sources, 'syntactic'),
    ...restore(semantic, sources, 'semantic'),
    ...restore(ofEmit, sources, 'other'),
    ...(isChecked ? macroErrors() : []),
  ];

  // Errors in generated text alone have kept it from the declarations, or from all outputs.
  const declares = options.declaration || options.composite;
  const isStopped = options.noEmit ? declares : options.noEmitOnError;
  const last =
    isStopped && semantic.length > 0 && diagnostics.length === 0
      ? orchestration.run({ noCheck: true })
      : first;
  if (last !== first) diagnostics.push(...restore(last.found, sources, 'other'));
  const isSkipped = last.isSkipped || Boolean(options.noEmitOnError && diagnostics.length > 0);
  const { outputs, emitted } = orchestration;
  return { diagnostics, isSkipped, outputs, emitted, buildInfo: orchestration.buildInfo };
}
