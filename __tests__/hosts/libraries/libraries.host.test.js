// Library bundlers: the declarations and the behaviour of a library, beside the same one by hand.
import fs from 'node:fs';
import { Project } from '../../support/project.js';
import { installUnder, pathWithNode24 } from '../support/nodes.js';
import { copyInto } from '../support/projects.js';

let project, env;
beforeAll(() => {
  env = { PATH: pathWithNode24() };
  project = createProject(
    ...['tsdown@0.23', 'tsup@9.0', '@swc/core@1.16', 'unbuild@3.6', 'vite@8', 'unplugin-dts@1.1'],
    ...['@rslib/core@1.1', '@microsoft/api-extractor@7', 'rolldown@1', 'rolldown-plugin-dts@0.30'],
    ...['rollup@4', 'rollup-plugin-dts@6.5', '@rollup/plugin-typescript@12.4', 'tslib@2'],
    ...['vite-plugin-dts@4.5', 'vue@3', '@vitejs/plugin-vue@6', '@vue/language-core@3'],
    ...['webpack@5', 'webpack-cli@6', 'ts-loader@9', 'fork-ts-checker-webpack-plugin@9'],
    'rollup-plugin-typescript2@0.37',
    ...['typescript@5.9', 'typescript7@npm:typescript@7.1'],
  );
});
afterAll(() => project?.remove());

function createProject(...packages) {
  const created = new Project({ 'package.json': { name: 'lib', type: 'module' } });
  installUnder(env, copyInto(created, 'libraries'), ...packages);
  return created;
}

function attempt(command, settings) {
  fs.rmSync(project.path('dist'), { recursive: true, force: true });
  const [program, ...args] = command.split(' ');
  const PATH = `${project.path('node_modules/.bin')}:${env.PATH}`;
  return project.attempt(program, args, { env: { PATH, BUILD: JSON.stringify(settings) } });
}

/** Each declaration file without its comments, and what each entry does. */
function build(command, settings) {
  const { status, output } = attempt(command, settings);
  if (status !== 0) throw new Error(output);
  const results = {};
  for (const name of fs.readdirSync(project.path('dist'))) {
    if (/\.d\.[cm]?ts$/.test(name)) {
      results[name] = project.read(`dist/${name}`).replace(/^\/\/.*\n/gm, '');
    } else if (/^index\.[cm]?js$/.test(name)) {
      results[name] = JSON.parse(project.run('node', ['use.mjs', name], { env }));
    }
  }
  return results;
}

function expectAsByHand(command, settings = {}) {
  const built = build(command, { side: 'macro', ...settings });
  const stock = command.replace('inject-macro ', '');
  expect(built).toEqual(build(stock, { side: 'hand', ...settings }));
  return built;
}

const PORT = expect.stringContaining('const port: () => number');
const BOTH = { 'index.d.ts': PORT, 'index.d.cts': PORT };

describe('the plugin alone', () => {
  test.each([
    ['in its process', true],
    ['in a child process', { tsc: { parallel: true } }],
  ])('gives tsdown true types from TypeScript %s', (_, dts) => {
    expect(expectAsByHand('tsdown', { dts })).toMatchObject(BOTH);
  });

  test("gives tsdown true types from Vite's config", () => {
    const settings = { plugins: [], fromVite: 'vitest' };
    expect(build('tsdown', { side: 'macro', ...settings })).toEqual(
      build('tsdown', { side: 'hand' }),
    );
  });

  test('gives tsdown the written types under isolatedDeclarations', () => {
    const built = expectAsByHand('tsdown', {
      name: 'isolated',
      tsconfig: 'tsconfig.isolated.json',
    });
    expect(built['index.d.ts']).toContain('const double: (value: number) => string');
  });

  test('gives tsup true types', () => {
    expect(expectAsByHand('tsup', { dts: true })).toMatchObject(BOTH);
  });

  test('gives tsup true decorator metadata', () => {
    const built = expectAsByHand('tsup', { name: 'metadata', tsconfig: 'tsconfig.metadata.json' });
    expect(built['index.js'].metadata).toContainEqual(['design:paramtypes', 'Number', 'Store']);
  });
});

function expectStop(command, settings, place, fix = /Put `?inject-macro`? in front/) {
  const { status, output } = attempt(command, { side: 'macro', ...settings });
  expect(output).toContain(`inject.macro(lost-types): ${place}`);
  expect(output.replace(/\s*\n[ │]*/g, ' ')).toMatch(fix);
  expect(status).toBe(1);
}

const DTS = { plugin: 'rollup-plugin-dts' };
const TYPESCRIPT = { plugin: '@rollup/plugin-typescript' };
/** TypeScript alone reports nothing in it, and gives its export the type of an outer variable. */
const SHADOW = [{ name: 'shadow/index' }, 'macro/shadow/code.ts:5:51'];

