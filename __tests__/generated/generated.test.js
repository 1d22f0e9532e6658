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

/** Whether a program compiles, and then does something else than it should. */
async function showsFault(settings) {
  for await (const { faults } of compare({ seed: 1, runs: 1000, ...settings })) {
    if (faults.some(({ throws }) => !throws)) return true;
  }
  return false;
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
      ...['override.wrapper', 'override.value', 'class constructed in place'],
      ...['macro as a call', 'macro as a tag', 'macro as an element', 'macro in a chain'],
      ...['macro with a spread', 'await in a macro', 'yield in a macro', 'macro in a macro'],
      ...['other macro', 'call that changes a name', 'name spelt like a macro'],
    ]),
  );
  const atTopLevel = programs.filter(({ mode }) => mode.place === 'file' && mode.file === 'module');
  expect(atTopLevel.flatMap(({ features }) => [...features])).toEqual(
    expect.arrayContaining([
      ...['plain component', 'component in memo', 'default export', 'after another variable'],
      ...['hook call', 'JSX element', 'object target', 'method key', 'named by its place'],
      ...['assignment', 'default parameter', 'top-level class', '@inject', 'top-level live let'],
    ]),
  );
  const kinds = programs.map(({ mode }) => `${mode.file} ${mode.place} ${mode.minified}`);
  expect(kinds).toEqual(
    expect.arrayContaining(
      ['module function', 'module file', 'sloppy file', 'strict scripts', 'sloppy scripts'].flatMap(
        (kind) => [`${kind} true`, `${kind} false`],
      ),
    ),
  );
  expect(programs.flatMap(({ names }) => names)).toEqual(
    expect.arrayContaining([
      'useA',
      't0',
      '$',
      '_a',
      '_c',
      '_args',
      '_run',
      '_wrapper',
      '_key',
      '_temp',
    ]),
  );
});

test.each([
  ['makes live names copies', (source) => source.replace(/inject\.live\((?=\{)/g, 'inject(')],
  ['leaves out parameters', (source) => source.replaceAll('parameters()', '({})')],
  ['skips wrappers', (source) => source.replace(/; +inject\.around\(/g, '; (')],
])('a compiler that %s is caught', async (_, spoil) => {
  const compile = (pipeline, source, settings) => compileIn(pipeline, spoil(source), settings);
  expect(await showsFault({ only: 'swc-first', compile })).toBe(true);
});

test.each([
  ['looks only in the innermost scope', /(_gather\(\[[^\]]*\], \[\w+),[^\]]+/g, '$1'],
  ['has no fallback to globals', /_inferred\(/g, '((_, __, value) => value)('],
  ['does not state the kind', /kind: "async[^"]*"/g, 'kind: "plain"'],
  ['ignores fakes', /_around\(/g, '('],
  ['lets runs share a parameter', /(?<=[{;] )(?:let )?([\w$]+) = _\1\d*;/g, ''],
])('a compiler that %s is caught', async (_, pattern, replacement) => {
  const compile = (...args) => compileIn(...args).replace(pattern, replacement);
  expect(await showsFault({ only: 'babel-alone', compile })).toBe(true);
});

test.each([
  ['gives two scripts one variable', (code) => `${code}\nlet _shared;`],
  [
    'reads a stale name in another macro',
    (code) => code.replace(/, [\w$]+ = _scope\w*\.[\w$]+\]/g, ']'),
  ],
])('a compiler that %s is caught', async (_, spoil) => {
  const compile = (...args) => spoil(compileIn(...args));
  expect(await showsFault({ only: 'babel', compile })).toBe(true);
});
