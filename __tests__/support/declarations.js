// Checks TypeScript sources against the package's declarations, with stock tsc.
const fs = require('node:fs');
const path = require('node:path');
const { Project, root } = require('./project.js');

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
function readSources(folder = path.join(root, '__tests__/declarations')) {
  const read = (name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')];
  return Object.fromEntries(fs.readdirSync(folder).map(read));
}

/**
 * Compiles `{ name: text }` in one of `setUps`. Returns tsc's status and output, and the emitted
 * declarations by name. `typescript` is the folder of that package.
 */
function compileDeclarations(
  sources,
  { type, options, exclude = [] },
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

module.exports = { compileDeclarations, declarationsSuite, readSources, setUps };
