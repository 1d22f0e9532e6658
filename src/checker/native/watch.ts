// `--watch`: builds again whenever something has changed that the last build asked of the disk.
import fs from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isPretty } from '../request.js';
import { Build } from './build.js';
import { orderOf } from './order.js';
import { orNothing } from '../../paths.js';
import { Printer } from './printout.js';
import type { Task } from './project.js';
import type { State } from './state.js';

/** An editor saves in several steps, and a checkout changes many files. */
const SETTLING_MS = 50;

/** Starts watching at once, and keeps the promise at the first event. */
function nextEvent(folders: Iterable<string>): { event: Promise<void>; stop: () => void } {
  const watchers = new Map<string, fs.FSWatcher | undefined>();
  const event = new Promise<void>((resolve) => {
    const add = (folder: string): void => {
      if (watchers.has(folder)) return;
      const watcher = orNothing(() =>
        fs.watch(folder, () => resolve()).on('error', () => resolve()),
      );
      watchers.set(folder, watcher);
      // A missing folder shows in the one above it when it comes.
      if (!watcher) add(dirname(folder));
    };
    for (const folder of folders) add(folder);
  });
  return { event, stop: () => watchers.forEach((watcher) => watcher?.close()) };
}

class Watcher {
  /** All in which a change can matter. */
  readonly folders = new Set([process.cwd()]);
  private readonly states = new Map<string, State>();
  private readonly task: Task;
  /** The shapes of the projects that were last built. */
  private built: string | undefined;
  /** Why there was no build the last time, so that it is said once. */
  private failure: string | undefined;

  constructor(task: Task) {
    this.task = { ...task, states: this.states };
  }

  async update(): Promise<void> {
    try {
      await this.buildIfChanged();
      this.failure = undefined;
    } catch (error) {
      const { message } = error as Error;
      if (this.built === undefined) throw error;
      if (this.failure !== message) console.error(message);
      this.failure = message;
    }
    const read = [...this.states.values()].flatMap(({ reads }) => reads?.folders ?? []);
    for (const folder of read) this.folders.add(folder);
  }

  private async buildIfChanged(): Promise<void> {
    const { task, states } = this;
    const last = this.built;
    // After a config that cannot be used, the next one is news even if it is the same as before.
    this.built &&= '';
    const { projects, isCircular } = await orderOf(task);
    for (const { folders } of projects) for (const each of folders) this.folders.add(each);
    if (isCircular && task.args.isBuild) {
      throw new Error(task.ts.tsc([...task.args.without('watch').all, '--dry']).output.trim());
    }
    const shapes = projects.map(({ shape }) => shape).join();
    const stale = [...states].filter(([, { reads }]) => reads?.findChange());
    this.built = shapes;
    if (shapes === last && stale.length === 0) return;

    const wanted = (name: string): unknown => projects.at(-1)?.wants(name);
    const printer = new Printer(isPretty(wanted('pretty'), task.ts.version));
    const isKept = ['preserveWatchOutput', 'diagnostics', 'extendedDiagnostics'].some(wanted);
    const start =
      last === undefined
        ? 'Starting compilation in watch mode...'
        : 'File change detected. Starting incremental compilation...';
    process.stdout.write((isKept ? '' : '\x1b[2J\x1b[3J\x1b[H') + printer.notice(start));
    const { length } = (await new Build(task).run(projects)).errors;
    // A project that the build left out must not start the next one.
    for (const [config, state] of stale) if (states.get(config) === state) states.delete(config);
    const end = `Found ${length} error${length === 1 ? '' : 's'}. Watching for file changes.`;
    process.stdout.write(printer.notice(end));
  }
}

export async function watch(task: Task): Promise<never> {
  const watcher = new Watcher(task);
  for (;;) {
    const { size } = watcher.folders;
    const { event, stop } = nextEvent(watcher.folders);
    try {
      await watcher.update();
      // What has happened in a folder that was not yet watched shows in the next round.
      if (watcher.folders.size === size) await event;
      await sleep(SETTLING_MS);
    } finally {
      stop();
    }
  }
}
