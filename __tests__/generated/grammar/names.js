// What the grammar knows of the names in scope. It serves only to avoid compile errors: the oracle
// leaves it to the engine to say which variable a name means.
const { js, pair } = require('./code.js');

/** No file declares these at its top, so a call may infer them. */
const FREE = ['p', 'q'];
/** Few, so that they collide. `B` can be a JSX tag. `a` and `_scope` are respelt afterwards. */
const NAMES = ['a', 'B', 'c', '_scope', ...FREE];

/** Nothing declares these. As globals, `g` is a function, `u` is missing and `w` is a primitive. */
const RARE = ['g', 'u', 'w'];

const VARIABLE = { writable: true };
const CONSTANT = {};
const IMPORTED = {};
const HIDDEN = { hidden: true };
const UNDECLARED = { writable: true };

function declare(cx, names, binding) {
  if (names.length === 0) return cx;
  const bindings = { ...cx.bindings };
  for (const name of names) bindings[name] = binding;
  return { ...cx, bindings };
}

/** As `declare`, for a block's own names, which no `var` inside it may repeat. */
function declareLexical(cx, names, binding) {
  return { ...declare(cx, names, binding), vars: cx.vars.filter((name) => !names.includes(name)) };
}

/** The names that can stand here, with the injected ones often, and those that a wrapper may lack most. */
function usable(cx, writes = false) {
  return NAMES.flatMap((name) => {
    if (cx.banned.includes(name)) return [];
    const { hidden, around, writable, injected } = cx.bindings[name];
    if (hidden || (around && !cx.running.includes(around)) || (writes && !writable)) return [];
    return Array(around?.infers ? 8 : injected ? 3 : 1).fill(name);
  });
}

const cellOf = (name) => `$.cell(() => ${name}, ($v) => { ${name} = $v; })`;

function read(cx, name) {
  cx.bindings[name].parameterOf?.note(cx, name);
  return pair(name, `$.read(${name})`);
}

function place(cx, name) {
  cx.bindings[name].parameterOf?.note(cx, name, { assigns: true });
  return pair(name, js`${cellOf(name)}.value`);
}

module.exports = {
  CONSTANT,
  FREE,
  HIDDEN,
  IMPORTED,
  NAMES,
  RARE,
  UNDECLARED,
  VARIABLE,
  cellOf,
  declare,
  declareLexical,
  place,
  read,
  usable,
};
