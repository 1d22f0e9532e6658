// Times a compiler in watch mode, from a saved edit to the line that says that it found no error.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { performance } from 'node:perf_hooks';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';

const TIMEOUT = 300_000;
/** How long a watcher must be silent before an edit. It prints its report before it watches again. */
const QUIET = 1000;

/** Returns the milliseconds for each of `count` edits. `verify` throws if the outputs are behind. */
export async function timeWatcher([program, ...args], options, { count, edit, verify }) {
  // A group of its own, since TypeScript 7's launcher leaves the compiler running when it is ended.
  const child = spawn(program, args, { ...options, detached: true });
  const closed = new Promise((resolve) => child.once('close', resolve));
  const reports = new EventEmitter();
  const printed = [];
  let failure;
  let lastLine = performance.now();
  const fail = (why) => {
    failure ??= new Error(`${args.join(' ')} ${why}:\n${printed.join('\n')}`);
    reports.emit('report');
  };
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on('line', (line) => {
      lastLine = performance.now();
      printed.push(line);
      if (/Found 0 errors/.test(line)) reports.emit('report', lastLine);
      else if (/Found \d+ error/.test(line)) fail('found errors');
    });
  }
  child.on('error', (error) => fail(error.message));
  void closed.then(() => fail('ended'));

  const nextReport = async () => {
    const timer = setTimeout(fail, TIMEOUT, 'did not report');
    const [time] = failure ? [] : await once(reports, 'report');
    clearTimeout(timer);
    if (failure) throw failure;
    return time;
  };
  const stop = () => {
    try {
      process.kill(-child.pid);
    } catch {
      // It has ended, or this system has no groups.
      child.kill();
    }
  };
  const interrupt = () => fail('was interrupted');
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    await nextReport();
    const times = [];
    while (times.length < count) {
      while (performance.now() - lastLine < QUIET) await sleep(QUIET / 10);
      edit();
      const saved = performance.now();
      times.push((await nextReport()) - saved);
      verify();
    }
    return times;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    stop();
    await closed;
  }
}
