const { once } = require('node:events');
const { readFileSync } = require('node:fs');
const { Worker } = require('node:worker_threads');
const { currency } = require('dependency');
const inject = require('inject.macro');
const { report } = require('../report.cjs');

const text = readFileSync(__filename, 'utf8');

async function main() {
  // Node's workers inherit its flags, and Bun's take this option.
  const options = { preload: 'inject.macro/register' };
  const [worker] = await once(new Worker(require.resolve('./worker.js'), options), 'message');
  return {
    entry: inject({ answer: 42 }, () => answer)(),
    own: report(require('./forms.js')),
    other: report(await import('../module/forms.js')),
    dependency: currency(),
    worker,
    readsAsWritten: /inject\({ answer/.test(text),
  };
}

main().then((result) => console.log(JSON.stringify(result)));
