import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { currency } from 'dependency';
import inject from 'inject.macro';
import commonjs from '../commonjs/forms.js';
import { report } from '../report.cjs';
import * as forms from './forms.js';

// Node's workers inherit its flags, and Bun's take this option.
const options = { preload: 'inject.macro/register' };
const [worker] = await once(
  new Worker(new URL('./worker.js', import.meta.url), options),
  'message',
);
const text = readFileSync(new URL('./forms.js', import.meta.url), 'utf8');

console.log(
  JSON.stringify({
    entry: inject({ answer: 42 }, () => answer)(),
    own: report(forms),
    other: report(commonjs),
    dependency: currency(),
    worker,
    readsAsWritten: text.includes('@inject.around'),
  }),
);
