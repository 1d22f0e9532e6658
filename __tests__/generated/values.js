// The values that generated programs work on, and the record of what happens to them.
const { FREE } = require('./grammar/names.js');

const tagOf = (value) => value?.[Symbol.toStringTag] ?? '';

/** Describes a value without running any of its code. */
function show(value, depth = 2) {
  if (typeof value === 'function') return `${tagOf(value)}<${value.name}/${value.length}>`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Object.hasOwn(value, 'isGlobal')) return 'global';
  if (depth === 0 || tagOf(value)) return `[${tagOf(value)}]`;
  const held = (key) => Object.getOwnPropertyDescriptor(value, key).value;
  return `{${Object.keys(value).map((key) => `${key}:${show(held(key), depth - 1)}`)}}`;
}

/** The events of the program that is running. */
const trace = [];
const made = new Map();

/** A value that can be called, constructed and counted with. */
function value(id) {
  if (!made.has(id)) {
    const fn = function () {
      trace.push(`called ${id} on ${show(this, 0)}`);
    };
    const own = {
      name: { value: id },
      valueOf: { value: () => 10 },
      toString: { value: () => '10' },
    };
    made.set(id, Object.freeze(Object.defineProperties(fn, own)));
  }
  return made.get(id);
}

function values(id, names) {
  const scope = {};
  for (const name of names) scope[name] = value(`${name}.${id}`);
  return scope;
}

/** An object whose writes are events, and whose reads may be. */
function watched(id, { names, countsReads }) {
  const held = values(`@${id}`, names);
  return new Proxy(held, {
    get: (_, name) => (countsReads && trace.push(`get ${name}@${id}`), held[name]),
    set: (_, name, next) => trace.push(`set ${name}@${id} ${show((held[name] = next))}`),
  });
}

/** Another macro, as a function. Its result goes on with `concat`, and is a lazy thenable. */
function otherMacro(...given) {
  trace.push(`macro ${show(given, 3)}`);
  return Object.freeze({ concat: otherMacro, then: (resolve) => resolve(trace.push('awaited')) });
}
Object.freeze(Object.assign(otherMacro, { Tag: 'Tag' }));

/** What JSX calls. An element that is put in itself twice would double on each call. */
const element = (tag, ...rest) => `<${show(tag)} ${show(rest, 3).slice(0, 10_000)}>`;

/** What the realm of the programs has on its global object. */
const GLOBALS = {
  ...Object.fromEntries([...FREE, 'g'].map((name) => [name, value(`global ${name}`)])),
  w: 'primitive',
};

module.exports = { GLOBALS, element, otherMacro, show, tagOf, trace, value, values, watched };
