// Programs that a linter's fix breaks because it cannot see what a macro does, as corpus cases.
const IMPORTS = `
  import assert from 'node:assert/strict';
  import inject, { assignParameters, parameters } from 'inject.macro';`;

const programs = {
  guard: `
    const requireUser = () => 'refused';
    function remove() {
      const { user } = inject.around(requireUser);
      return 'removed';
    }
    assert.equal(remove(), 'refused');`,
  parameters: `
    const order = (item, size) => parameters();
    assert.deepEqual(order('tea', 'm'), { item: 'tea', size: 'm' });`,
  recursion: `
    function walk(steps, label) {
      return steps === 0 ? parameters() : walk(steps - 1, label);
    }
    assert.deepEqual(walk(1, 'home'), { steps: 0, label: 'home' });`,
  receiver: `
    const point = { move: function (x) { assignParameters(); } };
    point.move(1);
    assert.equal(point.x, 1);`,
  target: `
    const owner = { who: inject.around((_run, call) => call.this, function () {}) };
    assert.equal(owner.who(), owner);`,
  private: `
    class Secret {
      #key;
      constructor(key) { assignParameters(); }
    }
    assert.deepEqual(Object.keys(new Secret(1)), []);`,
  dependency: `
    const seen = [];
    globalThis.React = { useEffect: (_effect, dependencies) => seen.push(dependencies) };
    const Greeting = inject.around((run) => run({ user: 'Ada' }), () => {
      React.useEffect(() => console.log(user), [user]);
    });
    Greeting();
    assert.deepEqual(seen, [['Ada']]);`,
  globals: `
    const fake = () => 'fake';
    const scope = {
      Array: fake,
      Math: { pow: fake },
      Object: { prototype: { hasOwnProperty: fake } },
      RegExp: fake,
      isFinite: fake,
      isNaN: fake,
      parseInt: fake,
    };
    const results = inject(scope, ['Array', 'Math', 'Object', 'RegExp', 'isFinite', 'isNaN', 'parseInt'], (a) => [
      Array(1, 2),
      Math.pow(a, 2),
      Object.prototype.hasOwnProperty.call(a, 'b'),
      RegExp('a'),
      isFinite(a),
      isNaN(a),
      parseInt('11', 2),
    ])(1);
    assert.deepEqual(new Set(results), new Set(['fake']));`,
  builtins: `
    class Short { length = 1; size = 2; *[Symbol.iterator]() {} }
    const scope = { Boolean: () => false, NaN: 1, Set: Short };
    const results = inject(scope, ['Boolean', 'NaN', 'Set'], (a) => [
      Boolean(a) ? 'yes' : 'no',
      a === NaN,
      [...new Set(a)].length,
    ])(1);
    assert.deepEqual(results, ['no', true, 0]);`,
  promise: `
    const all = inject({ Promise: { all: () => 'fake' } }, async (one) => await Promise.all([one]));
    all(1).then((result) => assert.equal(result, 'fake'));`,
  spread: `
    const a = 'outer';
    assert.equal(inject({ ...{ a: 'key' } }, () => a)(), 'outer');`,
  alias: `
    const owner = {
      both() {
        const self = this;
        return [self, inject({ self: 1 }, () => self)()];
      },
    };
    assert.deepEqual(owner.both(), [owner, 1]);`,
  computed: `
    const a = 'outer';
    assert.equal(inject({ ['a']: 'key' }, () => a)(), 'outer');`,
};

const atRisk = Object.entries(programs).map(([name, program]) => ({
  id: `at-risk/${name}/exec.js`,
  entry: 'exec.js',
  files: { 'exec.js': IMPORTS + program },
  settings: {},
}));

module.exports = { atRisk };
