// `--watch`. tsc's own watcher would look at the mirror, so this one looks at the user's files.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isPretty } from '../request.js';
import type { Arguments } from './arguments.js';
import type { Result } from './build.js';
import { stampOf } from './mirror.js';
import { pathOption, type Project } from './projects.js';

/** An editor saves in several steps, and a checkout changes many files. */
const SETTLING_MS = 50;

/** The folders in which a new file may join a project. */
function foldersUnder(folder: string, outputs: readonly (string | undefined)[]): string[] {
  if (!fs.existsSync(folder)) return [];
  const inner = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
    .map(({ name }) => join(folder, name))
    .filter((path) => !outputs.includes(path));
  return [folder, ...inner.flatMap((path) => foldersUnder(path, outputs))];
}

/** Starts watching at once. The promise is kept at the first event. */
function nextEvent(
  projects: readonly Project[],
  inputs: Iterable<string>,
): { event: Promise<void>; stop: () => void } {
  const outputs = projects.map((project) => pathOption(project, 'outDir'));
  const roots = new Set([process.cwd(), ...projects.map(({ folder }) => folder)]);
  const folders = new Set([
    ...[...roots].flatMap((root) => foldersUnder(root, outputs)),
    ...[...roots].map((root) => join(root, 'node_modules')),
    ...[...inputs].map(dirname),
  ]);
  const watchers: fs.FSWatcher[] = [];
  const event = new Promise<void>((resolve) => {
    for (const folder of [...folders].filter((each) => fs.existsSync(each))) {
      watchers.push(fs.watch(folder, () => resolve()).on('error', () => resolve()));
    }
  });
  return { event, stop: () => watchers.forEach((watcher) => watcher.close()) };
}

function announce(
  text: string,
  args: Arguments,
  { options }: Partial<Project> = {},
  clears = false,
): void {
  const isKept = ['preserveWatchOutput', 'diagnostics', 'extendedDiagnostics'].some(
    (name) => args.flag(name) ?? options?.[name],
  );
  const time = new Date()
    .toLocaleTimeString('en-US', { timeStyle: 'medium' })
    .replace(/\s/, ' ')
    .padStart(11, '0');
  const start = isPretty(args.flag('pretty') ?? options?.pretty, true)
    ? `[\x1b[90m${time}\x1b[0m]`
    : `${time} -`;
  process.stdout.write(`${clears && !isKept ? '\x1b[2J\x1b[3J\x1b[H' : ''}${start} ${text}\n\n`);
}

export async function watch(
  args: Arguments,
  readProjects: () => Promise<Project[]>,
  build: (projects: readonly Project[]) => Promise<Result>,
): Promise<never> {
  /** The stamp that each input had when it was last compiled. */
  const stamps = new Map<string, string | undefined>();
  let [projects, known] = [await readProjects(), ''];
  for (;;) {
    const { event, stop } = nextEvent(projects, stamps.keys());
    const isFirst = known === '';
    if (!isFirst) projects = await readProjects();
    const description = JSON.stringify(projects);
    if (description === known && [...stamps].every(([path, stamp]) => stampOf(path) === stamp)) {
      await event;
      await sleep(SETTLING_MS);
    } else {
      known = description;
      const near = ({ folder }: Project): string[] =>
        ['package.json', 'node_modules'].map((name) => join(folder, name));
      const own = projects.flatMap((project) => [
        ...project.configs,
        ...project.files,
        ...near(project),
      ]);
      for (const path of [...stamps.keys(), ...own]) stamps.set(path, stampOf(path));
      const start = 'File change detected. Starting incremental compilation...';
      announce(
        isFirst ? 'Starting compilation in watch mode...' : start,
        args,
        projects.at(-1),
        true,
      );
      const { output, errorCount, inputs, written } = await build(projects);
      for (const path of inputs) if (!stamps.has(path)) stamps.set(path, stampOf(path));
      for (const path of written) stamps.delete(path);
      process.stdout.write(output);
      const found = `Found ${errorCount} error${errorCount === 1 ? '' : 's'}. Watching for file changes.`;
      announce(found, args, projects.at(-1));
    }
    stop();
  }
}
