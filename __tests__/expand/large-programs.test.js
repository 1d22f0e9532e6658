import { DEEP, SHAPES } from '../support/large-programs.js';
import { compileWith, describeError } from '../support/pipelines.js';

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
    expect(outcome(DEEP[name](20))).toBe('compiled');
    // SWC itself crashes on 2,000 nested objects.
    let [depth, result] = [name === 'objects' ? 800 : 2010, 'too-deep'];
    expect(outcome(DEEP[name](depth))).toBe(result);
    // From above, because a refusal is quick.
    while (result === 'too-deep') {
      depth = Math.floor(depth * 0.95);
      result = outcome(DEEP[name](depth));
    }
    // SWC reads back at most 256 nested lists from any plugin, changed or not.
    expect(result).toMatch(/^compiled$|DepthOverflow/);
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
