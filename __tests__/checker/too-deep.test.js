// Whichever step runs out of stack, the virtual file has the one error that says so.
const { optionsOf, virtualFileOf } = require('../../dist/checker/files.js');

const DEPTH = 20_000;

describe.each(['check', 'editor'])('for the %s', (purpose) => {
  test.each([
    ['a sum', `${'1 + '.repeat(DEPTH)}a`],
    ['arrays', `${'['.repeat(DEPTH)}a${']'.repeat(DEPTH)}`],
    ['chained calls', `a${'.b()'.repeat(DEPTH)}`],
    ['branches', `{ ${'if (a) {} else '.repeat(DEPTH)}{} }`],
    ['a type', `a as ${'A<'.repeat(DEPTH)}B${'>'.repeat(DEPTH)}`],
  ])('%s', (_, body) => {
    const source = `import inject from 'inject.macro';\ninject(scope, () => ${body});\n`;
    const { errors, text, mapping } = virtualFileOf(source, 'a.ts', optionsOf(undefined), purpose);
    expect(errors).toEqual([
      { start: 19, end: 33, message: expect.stringContaining('(too-deep)') },
    ]);
    expect(mapping.toVirtual(source.indexOf('scope'), 'after')).toEqual([text.indexOf('scope')]);
  });
});
