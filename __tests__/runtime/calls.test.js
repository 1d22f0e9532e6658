// No wrapper can find `parameters` among the keys of its call, however it is written.
import { callable, provide, compose, awaited } from '../../dist/runtime';

const call = () => ({ name: 'work', args: [1], this: undefined, parameters: { id: 1 } });
/** From its text, which Jest's transform would change. */
const written = (source) => (0, eval)(`(${source})`);

test.each([
  '(run, call) => call',
  '(run, call) => (call.name, call)',
  '(run, $call) => $call',
  '(run, c\\u0061ll) => call',
  '(run, call) => c\\u0061ll',
  '(run, call = {}) => call',
  '(run, /* the */ call) => call',
  '(run, { ...rest }) => rest',
  '(run, ...rest) => rest[0]',
  '(...all) => all[1]',
  '(run, call, copy = call) => copy',
  '(run, call) => eval("ca" + "ll")',
  '(run, call) => call.valueOf()',
  'function () { return arguments[1]; }',
  'function (run) { return arguments[1]; }',
  '((run, call) => call).bind(null)',
  'new Proxy((run) => run(), { apply: (_, __, all) => all[1] })',
  '({ ["a(b)"](run, call) { return call; } })["a(b)"]',
  'Object.freeze((run, call) => call)',
  'Object.assign((run, call) => call, { toString: () => "(run) => run()" })',
])('%s', (source) => {
  const wrapper = callable(written(source));
  for (let round = 0; round < 2; round++) {
    expect(Object.keys(wrapper(() => {}, call()))).toEqual(['name', 'args', 'this']);
  }
});

test.each([
  'run => run()',
  'async (run) => run()',
  '(run, call) => run({ id: call.parameters.id, size: call.args.length })',
  'function* logged(a,b){yield b.name;yield*a(b.scope)}',
])('%s cannot tell, and is called directly', (source) => {
  const wrapper = written(source);
  expect(callable(wrapper)).toBe(wrapper);
});

test("a function that has copied another's properties is not taken for it", async () => {
  const real = provide(() => ({ db: 'real' }));
  const copy = (run, call) => run({ db: Object.keys(call) });
  Object.defineProperties(copy, Object.getOwnPropertyDescriptors(real));
  const read = awaited(async ({ db }) => db);
  expect(await callable(copy)(read, call())).toEqual(['name', 'args', 'this']);
  expect(await compose(copy)(read, call())).toContain('scope');
});

test('a wrapper has to be a function', () => {
  expect(() => callable(undefined)).toThrow('a wrapper must be a function, not undefined');
});
