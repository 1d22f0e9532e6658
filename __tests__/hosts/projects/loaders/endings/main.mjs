import { fork } from 'node:child_process';
import { Worker } from 'node:worker_threads';

const file = new URL('work.mjs', import.meta.url);
const ending = process.argv[2];
if (ending === 'SIGTERM') {
  const child = fork(file).on('message', () => child.kill(ending));
} else {
  const worker = new Worker(file).on('message', () => worker[ending]());
}
