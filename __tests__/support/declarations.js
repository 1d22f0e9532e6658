// Checks TypeScript sources against the package's declarations, with stock tsc.
const fs = require('node:fs');
const path = require('node:path');
const { Project, root } = require('./project.js');

const FOLDER = path.join(root, '__tests__/declarations');

const setUps = [
  { name: 'ES modules', type: 'module', options: { module: 'nodenext' } },
  {
    name: 'CommonJS with legacy decorators',
    type: 'commonjs',
    options: { module: 'node16', experimentalDecorators: true },
  },
  {
    name: 'a bundler, without disposal in lib',
    type: 'module',
    options: { module: 'preserve', lib: ['es2020'], exactOptionalPropertyTypes: true },
    exclude: ['using.ts'],
  },
];

/** The files of a folder, as `{ name: text }`. */
function readSources(folder = FOLDER) {
  const files = fs.readdirSync(folder, { withFileTypes: true }).filter((each) => each.isFile());
  const read = ({ name }) => [name, fs.readFileSync(path.join(folder, name), 'utf8')];
  return Object.fromEntries(files.map(read));
}

/**
 * Compiles `{ name: text }` in one of `setUps`. Returns tsc's status and output, and the emitted
 * declarations by name. `typescript` is the folder of that package.
 */
function compileDeclarations(
  sources,
  { type, options, exclude = [], packages = [] },
  typescript = path.join(root, 'node_modules/typescript'),
) {
  const project = new Project({
    ...sources,
    'package.json': { type },
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        target: 'es2022',
        lib: ['es2022', 'esnext.disposable'],
        types: [],
        declaration: true,
        emitDeclarationOnly: true,
        outDir: 'out',
        ...options,
      },
      exclude,
    },
  });
  try {
    // A copy, since declarations may name a linked package's files by a path that no user has.
    for (const file of ['package.json', 'dist']) {
      fs.cpSync(path.join(root, file), project.path('node_modules/inject.macro', file), {
        recursive: true,
      });
    }
    for (const name of packages) {
      const link = project.path('node_modules', name);
      fs.mkdirSync(path.dirname(link), { recursive: true });
      fs.symlinkSync(path.join(root, 'node_modules', name), link, 'junction');
    }
    const tsc = path.join(typescript, 'bin/tsc');
    const { status, output } = project.attempt(process.execPath, [tsc]);
    const out = project.path('out');
    return { status, output, emitted: fs.existsSync(out) ? readSources(out) : {} };
  } finally {
    project.remove();
  }
}

/**
 * Defines a test for each set-up: `sources` compile with no error. `typescript` returns the folder
 * of another TypeScript than the checkout's, and `inspect` is given the emitted declarations.
 */
function declarationsSuite(sources, { typescript, inspect } = {}) {
  test.each(setUps.map((setUp) => [setUp.name, setUp]))('the types hold for %s', (_, setUp) => {
    const { status, output, emitted } = compileDeclarations(sources, setUp, typescript?.());
    expect({ status, output }).toEqual({ status: 0, output: '' });
    inspect?.(emitted);
  });
}

/** Defines the tests of all that is in `__tests__/declarations`. */
function currentDeclarationsSuite(typescript) {
  declarationsSuite(readSources(), {
    typescript,
    inspect(emitted) {
      expect(emitted['declaration-forms.d.ts']).toMatch(/const provided: Wrapper<\{\s+db: Db;/);
    },
  });

  test('the config entries fit their hosts, in ES modules and CommonJS', () => {
    const text = readSources(path.join(FOLDER, 'configs'))['configs.ts'];
    const { status, output } = compileDeclarations(
      { 'configs.mts': text, 'configs.cts': text },
      {
        options: { module: 'nodenext', skipLibCheck: true },
        packages: ['@types/babel__core', 'esbuild', 'eslint', 'typescript'],
      },
      typescript?.(),
    );
    expect({ status, output }).toEqual({ status: 0, output: '' });
  });
}

module.exports = {
  compileDeclarations,
  currentDeclarationsSuite,
  declarationsSuite,
  readSources,
  setUps,
};
