// Ten times the input should cost about ten times as much, over what an empty file costs.
import { SHAPES } from '../__tests__/support/large-programs.js';
import { MACRO, WASM, swcWith } from './compilers.mjs';
import { probe } from './processes.mjs';

const asWritten = (file) => file;
const expanded = (file) => ({ ...file, code: swcWith(WASM)(file) });

const COMPILERS = [
  { compiler: 'Babel', tool: MACRO, input: asWritten },
  { compiler: 'The text route', tool: 'text', input: asWritten },
  { compiler: 'SWC', tool: WASM, input: asWritten },
  { compiler: 'SWC with no plugin, on the expanded file', tool: '', input: expanded },
];

const plain = (_, n) => `function g${n}(list) { return list.map((item) => item.size + ${n}); }`;

const SOURCES = {
  calls: SHAPES.calls,
  names: SHAPES.names,
  'other functions': (size) => [SHAPES.calls(6), ...Array.from({ length: size }, plain)].join('\n'),
};

export function measure({ rounds, only = /(?:)/ }) {
  return COMPILERS.flatMap(({ compiler, tool, input }) =>
    Object.entries(SOURCES).flatMap(([shape, source]) => {
      const work = `${compiler}, 10,000 ${shape}`;
      if (!only.test(work)) return [];
      const job = (size) => ({
        tool,
        files: [input({ filename: 'large.js', code: source(size) })],
      });
      const [base, small, large] = probe([1, 1000, 10_000].map(job), rounds);
      return Object.entries({ time: 'ms', memory: 'MB' }).map(([cost, unit]) => ({
        work: `${work}, ${cost}`,
        beside: `1,000 ${shape}`,
        ratio: (large[cost] - base[cost]) / (small[cost] - base[cost]),
        note: `${Math.round(large[cost] - base[cost])} ${unit}`,
      }));
    }),
  );
}
