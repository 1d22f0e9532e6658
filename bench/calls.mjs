// What compiled code costs at run time, beside the same code written by hand.
import { createRequire } from 'node:module';
import { MACRO, babelWith } from './compilers.mjs';
import { race } from './rounds.mjs';

const require = createRequire(import.meta.url);
const CALLS = 200_000;
const TEN = [...Array(10).keys()];

function evaluate(code) {
  const module = {};
  new Function('require', 'module', code)(require, module);
  return module.exports;
}

const compile = (code) =>
  babelWith(MACRO)({
    filename: 'calls.js',
    code: `const inject = require('inject.macro');${code}`,
  });

/** Ten functions, each with a wrapper, a scope and a loop of its own. */
function program(define) {
  const parts = TEN.map(
    (n) => `
      const service${n} = { step: ${n + 1} };
      function wrapper${n}(run, call) { seen += call.args.length; return run({ db${n}: service${n}, size: ${n} }); }
      const f${n} = ${define(n, `return (sum + db${n}.step * index + size) | 0;`)};
      function loop${n}() { let sum = 0; for (let i = 0; i < ${CALLS}; i++) sum = f${n}(sum, i); return sum; }`,
  );
  return `'use strict'; let seen = 0; ${parts.join('')}
    module.exports = () => ${TEN.map((n) => `loop${n}()`).join(' + ')};`;
}

const call = (n, args, receiver) => `{ name: 'f${n}', args: ${args}, this: ${receiver} }`;

const CASES = [
  {
    work: 'Calling an inject function',
    beside: 'a hand-written closure',
    limit: 1.02,
    macro: (n, body) => `inject({ db${n}: service${n}, size: ${n} }, (sum, index) => { ${body} })`,
    byHand: (n, body) => `((db${n}, size) => (sum, index) => { ${body} })(service${n}, ${n})`,
  },
  ...[
    ['function', 'function (sum, index)', 'this'],
    ['arrow', '(sum, index) =>', 'undefined'],
  ].map(([kind, head, receiver]) => ({
    work: `Calling an inject.around ${kind}, ten wrappers`,
    beside: 'the wrappers applied by hand',
    limit: 1.5,
    macro: (n, body) => `inject.around(wrapper${n}, ${head} { ${body} })`,
    byHand: (n, body) =>
      `${head} { return wrapper${n}(({ db${n}, size }) => { ${body} }, ${call(n, '[sum, index]', receiver)}); }`,
  })),
];

export function measure({ rounds }) {
  return CASES.map(({ macro, byHand, ...row }) => {
    const ours = evaluate(compile(program(macro)));
    const theirs = evaluate(program(byHand));
    if (ours() !== theirs()) throw new Error(`${row.work}: the results differ`);
    const times = race({ ours, theirs }, Array(12).fill(), rounds * 3);
    const nanoseconds = (times.ours * 1e6) / (12 * CALLS * TEN.length);
    return {
      ...row,
      ratio: times.ours / times.theirs,
      note: `${nanoseconds.toFixed(1)} ns a call`,
    };
  });
}
