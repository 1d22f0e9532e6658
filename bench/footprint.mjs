import { statSync } from 'node:fs';
import { PEER, WASM } from './compilers.mjs';
import { probe } from './processes.mjs';
import { javaScript, withManyUses } from './sources.mjs';

export function measure({ rounds, only = /(?:)/ }) {
  const files = javaScript().map(withManyUses);
  const both = (cost, job) => {
    const jobs = [WASM, PEER].map((tool) => ({ tool, ...job }));
    return probe(jobs, rounds).map((result) => result[cost]);
  };
  const rows = [
    ['Size of the Wasm', 'kB', () => [WASM, PEER].map((file) => statSync(file).size / 1000)],
    ['First compile, cold cache', 'ms', () => both('time', { files: [files[0]], cold: true })],
    ['Peak memory', 'MB', () => both('memory', { files }), 1],
  ];
  return rows
    .filter(([work]) => only.test(work))
    .map(([work, unit, take, limit]) => {
      const [ours, theirs] = take();
      const note = `${Math.round(ours)} ${unit}`;
      return { work, beside: '@lingui/swc-plugin', limit, ratio: ours / theirs, note };
    });
}
