// What a function does with its parameters, from which the oracle starts each `run` with their values.
const { js } = require('./code.js');
const { cellOf } = require('./names.js');

class ParameterUses {
  /** The part of the body that is being made. -1 is the parameter list. */
  part = -1;
  assigned = new Set();
  captured = new Set();
  /** Those that a function outside `run` assigns to. */
  managed = new Set();
  /** Whether the function uses `arguments` or a parameter macro. */
  capturesAll = false;

  constructor({ wrappers, declarations }) {
    this.firstWrapped = wrappers.length > 0 ? 0 : 1;
    this.innermost = declarations;
  }

  note(cx, name, { assigns = false } = {}) {
    if (assigns && this.part >= this.firstWrapped) this.assigned.add(name);
    if (cx.uses === this || this.part >= this.innermost) return;
    this.captured.add(name);
    if (assigns) this.managed.add(name);
  }

  /** The oracle's `run`, which `make` builds around a function that encloses its code. */
  restarting(make) {
    const names = [...this.assigned].filter((name) => !this.managed.has(name));
    const restart = (code, name, index) =>
      this.capturesAll || this.captured.has(name)
        ? js`(${cellOf(name)}.value = $saved[${index}], ${code})`
        : js`((${name}) => ${code})($saved[${index}])`;
    const run = make((code) => names.reduce(restart, code));
    return js`(($saved) => ${run})([${names.map((name) => `$.read(${name})`)}])`;
  }
}

module.exports = { ParameterUses };
