// Checks the files in declarations/ with stock tsc. Each wrong use there is an expected error.
import fs from 'node:fs';
import path from 'node:path';
import { Project, root } from './support/project';

const folder = path.join(__dirname, 'declarations');
const sources = Object.fromEntries(
  fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name))]),
);

test.each([
  ['ES modules', 'module', { module: 'nodenext' }],
  [
    'CommonJS with legacy decorators',
    'commonjs',
    { module: 'node16', experimentalDecorators: true },
  ],
  [
    'a bundler, without disposal in lib',
    'module',
    { module: 'preserve', lib: ['es2020'], exactOptionalPropertyTypes: true },
  ],
])('the types hold for %s', (_, type, options) => {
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
      exclude: options.lib ? ['using.ts'] : [],
    },
  });
  // A copy, since declarations may name a linked package's files by a path that no user has.
  for (const file of ['package.json', 'dist']) {
    fs.cpSync(path.join(root, file), project.path('node_modules/inject.macro', file), {
      recursive: true,
    });
  }
  const { status, output } = project.attempt(process.execPath, [
    require.resolve('typescript/bin/tsc'),
  ]);
  expect({ status, output }).toEqual({ status: 0, output: '' });
  expect(project.read('out/declaration-forms.d.ts')).toMatch(
    /const provided: Wrapper<\{\s+db: Db;/,
  );
  project.remove();
});
