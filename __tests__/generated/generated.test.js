// The quick mode. `npm run fuzz` runs as many programs as it is asked to.
import { compare, compileIn, describeFault, minimise } from './compare.js';

async function collect(settings) {
  const batches = [];
  for await (const batch of compare(settings)) batches.push(batch);
  return {
    programs: batches.flatMap(({ programs }) => programs),
    faults: batches.flatMap(({ faults }) => faults),
    events: batches.reduce((total, { events }) => total + events, 0),
  };
}

test('Babel, SWC and the oracle agree on generated programs', async () => {
  const { programs, faults, events } = await collect({ seed: 1, runs: 500 });
  expect(faults[0] && describeFault(await minimise(faults[0]))).toBeUndefined();

  expect(events / programs.length).toBeGreaterThan(40);
  const forms = ['inject', 'inject.live', 'inject.around'];
  expect(programs.flatMap(({ features }) => [...features])).toEqual(
    expect.arrayContaining([
      ...forms.flatMap((form) => [`@${form}`, `${form} with a list`, `${form} inferring`]),
      ...['inject with a literal', 'inject with a spread', 'live let', 'live const'],
      ...['around declaration', 'parameters', 'assignParameters', 'async generator'],
      ...['static block', 'shorthand default', 'loop pattern', 'var in a loop head', 'JSX tag'],
      ...['stacked inference', 'some names', 'no scope', 'a name that may be missing', 'compose'],
      ...['set-up that yields', 'set-up with two yields', 'async set-up'],
      ...['override.wrapper', 'override.value'],
    ]),
  );
});

test.each([
  ['makes live names copies', (source) => source.replace(/inject\.live\((?=\{)/g, 'inject(')],
  ['leaves out parameters', (source) => source.replaceAll('parameters()', '({})')],
  ['skips wrappers', (source) => source.replace(/; +inject\.around\(/g, '; (')],
])('a compiler that %s is caught', async (_, spoil) => {
  const compile = (pipeline, source, settings) => compileIn(pipeline, spoil(source), settings);
  const { faults } = await collect({ seed: 1, runs: 100, only: 'swc-first', compile });
  expect(faults.filter(({ throws }) => !throws)).not.toEqual([]);
});

test.each([
  ['looks only in the innermost scope', /(_gather\(\[[^\]]*\], \[\w+),[^\]]+/g, '$1'],
  ['has no fallback to globals', /(_confirm\(\{[^;]*?, _scope\d*), true\)/g, '$1)'],
  ['does not mark what is awaited', /_awaited\(/g, '((run) => (scope) => run(scope))('],
  ['ignores fakes', /_overridableWrapper\(/g, '('],
])('a compiler that %s is caught', async (_, pattern, replacement) => {
  const compile = (...args) => compileIn(...args).replace(pattern, replacement);
  for await (const { faults } of compare({ seed: 1, runs: 300, only: 'babel-alone', compile })) {
    if (faults.some(({ throws }) => !throws)) return;
  }
  throw new Error('No program showed the fault.');
});
