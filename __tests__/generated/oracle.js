// The language, as the engine can run it with no compiler. Sloppy-mode `with` cannot stand in a
// class or a module. So an injected name is an ordinary variable that holds a cell, and every read
// and write in the oracle's text goes through the cell that it finds, if any.

const { streaming } = require('./oracle-runtime.js');
const { GLOBALS } = require('./values.js');

class Cell {
  constructor(get, set, marks) {
    Object.defineProperty(this, 'value', { get, set });
    Object.assign(this, marks);
  }
}

const propertyCell = (object, key, marks) =>
  new Cell(
    () => object[key],
    (value) => void (object[key] = value),
    marks,
  );

const read = (held) => (held instanceof Cell ? held.value : held);

/** A cell for the variable that two closures read and write. */
function cell(get, set) {
  const write = (value) => (get() instanceof Cell ? void (get().value = value) : set(value));
  return new Cell(() => read(get()), write, { get });
}

/** The cell in which a chain of variables ends, unless it ends in a plain one. */
function origin(start) {
  try {
    let held = start;
    while (held instanceof Cell && held.get) held = held.get();
    return held instanceof Cell ? held : undefined;
  } catch {
    // A variable that is not initialised yet.
    return undefined;
  }
}

function check(scope, names) {
  if (!names.every((name) => name in scope)) throw new ReferenceError('A name is missing.');
}

/** An inferred name under wrappers: from the innermost scope that has it, or else a global. */
function lookUp(scopes, name) {
  for (const scope of scopes) if (scope && name in scope) return scope[name];
  if (typeof GLOBALS[name] !== 'function') throw new ReferenceError('A name is missing.');
  return GLOBALS[name];
}

function site(form, scope, written, inferable) {
  if (form !== 'inject.around') check(scope, written);
  const copy = () => Object.fromEntries([...written, ...inferable].map((key) => [key, scope[key]]));
  const values = form === 'inject' ? copy() : scope;
  const self = {
    scope,
    cell: (name) => propertyCell(values, name, { site: self }),
    infer(name, outer) {
      const { isFree, isInferred } = origin(outer) ?? {};
      if (form !== 'inject.around') return isFree ? self.cell(name) : outer;
      // Outside the bodies that this site wraps, the name stays what it was.
      const marks = { site: self, isInferred: true };
      return isFree || isInferred ? propertyCell(outer, 'value', marks) : outer;
    },
    /** In `run`: the wrapper's value, unless something between the site and here has the name. */
    take(given, name, outer) {
      check(given, written);
      return origin(outer)?.site === self ? given[name] : outer;
    },
    takeInferred(scopes, name, outer) {
      if (origin(outer)?.site !== self) return outer;
      return propertyCell({ value: lookUp(scopes, name) }, 'value', { isInferred: true });
    },
  };
  return self;
}

/** What only the oracle's text uses of `$`. */
const oracle = {
  cell,
  lookUp,
  read,
  site,
  streaming,
  cells: (object, keys) => Object.fromEntries(keys.map((key) => [key, propertyCell(object, key)])),
  sized: (fn, value) => Object.defineProperty(fn, 'length', { value }),
  copy: (to, from) => Object.defineProperties(to, Object.getOwnPropertyDescriptors(from)),
};

/** What a name holds that no scope of the file declares. */
const freeCell = (value) => propertyCell({ value }, 'value', { isFree: true });

module.exports = { freeCell, oracle };
