// Compiles generated programs, many to a file, and compares what they do with the oracle.
const vm = require('node:vm');
const fc = require('fast-check');
const { resolveOptions } = require('../../dist/options.js');
const { compile: compileAlone } = require('../../dist/standalone/compile.js');
const { compileWith } = require('../support/pipelines.js');
const { generate } = require('./grammar/index.js');
const { NAMES } = require('./grammar/names.js');
const { freeCell } = require('./oracle.js');
const { oracleRuntime } = require('./oracle-runtime.js');
const { helpers, realRuntime, realm } = require('./realm.js');
const { traceOf } = require('./trace.js');
const { show } = require('./values.js');

const BATCH = 50;
const tapes = fc.array(fc.nat(0xffff), { minLength: 40, maxLength: 280, size: 'max' });

function pipelinesFor({ file, decorators, hoists }) {
  // A script needs no other transform, and the same compiler is far quicker without @babel/core.
  const babel = file === 'module' ? 'babel-plugin/cjs' : 'babel-alone';
  // With or without a plugin, SWC gives a function in a sloppy block the wrong scope.
  if (hoists) return [babel];
  // By default SWC lowers decorators before it runs a plugin.
  return [babel, 'swc-first/cjs', ...(decorators ? [] : ['swc-last/cjs'])];
}

function compileIn(pipeline, source, settings) {
  if (pipeline !== 'babel-alone') return compileWith(pipeline, source, settings).code;
  return compileAlone(source, settings.filename, resolveOptions(settings.options)).code;
}

const directiveOf = ({ file }) => (file === 'sloppy' ? '' : "'use strict';");

function fileOf(texts, mode) {
  const list = `[\n${texts.join(',\n')}\n]`;
  return mode.file !== 'module'
    ? `${directiveOf(mode)}
       const { inject, parameters, assignParameters } = require('inject.macro');
       const { c } = require('values');
       exports.programs = ${list};`
    : `import inject, { parameters, assignParameters } from 'inject.macro';
       import { c } from 'values';
       export const programs = ${list};`;
}

/** Evaluates a CommonJS file. The free names are outside it, and are reset for each program. */
async function tracesOf(code, runtime, free = (value) => value) {
  const load = vm.runInContext(
    `(function (require, exports, h, p, q) {${code}\nreturn (...next) => { [p, q] = next; }; })`,
    realm,
  );
  const exports = {};
  const modules = { values: { c: 'c' }, 'inject.macro/runtime': helpers };
  const reset = load(
    (name) => modules[name],
    exports,
    (tag) => `<${show(tag)}>`,
  );
  const traces = [];
  for (const program of exports.programs) {
    reset(free('p'), free('q'));
    traces.push(await traceOf(program, runtime));
  }
  return traces;
}

function expectedOf(programs, mode) {
  const list = programs.map(({ oracle }) => oracle).join(',\n');
  const code = `${directiveOf(mode)} const c = 'c', $scopes = []; exports.programs = [${list}];`;
  return tracesOf(code, oracleRuntime, freeCell);
}

/** With or without a plugin, SWC renames `function a` to `a1` where it shadows another `a`. */
const RENAMED = new RegExp(`<(${NAMES.join('|')})\\d+/`, 'g');
const withSourceNames = (trace) => trace.map((event) => event.replace(RENAMED, '<$1/'));

/** The faults of one pipeline, on programs of one mode. */
async function faultsIn(pipeline, programs, expected, compile) {
  const { mode } = programs[0];
  let actual;
  try {
    const source = fileOf(
      programs.map(({ macro }) => macro),
      mode,
    );
    const filename = mode.file === 'module' ? 'generated.jsx' : 'generated.cjs';
    const options = { overridable: mode.overridable };
    actual = await tracesOf(compile(pipeline, source, { filename, options }), realRuntime);
    if (pipeline.startsWith('swc')) actual = actual.map(withSourceNames);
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

/** Shortens the tape of a faulty program, one choice at a time, while the fault stays. */
async function minimise(fault, compile = compileIn) {
  const { numbers, spans, macro } = fault.program;
  const widestFirst = spans.toSorted((a, b) => b[1] - b[0] - (a[1] - a[0]));
  const candidates = [
    ...widestFirst.map(([start, end]) => numbers.toSpliced(start, end - start, 0)),
    ...widestFirst.map(([start, end]) => numbers.toSpliced(start, end - start)),
    ...numbers.flatMap((_, at) => [numbers.with(at, 0), numbers.toSpliced(at, 2, 0)]),
  ];
  for (const candidate of candidates) {
    const program = generate(candidate);
    const applies = pipelinesFor(program.mode).includes(fault.pipeline);
    if (!applies || program.macro.length >= macro.length) continue;
    const expected = await expectedOf([program], program.mode);
    const [smaller] = await faultsIn(fault.pipeline, [program], expected, compile);
    if (smaller?.throws === fault.throws) return minimise(smaller, compile);
  }
  return fault;
}

function describeFault({ pipeline, program, problem }) {
  const source = program.macro.replace(/ +/g, ' ');
  return `${pipeline} ${JSON.stringify(program.mode)}\n${source}\n${problem}`;
}

/**
 * Yields `{ programs, events, faults }` for each batch. The same seed gives the same programs, of
 * which this takes the share of one `job`.
 */
async function* compare({ seed, runs, compile = compileIn, only = '', job = 0, jobs = 1 }) {
  const waiting = new Map();
  const check = async (programs) => {
    const expected = await expectedOf(programs, programs[0].mode);
    const faults = [];
    for (const pipeline of pipelinesFor(programs[0].mode)) {
      if (pipeline.startsWith(only))
        faults.push(...(await faultsIn(pipeline, programs, expected, compile)));
    }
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
      if (waiting.get(key).length < BATCH) continue;
      yield check(waiting.get(key));
      waiting.delete(key);
    }
  }
  for (const programs of waiting.values()) yield check(programs);
}

module.exports = { compare, compileIn, describeFault, minimise };
