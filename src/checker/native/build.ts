// One run of a command line: each project in turn, after those that it references.
import type { ResolvedOptions } from '../../options.js';
import { isPretty } from '../request.js';
import { compile, configErrors } from './compile.js';
import { referencesOf } from './configs.js';
import type { Diagnostic } from './installed.js';
import { isFile, shown } from './paths.js';
import { Printer } from './printout.js';
import { Project, type Task } from './project.js';
import { write } from './write.js';

const [NOT_FOUND, CANNOT_READ] = [6053, 5083];

/** What only stock tsc can tell. It says the same of the sources as of their virtual texts. */
const REPORTS = ['explainFiles', 'traceResolution', 'diagnostics', 'extendedDiagnostics'];
const TRACES = ['generateTrace', 'pprofDir'];

/** Nothing stands for the files of the command line. */
export function orderOf({ command, isCheck, args }: Task): {
  configs: (string | undefined)[];
  isCircular: boolean;
} {
  const done = new Set<string>();
  let isCircular = false;
  const visit = (config: string, above: readonly string[], mayCircle: unknown): void => {
    isCircular ||= above.includes(config) && !mayCircle;
    if (done.has(config) || above.includes(config)) return;
    const references = isCheck || args.isBuild ? referencesOf(config) : [];
    for (const each of references)
      visit(each.config, [...above, config], mayCircle || each.circular);
    // A check leaves a missing one to the project that references it.
    if (!isCheck || isFile(config)) done.add(config);
  };
  for (const config of command.configs) visit(config, [], false);
  return { configs: command.configs.length > 0 ? [...done] : [undefined], isCircular };
}

export class Build {
  status = 0;
  readonly errors: Diagnostic[] = [];
  readonly projects: Project[] = [];
  printer: Printer;
  private readonly failed = new Set<string>();
  private readonly owners = new Map<string, ResolvedOptions>();

  constructor(private readonly task: Task) {
    this.printer = new Printer(isPretty(task.args.flag('pretty'), true));
  }

  private print(text: string): void {
    process.stdout.write(text);
  }

  private explain(text: string): void {
    const { args } = this.task;
    const isVerbose = args.isBuild && (args.flag('verbose') || args.flag('v'));
    if (isVerbose && !args.flag('quiet')) this.print(this.printer.notice(text));
  }

  private report(
    config: string,
    status: number,
    diagnostics: readonly Diagnostic[],
    isQuiet?: unknown,
  ): void {
    this.status = Math.max(this.status, status);
    this.errors.push(...diagnostics);
    if (status !== 0) this.failed.add(config);
    if (!(isQuiet ?? this.task.args.flag('quiet')))
      this.print(diagnostics.map((each) => this.printer.diagnostic(each)).join(''));
  }

  run(): this {
    const { configs } = orderOf(this.task);
    const list = configs.map((config) => `\n    * ${shown(config ?? '')}`);
    this.explain(`Projects in this build: ${list.join('')}`);
    for (const config of configs) {
      if (config === undefined || isFile(config)) {
        this.build(new Project(this.task, config));
      } else {
        this.explain(
          `Project '${shown(config)}' is out of date because config file does not exist.`,
        );
        const error = this.task.args.isBuild
          ? { code: NOT_FOUND, text: `File '${config}' not found.` }
          : { code: CANNOT_READ, text: `Cannot read file '${config}'.` };
        this.report(config, 1, [{ ...error, pos: 0, end: 0 }]);
      }
    }
    return this;
  }

  /** Whether `--build` has a reason to leave a project as it is. */
  private skips(project: Project): boolean {
    const { args } = this.task;
    const name = `'${shown(project.config)}'`;
    const references = referencesOf(project.config);
    const blocker = references.find(({ config }) => this.failed.has(config));
    if (blocker && args.flag('stopBuildOnErrors')) {
      this.failed.add(project.config);
      this.explain(
        `Skipping build of project ${name} because its dependency '${blocker.path}' has errors`,
      );
      return true;
    }
    if (project.rootFiles.length === 0 && references.length > 0) {
      const errors = configErrors(project);
      this.report(project.config, Math.min(errors.length, 1), errors);
      return true;
    }
    const change = args.isForced ? 'the build is forced' : project.findChange();
    this.explain(`Project ${name} is ${change ? `out of date because ${change}` : 'up to date'}`);
    if (args.flag('dry') || args.flag('d')) {
      const text = change
        ? `A non-dry build would build project '${project.config}'`
        : `Project '${project.config}' is up to date`;
      this.print(this.printer.notice(text));
      return true;
    }
    if (change) this.explain(`Building project ${name}...`);
    return !change;
  }

  private build(project: Project): void {
    const { args, isCheck } = this.task;
    const wanted = (name: string): unknown => args.flag(name) ?? project.options[name];
    this.projects.push(project);
    if (!args.isBuild) this.printer = new Printer(isPretty(wanted('pretty'), true));
    const asksForMore = ['listFiles', ...REPORTS, ...TRACES].some(wanted);
    if (args.isBuild ? this.skips(project) : !asksForMore && !project.findChange()) return;

    const compiled = compile(project, this.owners);
    const report = write(project, compiled);
    if (isCheck) for (const file of project.rootFiles) this.owners.set(file, project.macro);
    this.report(project.config, report.status, report.diagnostics, wanted('quiet'));
    const lines = [
      ...(wanted('listEmittedFiles') ? report.written.map((path) => `TSFILE: ${path}`) : []),
      ...(wanted('listFiles') && !wanted('explainFiles') ? compiled.files : []),
    ];
    this.print(lines.map((line) => `${line}\n`).join(''));
    this.askStock(project, wanted);
  }

  /** Prints the reports that the API does not have, from a run of tsc that emits nothing. */
  private askStock(project: Project, wanted: (name: string) => unknown): void {
    const { ts, args, command, isCheck } = this.task;
    if (![...REPORTS, ...(isCheck ? [] : TRACES)].some(wanted)) return;
    const own = REPORTS.filter(wanted).map((name) => `--${name}`);
    const given = args.without('watch').withoutValued('project').all;
    const { output } = ts.tsc([
      ...(args.isBuild ? own : given),
      ...(command.configs.length > 0 ? ['-p', project.config] : []),
      ...['--noEmit', '--quiet', '--listFiles', 'false', '--composite', 'false'],
      ...['--incremental', 'false', '--tsBuildInfoFile', 'null'],
      ...(isCheck ? ['--generateTrace', 'null'] : []),
    ]);
    this.print(output);
  }
}
