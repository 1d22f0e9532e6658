import { DEEP, SHAPES } from './support/large-programs.js';
import { compileWith, describeError } from './support/pipelines.js';

function run(pipeline, source) {
  const module = {};
  const { code } = compileWith(pipeline, source, { filename: 'large.cjs' });
  new Function('require', 'module', code)(require, module);
  return module.exports;
}

describe.each(['swc-first/cjs', 'swc-last/cjs', 'standalone/cjs'])('%s', (pipeline) => {
  test.each([
    ['calls', 2000],
    ['names', 10_000],
    ['terms', 1000],
    ['branches', 500],
  ])('%s: %i', (shape, size) => {
    expect(run(pipeline, SHAPES[shape](size))).toBe(size);
  });
});

describe('SWC past its limit', () => {
  const compile = (source) => compileWith('swc-first/cjs', source, { filename: 'deep.jsx' });

  function outcome(source) {
    try {
      compile(source);
      return 'compiled';
    } catch (error) {
      return describeError(error)?.code ?? error.message;
    }
  }

  // The deepest program that is let through is the one nearest to a trap.
  test.each(Object.keys(DEEP))('%s compile up to the limit, and never trap', (name) => {
    let [fits, fails] = [20, 1600];
    expect(outcome(DEEP[name](fits))).toBe('compiled');
    while (fails - fits > 20) {
      const depth = (fits + fails) >> 1;
      const result = outcome(DEEP[name](depth));
      // SWC reads back at most 256 nested lists from any plugin, changed or not.
      expect(result).toMatch(/^compiled$|^too-deep$|DepthOverflow/);
      if (result === 'compiled') fits = depth;
      else fails = depth;
    }
  });

  test('the error is at the statement', () => {
    expect.assertions(1);
    try {
      compile(SHAPES.terms(2000));
    } catch (error) {
      expect(describeError(error)).toMatchObject({ code: 'too-deep', line: 4 });
    }
  });

  test('a statement that does not use the macro has no limit', () => {
    const deep = `module.exports += ${Array(3000).fill('one.a').join(' + ')};`;
    const source = `${SHAPES.branches(1).replace('inject.live(one,', "inject.live(one, ['a'],")}${deep}`;
    expect(run('swc-first/cjs', source)).toBe(3001);
  });
});
