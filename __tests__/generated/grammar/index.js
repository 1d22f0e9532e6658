const { js } = require('./code.js');
const { functionBody } = require('./functions.js');
const { CONSTANT, FREE, UNDECLARED, VARIABLE, declare } = require('./names.js');
const { Tape } = require('./tape.js');
const { target } = require('./targets.js');

const DEPTH = 5;

/**
 * Makes a function of `($, a, B, _scope)` from a list of numbers. Its file declares `c`, and leaves
 * the free names undeclared.
 */
function generate(numbers) {
  const tape = new Tape(numbers);
  const file = tape.from(['strict', 'strict', 'sloppy', 'sloppy', 'module']);
  const mode = { file, overridable: tape.chance(3), decorators: tape.chance(3) };
  const parameters = ['a', 'B', '_scope'];
  let cx = {
    tape,
    depth: DEPTH,
    bindings: { c: CONSTANT },
    vars: [],
    labels: [],
    banned: [],
    running: [],
    strict: file !== 'sloppy',
    jsx: file === 'module',
    decorators: mode.decorators,
    overridable: mode.overridable,
  };
  cx = declare(declare(cx, FREE, UNDECLARED), parameters, VARIABLE);
  const body = tape.oneOf({
    'one target': [2, () => js`$.use(${target({ ...cx, depth: DEPTH - 1 }, { name: '' })});`],
    statements: [1, () => functionBody(cx, { parameters })],
  });
  mode.hoists = tape.features.has('function in a sloppy block');
  const code = js`function ($, ${parameters}) { ${body} $.log([${parameters}]); }`;
  return { ...code, mode, numbers, spans: tape.spans, features: tape.features };
}

module.exports = { generate };
