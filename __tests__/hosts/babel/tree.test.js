// What the plugins after the macro find, for each program of the corpus.
import { transformSync, types } from '@babel/core';
import { readCases } from '../../support/corpus/cases';

const FILES = readCases()
  .filter(({ error }) => !error)
  .flatMap(({ id, files, settings }) =>
    Object.entries(files).map(([filename, source]) => ({ id, filename, source, settings })),
  );

/** Calls back as the next plugin would be, before any visitor has run. */
function afterMacro({ filename, source, settings }, options, look) {
  const syntax = [
    settings.decorators === 'legacy' ? 'decorators-legacy' : 'decorators',
    'decoratorAutoAccessors',
    /\.tsx?$/.test(filename) && 'typescript',
    filename.endsWith('x') && 'jsx',
  ];
  transformSync(source, {
    filename,
    configFile: false,
    browserslistConfigFile: false,
    code: false,
    sourceType: filename.endsWith('.cjs') ? 'script' : 'module',
    parserOpts: { plugins: syntax.filter(Boolean) },
    plugins: [
      [require.resolve('inject.macro/babel'), { ...options, ...settings.options }],
      { pre: ({ path }) => look(path) },
    ],
  });
}

test.each([{}, { overridable: true }])(
  'every node has a place in the source, with %j',
  (options) => {
    const lacking = [];
    let generated = 0;
    for (const file of FILES) {
      afterMacro(file, options, (program) =>
        types.traverseFast(program.node, ({ type, loc, start }) => {
          if (start === undefined) generated++;
          if (!(loc?.end.index <= file.source.length)) lacking.push(`${type} in ${file.id}`);
        }),
      );
    }
    expect(lacking).toEqual([]);
    expect(generated).toBeGreaterThan(10_000);
  },
);
