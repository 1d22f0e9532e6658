const { js } = require('./code.js');
const { functionBody } = require('./functions.js');
const { FREE, IMPORTED, UNDECLARED, VARIABLE, declare } = require('./names.js');
const { chooseSpelling } = require('./spelling.js');
const { Tape } = require('./tape.js');
const { target } = require('./targets.js');
const { topLevel } = require('./top-level.js');

const DEPTH = 5;

/** A function of `($, a, B, _scope)`, which shares its file with many others. */
function oneFunction(outer) {
  const parameters = ['a', 'B', '_scope'];
  const cx = declare(outer, parameters, VARIABLE);
  const body = cx.tape.oneOf({
    'one target': [2, () => js`$.use(${target({ ...cx, depth: DEPTH - 1 }, { name: '' })});`],
    statements: [1, () => functionBody(cx, { parameters })],
  });
  return js`function ($, ${parameters}) { ${body} $.log([${parameters}]); }`;
}

const PARTS = {
  function: (cx) => [oneFunction(cx)],
  file: (cx) => [topLevel(cx)[0]],
  scripts(cx) {
    const [first, taken] = topLevel(cx);
    return [first, topLevel(cx, taken)[0]];
  },
};

/**
 * Makes a program from a list of numbers. Its `parts` are a function, the top level of a file, or
 * those of two classic scripts, as `mode.place` says. Its file imports `c`, and leaves the free names
 * undeclared.
 */
function generate(numbers) {
  const tape = new Tape(numbers);
  const file = tape.from(['strict', 'strict', 'sloppy', 'sloppy', 'module', 'module']);
  const [overridable, decorators, minified] = [tape.chance(3), tape.chance(3), tape.chance(4)];
  const rarer = file === 'module' ? Array(6).fill('file') : ['file', 'scripts'];
  const place = tape.from([...Array(14).fill('function'), ...rarer]);
  const { names, respell } = chooseSpelling(tape, place);
  const start = {
    tape,
    depth: DEPTH,
    bindings: { c: IMPORTED },
    vars: [],
    labels: [],
    banned: [],
    running: [],
    strict: file !== 'sloppy',
    mayHoist: file === 'sloppy',
    isModule: file === 'module',
    jsx: file === 'module',
    usesMacro: tape.chance(4),
    decorators,
    overridable,
  };
  const parts = PARTS[place](declare(start, FREE, UNDECLARED));
  const { features, spans } = tape;
  const hoists = features.has('function in a sloppy block');
  return {
    parts: parts.map(respell),
    mode: { place, file, overridable, decorators, minified, hoists },
    names,
    // How often a live name is read inside another macro is not specified.
    countsReads: !features.has('other macro'),
    numbers,
    spans,
    features,
  };
}

module.exports = { generate };