describe.each([
  ['unbuild', {}],
  ['vite build', {}],
  ['vite build', { plugin: 'vite-plugin-dts' }],
  ['tsup', { experimentalDts: true, format: 'esm' }],
  ['rslib build', {}],
  ['rollup -c', DTS],
  ['rollup -c', TYPESCRIPT],
  ['rolldown -c', {}],
])('%s with %j', (command, settings) => {
  test('stops at a wrong type, in a file that only an import of types leads to', () => {
    const tsconfig = 'macro/shadow/tsconfig.json';
    expectStop(command, { ...settings, ...SHADOW[0], tsconfig }, SHADOW[1]);
  });

  test('gives true types with the command in front', () => {
    const built = expectAsByHand(`inject-macro ${command}`, settings);
    expect(Object.values(built)).toContainEqual(PORT);
  });
});

test.each([
  ['rollup -c', { plugin: 'rollup-plugin-typescript2' }],
  ['webpack', {}],
  ['webpack', { mode: 'write-dts' }],
])('%s with %j stops too, though it writes declarations in its own way', (command, settings) => {
  const tsconfig = 'macro/shadow/tsconfig.json';
  expectStop(command, { ...settings, ...SHADOW[0], tsconfig }, SHADOW[1]);
});

test('webpack is not stopped where TypeScript only checks', () => {
  const settings = { side: 'macro', ...SHADOW[0], tsconfig: 'macro/shadow/tsconfig.json' };
  expect(attempt('webpack', { ...settings, mode: 'readonly' })).toMatchObject({ status: 0 });
});

test.each([false, true])(
  'a config that lacks the plugin stops too, where its coming first is %s',
  (isFirst) =>
    expectStop('rollup -c rollup.apart.mjs', { name: 'port', isFirst }, 'macro/port.ts:5:50'),
);

test('the command gives true types to a config that lacks the plugin', () => {
  const built = expectAsByHand('inject-macro rollup -c rollup.apart.mjs', { name: 'port' });
  expect(built['index.d.ts']).toEqual(PORT);
});

test('a build stops at a file that the bundle of declarations leaves out', () => {
  expectStop('rollup -c', { name: 'outside/ports', ...DTS }, 'macro/port.ts:5:50');
});

test('a later build in one process, as of a watcher, is not stopped by a file that has gone', () => {
  project.write({
    'gone/old.ts': project.read('macro/shadow/code.ts'),
    'gone/new.ts': 'export const code = 1;',
    'gone/tsconfig.json': { extends: '../tsconfig.json', include: ['.'] },
    'gone.mjs': `import { rmSync } from 'node:fs';
      import inject from 'inject.macro/rollup';
      import { rollup } from 'rollup';
      import { dts } from 'rollup-plugin-dts';
      const build = (input) => rollup({ input, plugins: [inject(), dts({ tsconfig: 'gone/tsconfig.json' })] })
        .then(() => console.log('built'), ({ message }) => console.log(message.includes('lost-types')));
      await build('gone/old.ts');
      rmSync('gone/old.ts');
      await build('gone/new.ts');`,
  });
  expect(attempt('node gone.mjs', {}).stdout).toBe('true\nbuilt\n');
});

test('the ways that need no tool need no command', () => {
  const declarations = build('rollup -c', { side: 'macro', name: 'outside/alone', ...DTS });
  expect(declarations['alone.d.ts'].match(/^declare .*/gm)).toEqual([
    'declare const listen: () => number;',
    'declare const limit: () => number;',
    'declare function label(): string;',
    'declare function order(item: string): Record<string, unknown>;',
  ]);
});

test('a build that writes no declarations is not stopped, though it runs TypeScript', () => {
  // An incremental build makes declarations in memory, to see which files an edit has changed.
  const settings = { side: 'macro', ...SHADOW[0], tsconfig: 'macro/shadow/tsconfig.json' };
  const emit = { declaration: false, incremental: true, tsBuildInfoFile: project.path('state') };
  const run = () =>
    attempt('rollup -c', { ...settings, emit: { ...emit, outputToFilesystem: true } });
  expect(run()).toMatchObject({ status: 0 });
  project.write({ 'macro/shadow/code.ts': `${project.read('macro/shadow/code.ts')}\n` });
  expect(run()).toMatchObject({ status: 0 });
  expect(fs.readdirSync(project.path('dist'))).toEqual(['index.js']);
});

test("a build stops at a Vue component's name, unless it is declared or the command is in front", () => {
  const component = (declared) => ({
    'vue/Port.vue': `<script setup lang="ts">
      import inject from 'inject.macro';
      ${declared}
      const port = inject({ base: 8000 }, () => base);
      defineExpose({ port });
      </script>`,
  });
  project.write({
    ...component(''),
    'vue/tsconfig.json': { extends: '../tsconfig.json', include: ['*.vue'] },
    'vue.config.mjs': `import vue from '@vitejs/plugin-vue';
      import inject from 'inject.macro/vite';
      import dts from 'unplugin-dts/vite';
      export default {
        build: { lib: { entry: 'vue/Port.vue', formats: ['es'], fileName: 'port' } },
        plugins: [inject(), vue(), dts({ processor: 'vue', tsconfigPath: 'vue/tsconfig.json' })],
      };`,
  });
  const command = 'vite build -c vue.config.mjs';
  expectStop(command, {}, 'vue/Port.vue: ');
  expect(build(`inject-macro ${command}`, {})['Port.vue.d.ts']).toContain('port: () => number');
  project.write(component('declare const base: number;'));
  expect(build(command, {})['Port.vue.d.ts']).toContain('port: () => number');
});

