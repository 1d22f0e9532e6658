// Seeded TypeScript projects, each with the macro and by hand, and the steps that are taken on them.
// A file that uses the macro has a name that starts with `macro`, and the same lines in both forms.
const path = require('node:path');
const fc = require('fast-check');

const sometimes = fc.constantFrom(false, false, true);
const flags = (names) => Object.fromEntries(names.split(' ').map((name) => [name, sometimes]));

const EDITS = 'none value value type error error mend syntax rename remove handWritten dependency';

exports.plans = fc.record({
  layout: fc.constantFrom('single', 'single', 'references', 'workspace', 'dual'),
  outDir: fc.constantFrom('dist', 'dist', 'none', 'linked', 'absolute'),
  maps: fc.constantFrom('none', 'files', 'files', 'inline', 'rooted'),
  type: fc.constantFrom('module', 'commonjs'),
  has: fc.record(
    flags('outside paths json allowJs global decorators untyped declarationDir store'),
  ),
  options: fc.record(flags('declaration noEmitOnError incremental emitBOM removeComments')),
  steps: fc.array(
    fc.record({
      edit: fc.constantFrom(...EDITS.split(' ')),
      inApp: fc.boolean(),
      command: fc.constantFrom(
        'build',
        'build',
        'build',
        'pretty',
        'check',
        'project',
        'flags',
        'cased',
      ),
    }),
    { minLength: 2, maxLength: 4, size: 'max' },
  ),
});

/** `state` is what the edits have made of one package. */
function macroFile({ has }, state, byHand) {
  const pick = (macro, hand) => (byHand ? hand : macro);
  const { value, isText, error } = state;
  const result = `base + ${has.global ? 'Level.High' : 1}${isText ? " + ''" : ''}`;
  const method = `size(store: Store, when: Stamp): number { return`;
  return [
    pick("import inject from 'inject.macro';", ''),
    "import { Store, mark } from './plain.js';",
    'export const made =',
    pick(`inject({ base: ${value} }, () =>`, '((base) => () =>'),
    // On a line of its own, since --pretty prints the line of an error.
    result,
    `)${pick('', `(${value})`)};`,
    'export const store = new Store();',
    ...(has.decorators
      ? [
          'export class Sized {',
          pick('@mark @inject({ n: 2 })', '@mark'),
          `${method} ${pick('n', '2')}; }`,
          '}',
        ]
      : []),
    error === 'type' ? 'export const wrong: string = 1;' : '',
  ].join('\n');
}

const PLAIN = `export class Store { private secret = 1; }
export const seen: string[] = [];
export const mark = (..._: unknown[]): void => {};
Object.assign(Reflect, { metadata: (_: string, value: any) => () => void seen.push([value].flat().map((each) => each?.name).join()) });`;

const stored = (name) => `node_modules/.pnpm/${name}/node_modules/${name}`;

/** Two packages as pnpm lays them out. A declaration has to name the one that no source imports. */
const STORE = {
  files: Object.entries({
    maker: "import type { Thing } from 'things'; export function make(): Thing;",
    things: 'export interface Thing { size: 1 }',
  }).flatMap(([name, types]) => [
    [`${stored(name)}/package.json`, { name, version: '1.0.0' }],
    [`${stored(name)}/index.d.ts`, types],
    [`${stored(name)}/index.js`, 'exports.make = () => {};'],
  ]),
  links: [
    ['node_modules/maker', stored('maker')],
    ['node_modules/things', stored('things')],
    ['node_modules/.pnpm/maker/node_modules/things', stored('things')],
  ],
};

