// One run of a command line: each project in turn, after those that it references.
import type { ResolvedOptions } from '../../options.js';
import { shown } from '../../paths.js';
import { isPretty } from '../request.js';
import { OUTPUTS_SKIPPED, OUTPUTS_WRITTEN, compile, configErrors } from './compile.js';
import { sortedAndDistinct } from './diagnostics.js';
import type { Diagnostic } from './installed.js';
import { jobFor } from './job.js';
import { orchestrate } from './orchestrator.js';
import { Printer } from './printout.js';
import type { Project, Task } from './project.js';
import { Reads } from './reads.js';
import { stockReports } from './reports.js';
import { findChange, readState, saveState, type State } from './state.js';

const [NOT_FOUND, CANNOT_READ] = [6053, 5083];

/** For files on the command line. The compiler is given them in a config, so it does not say this. */
const NO_STATE_FILE: Diagnostic = {
  ...{ pos: 0, end: 0, code: 5074 },
  text: "Option '--incremental' is only valid with a known configuration file (like 'tsconfig.json') or when '--tsBuildInfoFile' is explicitly provided.",
};

export class Build {
  status = 0;
  readonly errors: Diagnostic[] = [];
  printer: Printer;
  private readonly failed = new Set<Project>();
  /** For `check`: the macro's options for the files of the projects that have been checked. */
  private readonly owners = new Map<string, ResolvedOptions>();

  constructor(private readonly task: Task) {
    this.printer = new Printer(isPretty(task.args.flag('pretty'), task.ts.version));
  }

  private explain(text: string): void {
    const { args } = this.task;
    const isVerbose = args.isBuild && (args.flag('verbose') || args.flag('v'));
    if (isVerbose && !args.flag('quiet')) process.stdout.write(this.printer.notice(text));
  }

  private report(project: Project, found: readonly Diagnostic[], isSkipped: boolean): void {
    if (found.length === 0) return;
    const diagnostics = sortedAndDistinct(found);
    this.status = Math.max(this.status, isSkipped ? OUTPUTS_SKIPPED : OUTPUTS_WRITTEN);
    this.errors.push(...diagnostics);
    this.failed.add(project);
    if (project.wants('quiet')) return;
    process.stdout.write(diagnostics.map((each) => this.printer.diagnostic(each)).join(''));
  }

  async run(projects: readonly Project[]): Promise<this> {
    const list = projects.map(({ config }) => `\n    * ${shown(config)}`);
    this.explain(`Projects in this build: ${list.join('')}`);
    for (const project of projects) {
      const { config, exists } = project;
      if (exists) {
        await this.build(project);
        continue;
      }
      this.explain(`Project '${shown(config)}' is out of date because config file does not exist.`);
      const error = this.task.args.isBuild
        ? { code: NOT_FOUND, text: `File '${config}' not found.` }
        : { code: CANNOT_READ, text: `Cannot read file '${config}'.` };
      this.report(project, [{ ...error, pos: 0, end: 0 }], true);
    }
    return this;
  }

  /** Whether `--build` has a reason to leave a project as it is. */
  private async skips(project: Project, state: State | undefined): Promise<boolean> {
    const { args } = this.task;
    const name = `'${shown(project.config)}'`;
    const stops = args.flag('stopBuildOnErrors');
    const blocker = project.references.find((each) => stops && this.failed.has(each.project));
    if (blocker && !project.isList) {
      this.failed.add(project);
      const reason = `its dependency '${blocker.originalPath}' has errors`;
      this.explain(`Skipping build of project ${name} because ${reason}`);
    }
    if (blocker || project.isList) {
      this.report(project, await configErrors(project), true);
      return true;
    }
    const change = args.isForced ? 'the build is forced' : findChange(state, project.shape);
    this.explain(`Project ${name} is ${change ? `out of date because ${change}` : 'up to date'}`);
    if (args.flag('dry') || args.flag('d')) {
      const text = change
        ? `A non-dry build would build project '${project.config}'`
        : `Project '${project.config}' is up to date`;
      process.stdout.write(this.printer.notice(text));
      return true;
    }
    if (change) this.explain(`Building project ${name}...`);
    return !change;
  }

  /** What the last build has left, if that still holds. */
  private stateOf({ config, parsed, keepsState, folder, key }: Project): State | undefined {
    // Beside a watcher, another tool may have worked on an output.
    const watched = this.task.states?.get(config);
    if (watched) return watched.key === key ? watched : undefined;
    const stored =
      keepsState && !this.task.args.isForced ? readState(parsed.stateFile, folder) : undefined;
    return stored?.key === key && !stored.outputs.findChange() ? stored : undefined;
  }

  private async build(project: Project): Promise<void> {
    const { ts, args, isCheck, states } = this.task;
    const { config, folder, keepsState, key, shape } = project;
    const { stateFile, fileNames } = project.parsed;
    const last = this.stateOf(project);
    if (last) states?.set(config, last);
    if (!args.isBuild) this.printer = new Printer(isPretty(project.wants('pretty'), ts.version));
    else if (await this.skips(project, last)) return;

    const reads = args.isBuild || states ? new Reads(folder) : undefined;
    // Only a project that tsc would build incrementally is, since the result can differ.
    const buildInfo = project.isIncremental || states ? last?.buildInfo : undefined;
    const job = jobFor(project, this.owners, last?.texts, reads, !!buildInfo);
    const compiled = await (project.isOrchestrated ? orchestrate(job, buildInfo) : compile(job));
    const failures: Diagnostic[] = [];
    const written = await job.finisher.write(compiled.outputs, failures);
    const outputs = last?.outputs ?? new Reads(folder);
    if (keepsState) for (const path of written) outputs.renew('stat', path);
    const diagnostics = [...compiled.diagnostics, ...failures];
    const lacksPlace = !project.named && !keepsState && ts.canEmit && !isCheck;
    if (lacksPlace && project.isIncremental) diagnostics.push(NO_STATE_FILE);
    // After a save during the build, nobody knows which text the outputs were made from.
    const wasSaved = job.times.findChange();
    const state: State = {
      ...{ key, shape, outputs, hasErrors: diagnostics.length > 0 },
      reads: wasSaved ? job.times : reads,
      texts: job.sources.texts(job.macroErrors().map(({ fileName }) => fileName)),
      buildInfo: wasSaved || failures.length > 0 ? undefined : compiled.buildInfo,
    };
    states?.set(config, state);
    if (keepsState) diagnostics.push(...saveState(stateFile, state, ts.version));
    if (isCheck) for (const file of fileNames) this.owners.set(file, project.macro);

    this.report(project, diagnostics, compiled.isSkipped);
    const listed = [...written, ...(keepsState ? [stateFile] : [])].map(
      (path) => `TSFILE: ${path}\n`,
    );
    if (project.wants('listEmittedFiles')) process.stdout.write(listed.join(''));
    process.stdout.write(stockReports(project));
  }
}