test('a build stops at a wrong type if the command lacks the globals of the plugin', () => {
  const settings = { side: 'macro', name: 'outside/globals', ...DTS, globals: ['STAGE'] };
  expectStop('inject-macro rollup -c', settings, 'macro/outside/globals.ts:9:43', /--globals/);
  const built = build('inject-macro rollup -c --globals STAGE', settings);
  expect(built['globals.d.ts']).toContain('stage: () => string');
});

test('tsup warns if its configs differ in their globals', () => {
  const run = (...lists) => {
    project.write({
      'mixed.config.mjs': `import inject from 'inject.macro/esbuild';
        export default ${JSON.stringify(lists)}.map((globals, index) => ({
          entry: { [index]: 'macro/outside/globals.ts' },
          tsconfig: 'macro/tsconfig.json',
          dts: true,
          esbuildPlugins: [inject({ globals })],
        }));`,
    });
    return attempt('tsup --config mixed.config.mjs', {});
  };
  expect(run([], ['STAGE']).stderr).toContain('Run tsup once for each config');
  expect(run(['STAGE'], ['STAGE'])).toMatchObject({ status: 0, stderr: '' });
});

test('tsdown stops if it has loaded TypeScript for an earlier build', () => {
  expectStop('node twice.mjs', {}, 'macro/port.ts:5:50', /Turn off.*inject-macro tsc/);
});

test('a library that annotates its exports needs no command', () => {
  const built = build('unbuild', { side: 'macro', name: 'annotated' });
  expect(built['index.d.mts']).toEqual(PORT);
});

describe('on TypeScript 7', () => {
  beforeAll(() => {
    fs.renameSync(project.path('node_modules/typescript'), project.path('typescript5'));
    fs.renameSync(
      project.path('node_modules/typescript7'),
      project.path('node_modules/typescript'),
    );
  });

  test('the plugin alone gives tsdown true types', () => {
    expect(expectAsByHand('tsdown')).toMatchObject(BOTH);
  });

  test('tsdown follows references, to projects that are not built', () => {
    const [name, tsconfig] = ['solution/app/index', 'macro/solution/tsconfig.json'];
    const built = build('tsdown', { side: 'macro', name, tsconfig, format: 'esm' });
    expect(built['index.d.ts']).toEqual(PORT);
    expect(built['index.d.ts']).toContain('const ports: number[]');
  });

  test.each(['rolldown -c', 'inject-macro rolldown -c', 'inject-macro rslib build'])(
    '%s stops, and names `inject-macro tsc`',
    (command) => {
      const settings = { ...SHADOW[0], tsconfig: 'macro/shadow/tsconfig.json' };
      expectStop(command, settings, SHADOW[1], /Turn off.*inject-macro tsc/);
    },
  );

  test('tsdown gives true types to a package that has an older TypeScript of its own', () => {
    fs.mkdirSync(project.path('macro/node_modules'), { recursive: true });
    fs.renameSync(project.path('typescript5'), project.path('macro/node_modules/typescript'));
    const paths = { entry: 'index.ts', tsconfig: 'tsconfig.json', outDir: '../dist' };
    const settings = { side: 'macro', cwd: project.path('macro'), format: 'esm', clean: false };
    expect(build('tsdown', { ...settings, ...paths })['index.d.ts']).toEqual(PORT);
  });
});

describe('the CommonJS of an older tsdown', () => {
  const tsdown = (name) => `node node_modules/${name}/dist/run.mjs`;
  const TSGO = { format: 'cjs', dts: { tsgo: true } };

  beforeAll(() => {
    project.remove();
    project = createProject(
      ...['tsdown@0.15', 'tsdown21@npm:tsdown@0.21'],
      ...['typescript@5.9', '@typescript/native-preview'],
    );
  });

  test('has true types from the plugin alone, though 0.15 shows no config', () => {
    const built = expectAsByHand(tsdown('tsdown'), { format: 'cjs' });
    expect(built).toMatchObject({ 'index.d.cts': PORT });
  });

  test('has true types with `tsgo` in 0.21', () => {
    const inputOptions = { treeshake: false };
    expect(expectAsByHand(tsdown('tsdown21'), { ...TSGO, inputOptions })).toMatchObject({
      'index.d.cts': PORT,
    });
  });

  test('stops with `tsgo` in 0.15, where no command in front would help', () => {
    expectStop(tsdown('tsdown'), TSGO, 'macro/port.ts:5:50', /it\. Turn off/);
  });
});
