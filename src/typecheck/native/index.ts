// `inject-macro tsc` and `inject-macro check` on TypeScript 7.
import Module from 'node:module';
import { UsageError } from '../../cli/usage-error.js';
import { BUILD, cacheFolder } from '../cache.js';
import { loadVirtual } from '../files.js';
import { NOTHING_TO_CHECK, type Request } from '../request.js';
import { Arguments } from './arguments.js';
import { build, privateState, type Result, type Task } from './build.js';
import { findCompiler } from './compiler.js';
import { readProjects, type Project } from './projects.js';

/** With one of these, tsc compiles nothing. */
const INFORMING = [
  'version',
  'help',
  '?',
  'all',
  'init',
  'showConfig',
  'listFilesOnly',
  'clean',
  'lsp',
  'api',
];
/** Command lines that differ only in these share a mirror. */
const INCIDENTAL = [
  'watch',
  'pretty',
  'verbose',
  'v',
  'force',
  'f',
  'dry',
  'd',
  'quiet',
  'listEmittedFiles',
  'listFiles',
];

type Steps = Pick<Task, 'projects' | 'commands' | 'publishes'>;

/** Each project in turn. Those that others need leave their declarations in the mirror. */
function checking(args: Arguments, all: readonly Project[]): Steps {
  const referenced = new Set<unknown>(all.flatMap(({ references }) => references));
  const projects = all.map((project) => {
    const isNeeded = referenced.has(project.config) && project.options.composite;
    return isNeeded ? project : { ...project, options: { ...project.options, noEmit: true } };
  });
  const commands = projects.map((project) => [
    ...(project === projects.at(-1) ? args.all : args.forProject(project.config ?? '')),
    ...(project.options.noEmit ? ['--noEmit'] : ['--emitDeclarationOnly']),
    ...['--noCheck', 'false', ...privateState(project)],
  ]);
  return { projects, commands, publishes: false };
}

function compiling(args: Arguments, projects: readonly Project[], isWatching: boolean): Steps {
  const [project] = projects;
  if (args.isBuild || !project) return { projects, commands: [args.all], publishes: true };
  // Where tsc could not say where its output goes, it only reports.
  if (project.complaint !== undefined) return checking(args, projects);
  const isIncremental = project.options.incremental || project.options.composite;
  const state = isWatching && !isIncremental ? privateState(project) : [];
  return { projects, commands: [[...args.all, ...state]], publishes: true };
}

export async function runNative(
  folder: string,
  request: Request,
  command: 'tsc' | 'check',
): Promise<number> {
  // Loading the parser is much of a small rebuild.
  (Module as { enableCompileCache?: () => void }).enableCompileCache?.();
  const tsc = await findCompiler(folder);
  const given = new Arguments(request.args);
  const informs = INFORMING.some((name) => given.flag(name)) || (!given.isBuild && given.flag('v'));
  if (informs) return (await tsc(given.all)).status;

  const isWatching = given.flag('watch') === true;
  const args = given.without('watch', 'quiet', ...(command === 'check' ? ['noEmit'] : []));
  const read = (): Promise<Project[]> =>
    readProjects(tsc, args, request, command === 'check' || args.isBuild);
  const compile = async (projects: readonly Project[]): Promise<Result> => {
    const complaints = projects.flatMap(({ complaint }) => complaint ?? []);
    if (
      projects.length === 0 ||
      (complaints.length > 0 && (args.isBuild || !projects[0]?.config))
    ) {
      const { output } =
        complaints.length > 0 ? { output: complaints.join('') } : await tsc(args.all, '.');
      const errorCount = output.match(/\bTS\d+:/g)?.length ?? 0;
      return { status: 1, output, summary: '', errorCount, inputs: [], written: [] };
    }
    const cache = cacheFolder([BUILD, folder, command, given.without(...INCIDENTAL).all]);
    const steps =
      command === 'check' ? checking(args, projects) : compiling(args, projects, isWatching);
    return build({ tsc, cache, args: given, ...steps });
  };
  if (isWatching) return (await import('./watch.js')).watch(given, read, compile);

  const reading = read();
  // While tsc reads the configs.
  loadVirtual();
  const projects = await reading;
  const { status, output, summary } = await compile(projects);
  process.stdout.write(output + summary);
  if (command === 'check' && status === 0 && projects.every(({ files }) => files.length === 0)) {
    throw new UsageError(NOTHING_TO_CHECK);
  }
  return status;
}