function packageFiles(plan, name, state, byHand, root) {
  const { layout, outDir, maps, has, options, type } = plan;
  const usesLib = name === 'app' && ['references', 'workspace'].includes(layout);
  const declares = options.declaration || name === 'lib';
  const out = { dist: 'dist', linked: 'dist', absolute: `${root}/${name}/dist` }[outDir];
  const compilerOptions = {
    ...{ strict: true, module: 'node20', lib: ['es2022'], types: [], skipLibCheck: true },
    ...Object.fromEntries(Object.entries(options).filter(([, isOn]) => isOn)),
    ...(name === 'lib' && { composite: true }),
    ...(out && { outDir: out, rootDir: has.json ? '.' : 'src' }),
    ...(declares &&
      has.declarationDir &&
      !usesLib &&
      name === 'app' && { declarationDir: 'types', rootDir: has.json ? '.' : 'src' }),
    ...(maps !== 'none' && { [maps === 'inline' ? 'inlineSourceMap' : 'sourceMap']: true }),
    ...(maps !== 'none' && declares && { declarationMap: true }),
    ...(maps === 'rooted' && { sourceRoot: '/sources' }),
    ...(has.paths && { paths: { '@own/*': ['./src/*'] } }),
    ...(has.allowJs && out && { allowJs: true }),
    ...(has.decorators && { experimentalDecorators: true, emitDecoratorMetadata: true }),
  };
  const libPath = out ? `./dist/${has.json ? 'src/' : ''}` : './src/';
  const main = [
    `import { made, store } from './${state.name}.js';`,
    "import { seen, type Store } from './plain.js';",
    'export const result: [number, Store, string[]] = [made(), store, seen];',
    'export { made, store };',
    has.paths && "export type { Store as Own } from '@own/plain.js';",
    has.json &&
      `import manifest from '../package.json'${type === 'module' ? " with { type: 'json' }" : ''}; export const title = manifest.name;`,
    compilerOptions.allowJs && "export * from './script.js';",
    // Both projects of a dual build would write its output, and TypeScript 7 runs them at once.
    has.outside &&
      layout !== 'dual' &&
      name === 'app' &&
      "export * from '../../shared/macro-util.js';",
    state.error === 'syntax' && 'export const broken = ;',
    has.store &&
      "import { make } from 'maker'; export type Making = typeof make; export const thing = (null as Making | null)?.();",
    has.untyped && "import 'effect/index.js';",
    usesLib &&
      `import * as lib from '${layout === 'workspace' ? 'lib' : '../../lib/src/main.js'}'; export const far: number = lib.made();`,
    usesLib &&
      "import type { Store as Far } from '../../lib/src/plain.js'; export const same: Far = lib.store;",
  ];
  const include = ['src', ...(has.json ? ['package.json'] : [])];
  const files = {
    'package.json': {
      name,
      type,
      exports: `${libPath}main.js`,
      dependencies: { maker: '1', things: '1' },
    },
    'tsconfig.json': {
      compilerOptions: { ...compilerOptions, ...(has.json && { resolveJsonModule: true }) },
      include,
      ...(usesLib && { references: [{ path: '../lib' }] }),
    },
    ...(layout === 'dual' && {
      'tsconfig.cjs.json': {
        extends: './tsconfig.json',
        compilerOptions: {
          module: 'commonjs',
          outDir: 'dist/cjs',
          rootDir: has.json ? '.' : 'src',
        },
      },
    }),
    'src/main.ts': main.filter(Boolean).join('\n'),
    'src/plain.ts': PLAIN,
    'src/global.ts': `export {};\ndeclare global { ${name === 'app' && usesLib ? '' : 'const enum Level { High = 7 } interface Stamp extends Date {}'} }`,
    ...(usesLib && { 'src/uses.ts': "import '../../lib/src/global.js';" }),
    ...(compilerOptions.allowJs && { 'src/script.js': 'export const scripted = 1;' }),
    ...(!state.isRemoved && { [`src/${state.name}.ts`]: macroFile(plan, state, byHand) }),
  };
  return Object.entries(files).map(([file, content]) => [`${name}/${file}`, content]);
}

/** One project as it is edited. */
exports.Workspace = class Workspace {
  isHandWritten = false;
  hasDependency = true;

  constructor(plan) {
    this.plan = plan;
    this.steps = plan.steps;
    const names = ['references', 'workspace'].includes(plan.layout) ? ['lib', 'app'] : ['app'];
    this.packages = Object.fromEntries(names.map((name) => [name, { name: 'macro', value: 1 }]));
  }

  /** Takes a source or an output. */
  usesMacro(file) {
    return path.basename(file).startsWith('macro');
  }

  /** Each link's place, and its target. */
  links() {
    const { layout, outDir, has } = this.plan;
    const outputs = Object.keys(this.packages).map((name) => [`${name}/dist`, `built/${name}`]);
    return [
      ...(layout === 'workspace' ? [['node_modules/lib', 'lib']] : []),
      ...(outDir === 'linked' ? outputs : []),
      ...(has.store ? STORE.links : []),
    ];
  }

  files(byHand, root) {
    const util = byHand
      ? '\nexport const util =\n((k) => () => k)(3);'
      : "import inject from 'inject.macro';\nexport const util =\ninject({ k: 3 }, () => k);";
    return Object.fromEntries([
      ['package.json', { type: this.plan.type }],
      this.isHandWritten ? ['shared/macro-util.js', '// By hand.'] : ['shared/macro-util.ts', util],
      ...(this.plan.has.store ? STORE.files : []),
      ...(this.hasDependency ? [['node_modules/effect/index.js', '']] : []),
      ...Object.entries(this.packages).flatMap(([name, state]) =>
        packageFiles(this.plan, name, state, byHand, root),
      ),
    ]);
  }

  edit({ edit, inApp }) {
    const state = (inApp ? undefined : this.packages.lib) ?? this.packages.app;
    const actions = {
      none() {},
      value: () => state.value++,
      type: () => (state.isText = !state.isText),
      error: () => (state.error = 'type'),
      syntax: () => (state.error = 'syntax'),
      mend: () => Object.assign(state, { error: undefined, isText: false, isRemoved: false }),
      rename: () => (state.name += '2'),
      remove: () => (state.isRemoved = true),
      handWritten: () => (this.isHandWritten = true),
      dependency: () => (this.hasDependency = !this.hasDependency),
    };
    actions[edit]();
  }

  /** Our arguments and tsc's, in the folder `app`. */
  commandOf({ command }) {
    const { layout } = this.plan;
    const build = { single: [], dual: ['-b', '.', 'tsconfig.cjs.json'] }[layout] ?? ['-b'];
    // tsc has no check of references from their sources.
    if (command === 'check' && !this.packages.lib) {
      return [['check'], ['--noEmit', '--incremental', 'false']];
    }
    const args =
      {
        // TypeScript 7 sums up a file that two projects share twice, in no fixed order.
        pretty: [...(layout === 'dual' ? [] : build), '--pretty'],
        project: ['-p', '../app/tsconfig.json'],
        cased: [...build.slice(0, 1), ...(build.length > 0 ? [] : ['-p']), '../APP'],
        flags:
          build.length > 0
            ? [...build, '--force', '--declaration']
            : ['--outDir', '../other', '--rootDir', '..', '-t', 'es2017'],
      }[command] ?? build;
    return [['tsc', ...args], args];
  }
};
