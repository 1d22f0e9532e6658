// Respells two of a program's names, in both of its texts, as names that compilers generate or look for.
const { pair } = require('./code.js');
const { NAMES } = require('./names.js');

const FOR_A = ['a', 'a', 'a', 'useA', 'useA', 'Card', 'mockA', 'm', 'list', 't0', '$'];
const FOR_SCOPE = [
  ...['_scope', '_scope', '_scope2', '_B', '_c', '_p', '_args', '_run', '_wrapper', '_key'],
  ...['_class', '_value', '_use', '_temp', 't1'],
];

/** The two names, and the harness, which makes way for a name `$`. */
const RESPELT = /(?<![\w$])(?:a|_scope|\$(?!\{))(?![\w$])/g;

/** Returns the names as the program has them, and what respells its code. */
function chooseSpelling(tape, place) {
  // A script holds the runtime's helpers in globals, and cannot know what other scripts declare.
  const others = place === 'scripts' ? FOR_SCOPE : [...FOR_SCOPE, '_checkNames'];
  const a = tape.from(FOR_A);
  const derived = a === 'useA' ? 'useA$' : `_${a}`;
  const spelt = { a, _scope: tape.chance(4) ? derived : tape.from(others), $: '$' };
  // Beside React's code, a top-level function of that name is taken for React Compiler's, and refused.
  if (spelt._scope === '_temp' && place !== 'function') spelt._scope = '_temp_';
  if (a === '$') spelt.$ = '$$';
  const respell = (text) => text.replace(RESPELT, (name) => spelt[name]);
  return {
    names: NAMES.map(respell),
    respell: ({ macro, oracle }) => pair(respell(macro), respell(oracle)),
  };
}

module.exports = { chooseSpelling };
