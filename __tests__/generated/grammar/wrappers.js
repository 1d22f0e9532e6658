// Describes a wrapper as data, from which `../wrappers.js` makes it.
module.exports = { wrapperOf };

const { js, quote } = require('./code.js');
const { expression } = require('./expressions.js');
const { FREE, NAMES, RARE } = require('./names.js');

/** Takes `{ label: weight }`, and returns a label. */
function pick(tape, weights) {
  const choices = Object.entries(weights).map(([label, weight]) => [label, [weight, () => label]]);
  return tape.oneOf(Object.fromEntries(choices));
}

/** The names in its scope. None at all means `run()`. */
function supplies({ tape }, { mayLack }) {
  const some = () => {
    // Stacked wrappers have to differ, also where the tape has run out.
    const bits = tape.below(64) ^ (Math.imul(tape.fresh(), 0x9e3779b1) >>> 26);
    return [...RARE, ...FREE, 'a'].filter((_, index) => (bits >> index) & 1);
  };
  return tape.oneOf({
    'some names': [mayLack && 4, some],
    'every name': [2, () => [...NAMES, ...RARE]],
    'no scope': [mayLack, () => undefined],
  });
}

function setupOf(cx, needs) {
  const { tape } = cx;
  const setup = pick(tape, {
    'set-up that returns': 3,
    'set-up that yields': 8,
    'set-up that swallows': 2,
    'set-up that throws': 1,
    'set-up that fails after its yield': 2,
    'set-up with no yield': 1,
    'set-up with two yields': 1,
  });
  const waits = pick(tape, {
    'no waiting': 2,
    'async set-up': needs.mayWait && 3,
  });
  return { setup, waits: waits === 'async set-up', names: supplies(cx, needs) };
}

function describe(cx, needs, depth, isFake = false) {
  const { tape } = cx;
  const inner = (more) => describe(cx, { ...needs, ...more }, depth - 1);
  const byHand = () => ({
    runs: tape.from(['once', 'once', 'once', 'twice', 'twice', 'never']),
    names: supplies(cx, needs),
  });
  const parts = () => {
    const others = Array.from({ length: 1 + tape.below(2) }, () => inner({ mayLack: true }));
    return others.toSpliced(tape.below(others.length + 1), 0, inner());
  };
  return tape.oneOf({
    'wrapper by hand': [8, byHand],
    provide: [needs.mayWait ? 12 : 3, () => setupOf(cx, needs)],
    compose: [depth > 0 && (needs.mayWait ? 6 : 2), () => ({ parts: parts() })],
    // A fake is not faked again, but its parts are.
    'override.wrapper': [
      cx.overridable && !isFake && 2,
      () => ({ fake: describe(cx, needs, depth - 1, true) }),
    ],
    'override.value': [cx.overridable && 2, () => ({ ...byHand(), fakesValues: true })],
  });
}

/**
 * @param {object} [needs]
 * @param {boolean} [needs.mayLack] Whether its scope may lack names.
 * @param {boolean} [needs.mayWait] Whether it is only for async functions and async generators.
 */
function wrapperOf(cx, needs = {}) {
  const { tape } = cx;
  // As one string, it costs the compilers next to nothing.
  const description = `'${quote(describe(cx, needs, 2))}'`;
  const extra = tape.chance(4) ? js`, ${expression(cx)}` : '';
  return js`$.wrapper(${description}, ${tape.fresh()}${extra})`;
}
