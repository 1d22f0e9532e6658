import { fork } from 'node:child_process';
import { tmpdir } from 'node:os';

const env = {
  ...process.env,
  NODE_OPTIONS: `--import ${import.meta.resolve('inject.macro/register')}`,
};
fork(new URL('convert.mjs', import.meta.url), { cwd: tmpdir(), execArgv: [], env });
