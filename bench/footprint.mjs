import { statSync } from 'node:fs';
import { PEER, WASM } from './compilers.mjs';
import { probe } from './processes.mjs';
import { javaScript, withManyUses } from './sources.mjs';

export function measure({ rounds }) {
  const files = javaScript().map(withManyUses);
  const both = (job) =>
    probe(
      [WASM, PEER].map((tool) => ({ tool, ...job })),
      rounds,
    );
  const row = (work, [ours, theirs], unit, limit) => ({
    work,
    beside: '@lingui/swc-plugin',
    limit,
    ratio: ours / theirs,
    note: `${Math.round(ours)} ${unit}`,
  });
  return [
    row(
      'Size of the Wasm',
      [WASM, PEER].map((file) => statSync(file).size / 1000),
      'kB',
    ),
    row(
      'First compile, cold cache',
      both({ files: files.slice(0, 1), cold: true }).map(({ time }) => time),
      'ms',
    ),
    row(
      'Peak memory',
      both({ files }).map(({ memory }) => memory),
      'MB',
      1.25,
    ),
  ];
}
