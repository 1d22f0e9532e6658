// Each library's files, and work for it. `load` gives the exports of one of those files.
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '../..');
const text = (name) => fs.readFileSync(path.join(root, name), 'utf8');
const installed = (name) => path.join(root, 'node_modules', name);

const TYPESCRIPT_FILES = [
  'src/analyze/walk.ts',
  'src/runtime/provide.ts',
  'src/runtime/macro-types.ts',
];

function messageOf(action) {
  try {
    return action();
  } catch (error) {
    return error.message;
  }
}

const formatting = (plugins, inputs) => ({
  files: ['standalone', ...plugins.map((name) => `plugins/${name}`)].map((name) =>
    installed(`prettier/${name}.js`),
  ),
  work: (prettier, ...loaded) =>
    Promise.all(
      inputs.map(([parser, name]) =>
        prettier.format(text(name).slice(0, 20_000), { parser, plugins: loaded, printWidth: 50 }),
      ),
    ),
});

const libraries = {
  '@babel/parser': {
    files: [installed('@babel/parser/lib/index.js')],
    work({ parse }) {
      const options = { sourceType: 'module', tokens: true };
      const typed = TYPESCRIPT_FILES.map((name) =>
        parse(text(name), { ...options, plugins: ['typescript'] }),
      );
      const tricky = [
        'class A<T> { @b static #c: ?T = <d e={`${f}`} {...g}>&amp;</d>; }',
        'label: for await (const { a = /b/u, ...c } of d) continue label;',
        'let a; let a;',
        'async (a, b) => { yield: await 1n ** -2 ?? c || d }',
      ];
      const plugins = ['flow', 'jsx', 'decorators', 'estree'];
      return [typed, tricky.map((code) => messageOf(() => parse(code, { ...options, plugins })))];
    },
  },

  'fast-check': {
    files: [installed('fast-check/lib/cjs/fast-check.js')],
    async work(fc) {
      const settings = { seed: 1, numRuns: 40 };
      const arbitraries = [
        fc.anything({ withMap: true, withSet: true, withBigInt: true, withTypedArray: true }),
        fc.json(),
        fc.double(),
        fc.emailAddress(),
        fc.uuid(),
        fc.stringMatching(/^[a-f]{2,5}(-\d+|x)?$/),
        fc.uniqueArray(fc.record({ id: fc.nat(), at: fc.date() }), { selector: ({ id }) => id }),
      ];
      const shrunk = ({ counterexample, numShrinks }) => [fc.stringify(counterexample), numShrinks];
      const isShort = (value) => fc.stringify(value).length < 12;
      const races = fc.asyncProperty(fc.scheduler(), async (scheduler) => {
        const order = [];
        for (const id of [1, 2, 3])
          scheduler.schedule(Promise.resolve(id)).then(() => order.push(id));
        await scheduler.waitAll();
        return order[0] !== 3;
      });
      return [
        arbitraries.map((each) => fc.stringify(fc.sample(each, settings))),
        arbitraries.map((each) => shrunk(fc.check(fc.property(each, isShort), settings))),
        shrunk(await fc.check(races, settings)),
      ];
    },
  },

  'prettier, for YAML': formatting(['yaml'], [['yaml', '__tests__/real-code/yaml-sample.txt']]),

  'prettier, for TypeScript and Markdown': formatting(
    ['babel', 'estree', 'markdown'],
    [...TYPESCRIPT_FILES.map((name) => ['babel-ts', name]), ['markdown', 'docs/linters.md']],
  ),

  typescript: {
    files: [installed('typescript/lib/typescript.js')],
    work(ts) {
      const compilerOptions = { target: 'es2015', module: 'commonjs', sourceMap: true };
      const emitted = TYPESCRIPT_FILES.map(
        (name) => ts.transpileModule(text(name), { compilerOptions }).outputText,
      );
      const options = { strict: true, noResolve: true, types: [], lib: ['lib.es5.d.ts'] };
      const program = ts.createProgram(
        TYPESCRIPT_FILES.map((name) => path.join(root, name)),
        options,
      );
      const errors = ts.getPreEmitDiagnostics(program);
      return [
        emitted,
        errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
      ];
    },
  },
};

module.exports = { libraries };
