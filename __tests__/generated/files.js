// Puts programs of one mode into files, and runs those files once they are plain JavaScript.
const vm = require('node:vm');
const { createRealm, helpers, realm } = require('./realm.js');
const { traceOf } = require('./trace.js');
const { element, otherMacro, value } = require('./values.js');

const MACROS = 'parameters, assignParameters';

function headOf({ mode: { file, place }, names }, side) {
  const harness = place === 'function' ? '' : `{ ${names.includes('$') ? '$$' : '$'}, memo }`;
  if (file === 'module' && side === 'macro') {
    return `import inject, { ${MACROS} } from 'inject.macro';
            import { c } from 'other.macro';
            ${harness && `import ${harness} from 'harness';`}`;
  }
  const keyword = place === 'scripts' ? 'var' : 'const';
  const own = side === 'macro' ? `{ inject, ${MACROS} } = require('inject.macro')` : '$scopes = []';
  return `${file === 'sloppy' ? '' : "'use strict';"}
          ${keyword} ${own};
          ${keyword} { c } = require('other/macro');
          ${harness && `${keyword} ${harness} = require('harness');`}`;
}

/**
 * The texts of the files. Only functions come several at a time.
 *
 * @param {'macro' | 'oracle'} side
 */
function filesOf(programs, side) {
  const [{ mode, parts }] = programs;
  const head = headOf(programs[0], side);
  if (mode.place !== 'function') return parts.map((part) => `${head}\n${part[side]}`);
  const list = programs.map((program) => program.parts[0][side]).join(',\n');
  const isModule = mode.file === 'module' && side === 'macro';
  return [`${head}\n${isModule ? 'export const ' : 'exports.'}programs = [\n${list}\n];`];
}

function requireWith($) {
  const modules = { harness: { $, $$: $, memo: $?.memo }, 'inject.macro/runtime': helpers };
  return (name) => modules[name] ?? { c: otherMacro };
}

/** Returns the CommonJS file as a function, and what sets the free names, which are outside it. */
function enclose(code) {
  const file = `function (require, exports) {${code}\n}`;
  return vm.runInContext(
    `((h, p, q) => [${file}, (...next) => { [p, q] = next; }])`,
    realm,
  )(element);
}

/** Each returns a function of the harness for each program. `free` gives the free names' values. */
const STARTERS = {
  function([code], free) {
    const [load, reset] = enclose(code);
    const exports = {};
    load(requireWith(), exports);
    return exports.programs.map((program) => ($) => {
      reset(...free());
      program($, value('a'), value('B'), value('_scope'));
    });
  },
  file([code], free) {
    const [load, reset] = enclose(code);
    const start = ($) => {
      const exports = {};
      reset(...free());
      load(requireWith($), exports);
      if (exports.default) $.use(exports.default);
    };
    return [start];
  },
  scripts(codes, free) {
    const scripts = codes.map((code) => new vm.Script(code));
    const start = ($) => {
      const page = createRealm();
      const prepare = 'let require, p, q; (...next) => { [require, p, q] = next; }';
      vm.runInContext(prepare, page)(requireWith($), ...free());
      for (const script of scripts) $.attempt(() => script.runInContext(page));
    };
    return [start];
  },
};

/** What each program does. `hold` turns the value of a free name into what the variable holds. */
async function tracesOf(programs, codes, runtime, hold = (each) => each) {
  const starts = STARTERS[programs[0].mode.place](codes, () => [hold('p'), hold('q')]);
  const traces = [];
  for (const [index, start] of starts.entries())
    traces.push(await traceOf(start, programs[index], runtime));
  return traces;
}

module.exports = { filesOf, tracesOf };
