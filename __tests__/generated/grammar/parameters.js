// What a function does with its parameters, from which the oracle starts each `run` with their values.
const { js } = require('./code.js');
const { cellOf } = require('./names.js');

class ParameterUses {
  /** The part of the body that is being made. -1 is the parameter list. */
  part = -1;
  assigned = new Set();
  captured = new Set();
  /** For each that an inner function assigns to, the first part with one. */
  managed = new Map();
  /** Whether the function uses `arguments` or a parameter macro. */
  capturesAll = false;

  constructor({ wrappers, declarations }) {
    this.firstWrapped = wrappers.length > 0 ? 0 : 1;
    this.innermost = declarations;
  }

  note(cx, name, { assigns = false } = {}) {
    if (assigns && this.part >= this.firstWrapped) this.assigned.add(name);
    if (cx.uses === this || this.part >= this.innermost) return;
    if (!assigns) this.captured.add(name);
    else if (!this.managed.has(name)) this.managed.set(name, this.part);
  }

  /** The oracle's `run`, for a wrapper in `part`. `make` builds it around a function that encloses its code. */
  restarting(part, make) {
    const names = [...this.assigned].filter((name) => !(this.managed.get(name) <= part));
    const restart = (code, name, index) =>
      this.capturesAll || this.captured.has(name)
        ? js`(${cellOf(name)}.value = $saved[${index}], ${code})`
        : js`((${name}) => ${code})($saved[${index}])`;
    const run = make((code) => names.reduce(restart, code));
    return js`(($saved) => ${run})([${names.map((name) => `$.read(${name})`)}])`;
  }
}

module.exports = { ParameterUses };
