// One compilation: bring the mirror up to date, run tsc in it, and translate what comes out.
import { existsSync } from 'node:fs';
import { basename, isAbsolute, join, relative, resolve } from 'node:path';
import { isPretty } from '../request.js';
import { Arguments } from './arguments.js';
import type { Tsc } from './compiler.js';
import { restoreDiagnostics } from './diagnostics.js';
import { Mirror, PRIVATE, withSlashes } from './mirror.js';
import { batchesOf, publish, type Job } from './outputs.js';
import { planMirror } from './plan.js';
import { readPrintout, summaryOf, writeDiagnostic, type Part } from './printout.js';
import type { Project } from './projects.js';
import { Sources } from './sources.js';

export interface Task {
  readonly tsc: Tsc;
  readonly cache: string;
  readonly args: Arguments;
  readonly projects: readonly Project[];
  /** The command lines to run, in order. */
  readonly commands: readonly (readonly string[])[];
  readonly publishes: boolean;
}

export interface Result {
  readonly status: number;
  readonly output: string;
  readonly summary: string;
  readonly errorCount: number;
  /** The files that the result depends on, as far as tsc has listed them. */
  readonly inputs: readonly string[];
  readonly written: readonly string[];
}

const [OUTPUTS_SKIPPED, OUTPUTS_WRITTEN] = [1, 2];

/** Makes a run incremental, with state that only the mirror has. */
export function privateState({ config, folder }: Project): string[] {
  const file = join(folder, `${PRIVATE}${basename(config ?? '')}.tsbuildinfo`);
  return ['--incremental', 'true', '--tsBuildInfoFile', file];
}

function emitsJavaScript({ options, files }: Project): boolean {
  return files.length > 0 && !options.noEmit && !options.emitDeclarationOnly;
}

/** Paths on the command line must lead into the mirror, except those of reports. */
function intoMirror(args: readonly string[], mirror: Mirror): string[] {
  return args.map((arg, index) => {
    const flag = args[index - 1] ?? '';
    if (/^--?(generate\w+|pprofDir)$/i.test(flag)) return resolve(arg);
    return isAbsolute(arg) && !/^--?(source|map)Root$/i.test(flag) ? mirror.pathOf(arg) : arg;
  });
}

class Build implements Job {
  readonly tsc: Tsc;
  readonly projects: readonly Project[];
  readonly mirror: Mirror;
  readonly sources: Sources;
  readonly pretty: boolean;
  private readonly cwd: string;

  constructor(private readonly task: Task) {
    ({ tsc: this.tsc, projects: this.projects } = task);
    this.mirror = new Mirror(task.cache);
    this.mirror.verifyOutputs();
    this.sources = new Sources(this.mirror.state, this.projects);
    this.pretty = isPretty(task.args.flag('pretty') ?? this.projects.at(-1)?.options.pretty, true);
    this.cwd = this.mirror.pathOf(process.cwd());
  }

  private updateMirror(): Promise<void> {
    return this.mirror.update(planMirror(this.mirror, this.sources, this.projects));
  }

  private wants(option: string): boolean {
    return this.task.args.flag(option) ?? this.projects.some(({ options }) => options[option]);
  }

