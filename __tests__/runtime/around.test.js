// What the runtime does for any wrapper, whatever its text.
import { around, compose, provide } from 'inject.macro/runtime';
import { compiled } from '../share/support.js';
import { Project } from '../support/project.js';

test('a wrapper is called as it is', () => {
  const wrapper = Object.freeze((run, call) => run(call));
  expect(around(wrapper)).toBe(wrapper);
});

test('a wrapper has to be a function', () => {
  expect(() => around(undefined)).toThrow('a wrapper must be a function, not undefined');
});

test("no function's text is read", async () => {
  const work = compiled(
    { compose, provide },
    `return async () => {
      const wrapper = compose(provide(() => ({ a: 1 })), (run, call) => run({ b: call.name }));
      return inject.around(wrapper, async function named() { return a + b; })();
    };`,
  );
  const toString = jest.spyOn(Function.prototype, 'toString');
  const result = work();
  expect(toString).not.toHaveBeenCalled();
  toString.mockRestore();
  expect(await result).toBe('1named');
});

test.each([
  ['alone', ''],
  ['beside share', 'share((run) => run());'],
  ['beside fakes', "await import('inject.macro/testing');"],
])('a wrapped function can stand in for any method of arrays, %s', (_, start) => {
  const project = new Project({
    'main.mjs': `import inject from 'inject.macro';
      import { compose, provide } from 'inject.macro/runtime';
      import { share } from 'inject.macro/share';
      ${start}
      const closing = provide(function* ({ own, defer }) {
        defer(() => {});
        yield { file: own({ [Symbol.dispose]() {} }) };
      });
      const [all, timed] = [compose(closing, (run) => run({ count: 1 })), (run) => run()];
      let calls = 0;
      for (const holder of [Array.prototype, Object.getPrototypeOf([].values())]) {
        const keys = Reflect.ownKeys(holder);
        for (let index = 0; index < keys.length; index++) {
          const real = holder[keys[index]];
          if (typeof real !== 'function' || keys[index] === 'constructor') continue;
          holder[keys[index]] = inject.around(timed, inject.around(all, function (first) {
            const { unused } = inject.around(closing);
            calls += file ? count : 0;
            return Reflect.apply(real, this, arguments);
          }));
          try { holder[keys[index]].call(holder === Array.prototype ? [1] : [].values(), () => 0); }
          finally { holder[keys[index]] = real; }
        }
      }
      console.log(calls);`,
  }).link();
  const calls = project.run(process.execPath, ['--import', 'inject.macro/register', 'main.mjs']);
  project.remove();
  expect(Number(calls)).toBeGreaterThan(35);
});
