// Ten times the input should cost about ten times as much, over what an empty file costs.
import { SHAPES } from '../__tests__/support/large-programs.js';
import { MACRO, WASM } from './compilers.mjs';
import { probe } from './processes.mjs';

export function measure({ rounds }) {
  return Object.entries({ Babel: MACRO, SWC: WASM }).flatMap(([compiler, tool]) =>
    ['calls', 'names'].flatMap((shape) => {
      const job = (size) => ({
        tool,
        files: [{ filename: 'large.js', code: SHAPES[shape](size) }],
      });
      const [base, small, large] = probe([1, 1000, 10_000].map(job), Math.min(rounds, 3));
      return Object.entries({ time: 'ms', memory: 'MB' }).map(([cost, unit]) => ({
        work: `${compiler}, ${cost} for 10,000 ${shape}`,
        beside: `1,000 ${shape}`,
        ratio: (large[cost] - base[cost]) / (small[cost] - base[cost]),
        note: `${Math.round(large[cost] - base[cost])} ${unit}`,
      }));
    }),
  );
}
