import { types } from 'node:util';
import { compileWith } from '../support/pipelines';
import { Project } from '../support/project';
import { override } from '../../dist/testing';

const SOURCE = `
  import inject from 'inject.macro';
  export const read = inject({ a: 'a', b: 'b' }, () => a + b);
  export const count = inject({ n: 0 }, () => ++n);
  export const steps = inject({ a: 'a' }, function* () { for (;;) yield a; });`;

const compile = (pipeline, overridable = true) =>
  compileWith(pipeline, SOURCE, { options: { overridable } }).code;
const tick = () => new Promise((resolve) => setImmediate(resolve));

describe.each(['babel-plugin', 'swc-first'])('%s', (compiler) => {
  const code = () => compile(`${compiler}/cjs`);
  let read, count, steps;

  beforeEach(() => {
    const exports = {};
    new Function('exports', 'require', code())(exports, () => require('../../dist/runtime'));
    ({ read, count, steps } = exports);
  });

  test("returns the callback's result, and ends with it", () => {
    expect(override(read, { a: '1' }, read)).toBe('1b');
    expect(() => override(read, { a: '1' }, () => JSON.parse('{'))).toThrow('JSON');
    expect(read()).toBe('ab');
  });

  test('follows awaits and timers, and keeps overlapping callbacks apart', async () => {
    const later = () => new Promise((resolve) => setTimeout(() => resolve(tick().then(read))));
    const results = [override(read, { a: '1' }, later), override(read, { a: '2' }, later), later()];
    expect(await Promise.all(results)).toEqual(['1b', '2b', 'ab']);
  });

  describe('with a result that starts its work in then', () => {
    const query = (table) => ({
      table,
      where: () => query('filtered'),
      then: (resolve) => tick().then(() => resolve(`${table} ${read()}`)),
    });
    class Lazy extends Promise {
      then(...handlers) {
        return Promise.resolve(read()).then(...handlers);
      }
    }

    test('holds for that work, and not after it', async () => {
      const frozen = Object.freeze(query('all'));
      expect([await override(read, { a: '1' }, () => frozen), read()]).toEqual(['all 1b', 'ab']);
      expect(await frozen).toBe('all ab');
      expect(await override(read, { a: '1' }, () => new Lazy(() => {}))).toBe('1b');
      expect(await override(read, { a: '1' }, () => frozen).then(read)).toBe('ab');
    });

    test('keeps its members, and does not start it', async () => {
      const then = jest.fn();
      override(read, { a: '1' }, () => ({ then }));
      const result = override(read, { a: '1' }, () => query('all'));
      expect([result.table, await result.where()]).toEqual(['all', 'filtered 1b']);
      expect(then).not.toHaveBeenCalled();
    });

    test('gives a true promise for a promise, and keeps one that has members of its own', async () => {
      const result = override(read, { a: '1' }, () => Promise.resolve('value'));
      expect([types.isPromise(result), await result]).toEqual([true, 'value']);
      const promise = Object.assign(tick(), { abort() {} });
      expect(override(read, { a: '1' }, () => promise)).toBe(promise);
    });
  });

  test('stacks nested callbacks', () => {
    const seen = override(read, { a: '1', b: '1' }, () => [
      override(read, { b: '2' }, read),
      read(),
    ]);
    expect(seen).toEqual(['12', '11']);
  });

  test('takes undefined as a value', () => {
    expect(override(read, { a: undefined }, read)).toBe('undefinedb');
  });

  test('keeps writes to a replaced name out of the real value and out of the given object', () => {
    const values = { n: 10 };
    expect([count(), override(count, values, () => [count(), count()]), count()]).toEqual([
      1,
      [11, 12],
      2,
    ]);
    expect(values).toEqual({ n: 10 });
  });

  test('reaches a generator that is under way', () => {
    const running = steps();
    const next = () => running.next().value;
    expect([next(), override(steps, { a: '1' }, next), next()]).toEqual(['a', '1', 'a']);
  });

  test('without a callback, holds until restored, in any order', async () => {
    const first = override(read, { a: '1', b: '1' });
    const second = override(read, { b: '2' });
    expect(await tick().then(read)).toBe('12');
    first.restore();
    first.restore();
    expect(read()).toBe('a2');
    second[Symbol.dispose]();
    expect(read()).toBe('ab');
  });

  test('lets the later of a lasting and a scoped override win', () => {
    const lasting = override(read, { a: '1' });
    expect(override(read, { a: '2' }, read)).toBe('2b');
    lasting.restore();
    override(read, { a: '2' }, () => {
      const inner = override(read, { a: '3' });
      expect(read()).toBe('3b');
      inner.restore();
    });
  });

  test.each(['c', 'toString'])(
    'rejects the name %s, lists the real ones, and changes nothing',
    (name) => {
      expect(() => override(read, { a: '1', [name]: 1 })).toThrow(
        `does not inject "${name}". It injects "a", "b".`,
      );
      expect(read()).toBe('ab');
    },
  );

  test('rejects other mistakes', () => {
    expect(() => override(() => {}, {})).toThrow('{ overridable: true }');
    expect(() => override(() => {}, {})).toThrow(
      /takes what inject.*override\.wrapper.*override\.value/,
    );
    expect(() => override(undefined, {})).toThrow('{ overridable: true }');
    expect(() => override(read)).toThrow('needs an object of values');
    expect(() => override(read, () => {})).toThrow('needs an object of values');
    expect(() => override(read, {}, Promise.resolve())).toThrow('must be a function');
  });

  test('leaves no trace with the option off', () => {
    expect(compile(`${compiler}/esm`)).toContain('inject.macro/runtime');
    expect(compile(`${compiler}/esm`, false)).not.toMatch(/inject\.macro|overridable|expose/);
  });

  test('works across the ES module and CommonJS builds of the package', () => {
    const project = new Project({
      'code.mjs': compile(`${compiler}/esm`),
      'code.cjs': code(),
      'test.mjs': `
        import { createRequire } from 'node:module';
        import * as esmTesting from 'inject.macro/testing';
        import * as esm from './code.mjs';
        const require = createRequire(import.meta.url);
        const cjsTesting = require('inject.macro/testing');
        const cjs = require('./code.cjs');
        const later = (read) => async () => (await null, read());
        console.log(JSON.stringify([
          esmTesting.override === cjsTesting.override,
          await cjsTesting.override(esm.read, { a: '1' }, later(esm.read)),
          await esmTesting.override(cjs.read, { a: '2' }, later(cjs.read)),
          await esmTesting.override(cjs.read, { a: '3', b: '3' }, () =>
            cjsTesting.override(cjs.read, { b: '4' }, later(cjs.read))),
        ]));`,
    }).link();
    expect(JSON.parse(project.run(process.execPath, ['test.mjs']))).toEqual([
      false,
      '1b',
      '2b',
      '34',
    ]);
    project.remove();
  });
});
