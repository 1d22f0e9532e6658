// Compiles generated programs, many to a file, and compares what they do with the oracle.
const fc = require('fast-check');
const { resolveOptions } = require('../../dist/options.js');
const { compile: compileAlone } = require('../../dist/text-route/compile.js');
const { minify } = require('../support/minify.js');
const { compileWith } = require('../support/pipelines.js');
const { filesOf, tracesOf } = require('./files.js');
const { generate } = require('./grammar/index.js');
const { freeCell } = require('./oracle.js');
const { oracleRuntime } = require('./oracle-runtime.js');
const { realRuntime } = require('./realm.js');

const BATCH = 50;
const tapes = fc.array(fc.nat(0xffff), { minLength: 40, maxLength: 280, size: 'max' });

function babelPipelineFor({ place, file, minified }) {
  if (minified) return 'babel-minified';
  // A script needs no other transform, and the same compiler is far quicker without @babel/core.
  return place === 'function' && file !== 'module' ? 'babel-alone' : 'babel-plugin/cjs';
}

function pipelinesFor(mode) {
  const { decorators, hoists } = mode;
  const babel = babelPipelineFor(mode);
  // With or without a plugin, SWC gives a function in a sloppy block the wrong scope.
  if (hoists) return [babel];
  // By default SWC lowers decorators before it runs a plugin.
  return [babel, 'swc-first/cjs', ...(decorators ? [] : ['swc-last/cjs'])];
}

/** `babel-alone` and `babel-minified` are the text route. */
function compileIn(pipeline, source, settings) {
  const { filename, options } = settings;
  if (pipeline === 'babel-minified') {
    const minified = minify(source, filename, { semicolons: false });
    return compileIn(
      filename.endsWith('.cjs') ? 'babel-alone' : 'standalone/cjs',
      minified,
      settings,
    );
  }
  if (pipeline !== 'babel-alone') return compileWith(pipeline, source, settings).code;
  return compileAlone(source, filename, resolveOptions(options)).code;
}

const expectedOf = (programs) =>
  tracesOf(programs, filesOf(programs, 'oracle'), oracleRuntime, freeCell);

/**
 * With or without a plugin, SWC renames `function a` to `a1` where it shadows another `a`. Compiled
 * to CommonJS, an anonymous default export is `_default`.
 */
function withSourceNames(trace, { names }, isSwc) {
  const renamed = new RegExp(`<(${names.join('|').replaceAll('$', '\\$')})\\d+/`, 'g');
  return trace.map((event) =>
    (isSwc ? event.replace(renamed, '<$1/') : event).replace(/<_default\d*\//g, '<default/'),
  );
}

/** The faults of one pipeline, on programs of one mode. */
async function faultsIn(pipeline, programs, expected, compile) {
  const { mode } = programs[0];
  let actual;
  try {
    const filename = mode.file === 'module' ? 'generated.jsx' : 'generated.cjs';
    const options = { overridable: mode.overridable };
    const codes = filesOf(programs, 'macro').map((source) =>
      compile(pipeline, source, { filename, options }),
    );
    const isSwc = pipeline.startsWith('swc') || (mode.minified && mode.file === 'module');
    actual = (await tracesOf(programs, codes, realRuntime)).map((trace, index) =>
      withSourceNames(trace, programs[index], isSwc),
    );
  } catch (error) {
    const problem = String(error.message ?? error)
      .split('Stack backtrace')[0]
      .trim()
      .slice(0, 600);
    if (programs.length === 1) return [{ pipeline, program: programs[0], problem, throws: true }];
    const half = programs.length >> 1;
    const within = (...range) =>
      faultsIn(pipeline, programs.slice(...range), expected.slice(...range), compile);
    return [...(await within(0, half)), ...(await within(half))];
  }
  return programs.flatMap((program, index) => {
    const [wanted, got] = [expected, actual].map((traces) => [...traces[index], 'the end']);
    const at = wanted.findIndex((event, position) => event !== got[position]);
    const problem = `Event ${at} should be ${wanted[at]}, but is ${got[at]}`;
    return at < 0 ? [] : [{ pipeline, program, problem, throws: false }];
  });
}

const textOf = ({ parts }) => parts.map(({ macro }) => macro).join('\n// The next script:\n');

/** Shortens the tape of a faulty program, one choice at a time, while the fault stays. */
async function minimise(fault, compile = compileIn) {
  const { numbers, spans } = fault.program;
  const widestFirst = spans.toSorted((a, b) => b[1] - b[0] - (a[1] - a[0]));
  const candidates = [
    ...widestFirst.map(([start, end]) => numbers.toSpliced(start, end - start, 0)),
    ...widestFirst.map(([start, end]) => numbers.toSpliced(start, end - start)),
    ...numbers.flatMap((_, at) => [numbers.with(at, 0), numbers.toSpliced(at, 2, 0)]),
  ];
  for (const candidate of candidates) {
    const program = generate(candidate);
    const applies = pipelinesFor(program.mode).includes(fault.pipeline);
    if (!applies || textOf(program).length >= textOf(fault.program).length) continue;
    const expected = await expectedOf([program]);
    const [smaller] = await faultsIn(fault.pipeline, [program], expected, compile);
    if (smaller?.throws === fault.throws) return minimise(smaller, compile);
  }
  return fault;
}

function describeFault({ pipeline, program, problem }) {
  const source = textOf(program).replace(/ +/g, ' ');
  return `${pipeline} ${JSON.stringify(program.mode)}\n${source}\n${problem}`;
}

/**
 * Yields `{ programs, events, faults }` for each batch. The same seed gives the same programs, of
 * which this takes the share of one `job`.
 */
async function* compare({ seed, runs, compile = compileIn, only = '', job = 0, jobs = 1 }) {
  const waiting = new Map();
  const check = async (programs) => {
    const pipelines = pipelinesFor(programs[0].mode).filter((name) => name.startsWith(only));
    const expected = pipelines.length > 0 ? await expectedOf(programs) : [];
    const faults = [];
    for (const pipeline of pipelines)
      faults.push(...(await faultsIn(pipeline, programs, expected, compile)));
    return { programs, events: expected.flat().length, faults };
  };
  // `fc.sample` holds all that it makes, so the tapes come a thousand at a time.
  const seeds = fc.sample(fc.noBias(fc.integer()), { seed, numRuns: Math.ceil(runs / 1000) });
  for (const [index, each] of seeds.entries()) {
    if (index % jobs !== job) continue;
    const numRuns = Math.min(1000, runs - index * 1000);
    for (const numbers of fc.sample(fc.noBias(tapes), { seed: each, numRuns })) {
      const program = generate(numbers);
      const key = JSON.stringify(program.mode);
      waiting.set(key, [...(waiting.get(key) ?? []), program]);
      if (program.mode.place === 'function' && waiting.get(key).length < BATCH) continue;
      yield check(waiting.get(key));
      waiting.delete(key);
    }
  }
  for (const programs of waiting.values()) yield check(programs);
}

module.exports = { compare, compileIn, describeFault, minimise };