  private async run(command: readonly string[]): Promise<{ status: number; parts: Part[] }> {
    const { mirror, sources } = this;
    const args = new Arguments(command);
    const isIncremental =
      args.isBuild ||
      args.flag('incremental') ||
      this.wants('incremental') ||
      this.wants('composite');
    const flags = ['--listFiles', '--listEmittedFiles', '--pretty', String(this.pretty)];
    if (!args.isBuild) flags.push('--noEmitOnError', 'false');
    const running = this.tsc([...intoMirror(command, mirror), ...flags], this.cwd);
    if (this.task.publishes && this.projects.some(emitsJavaScript)) sources.expandChanged();
    const { status, output } = await running;
    const locate = (printed: string): string => mirror.outside(resolve(this.cwd, printed));
    const isExplained = this.wants('explainFiles');
    const isListed = (line: string): boolean =>
      isExplained
        ? /^\S.*\.\w+$/.test(line) && existsSync(resolve(this.cwd, line))
        : isAbsolute(line);
    const printed = readPrintout(output, locate, isListed);
    const hasErrors = (path: string): boolean => mirror.state.sources[path]?.hasErrors ?? false;
    const parts = restoreDiagnostics(printed, sources, hasErrors, this.pretty);
    const batches = batchesOf(parts, isIncremental);
    for (const { paths, buildInfo } of batches) {
      for (const path of paths) mirror.state.outputs[path] = { buildInfo };
    }
    const listed = parts.flatMap((part) => (part.kind === 'listed' ? [part.path] : []));
    const forgetAll = (): void =>
      Object.keys(mirror.state.outputs).forEach((path) => mirror.forget(path));
    if (sources.discover(listed)) {
      for (const { paths } of batches) for (const path of paths) mirror.forget(path);
      await this.updateMirror();
      return this.run(command);
    }
    const isClean = !parts.some(({ kind }) => kind === 'diagnostic');
    const wasFaulted = printed.some(({ kind }) => kind === 'diagnostic');
    const withheld: string[] = [];
    for (const batch of this.task.publishes ? batches : []) {
      const result = await publish(this, batch);
      parts.push(...result.errors);
      withheld.push(...result.withheld);
    }
    // Errors in generated text must not keep tsc from later projects, or from declarations.
    if (isClean && wasFaulted && args.flag('stopBuildOnErrors')) {
      return this.run(args.without('stopBuildOnErrors').all);
    }
    const checksDeclarations = this.projects.some(
      ({ options }) => options.noEmit && (options.declaration || options.composite),
    );
    if (isClean && wasFaulted && checksDeclarations && !args.flag('noCheck')) {
      parts.push(
        ...(await this.run([...command, '--noCheck'])).parts.filter(
          ({ kind }) => kind === 'diagnostic',
        ),
      );
    }
    for (const path of withheld) mirror.forget(path);
    // tsc does not know of compile errors, and would take their projects for up to date.
    if (args.isBuild && listed.some(hasErrors)) forgetAll();
    const shown = parts.filter((part) => part.kind !== 'emitted' || !withheld.includes(part.path));
    if (!shown.some(({ kind }) => kind === 'diagnostic')) {
      return { status: wasFaulted ? 0 : status, parts: shown };
    }
    const isSkipped = withheld.length > 0 && this.wants('noEmitOnError');
    return { status: isSkipped ? OUTPUTS_SKIPPED : status || OUTPUTS_WRITTEN, parts: shown };
  }

  /** Gives the user's paths for those in the mirror, and for those that lead out of it. */
  private restorePaths(text: string): string {
    const up = `${withSlashes(relative(this.cwd, '/'))}/`.replaceAll('.', '\\.');
    const restore = (path: string): string => withSlashes(relative('.', resolve(this.cwd, path)));
    return this.mirror.strip(text).replace(new RegExp(`${up}[^\\s'"]+`, 'g'), restore);
  }

  async result(): Promise<Result> {
    await this.updateMirror();
    const parts: Part[] = [];
    let status = 0;
    for (const command of this.task.commands) {
      const run = await this.run(command);
      parts.push(...run.parts);
      status = Math.max(status, run.status);
    }
    this.mirror.release();
    const isShown = {
      diagnostic: !this.task.args.flag('quiet'),
      emitted: this.task.publishes && this.wants('listEmittedFiles'),
      listed: this.wants('listFiles') || this.wants('explainFiles'),
      other: true,
    };
    const output = parts
      .filter(
        (part) => isShown[part.kind] && !(part.kind === 'emitted' && part.path.includes(PRIVATE)),
      )
      .map((part) =>
        part.kind === 'diagnostic' ? writeDiagnostic(part, this.pretty) : `${part.line}\n`,
      );
    const errors = parts.filter((part) => part.kind === 'diagnostic');
    const listed = parts.flatMap((part) => (part.kind === 'listed' ? [part.path] : []));
    // A summary in another language has been left as tsc wrote it.
    const isSummed =
      this.pretty && isShown.diagnostic && !/^(?!en)./.test(this.task.args.value('locale') ?? '');
    return {
      status,
      output: this.restorePaths(output.join('')),
      summary: isSummed ? summaryOf(errors) : '',
      errorCount: errors.length,
      inputs: [...this.sources.paths, ...listed],
      written: Object.keys(this.mirror.state.outputs),
    };
  }
}

export function build(task: Task): Promise<Result> {
  return new Build(task).result();
}
