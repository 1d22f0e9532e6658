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
    ...['vue@3', '@vitejs/plugin-vue@6', '@vue/language-core@3'],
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
const APP = 'macro/solution/tsconfig.app.json';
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

describe.each(['unbuild', 'vite build'])('%s', (command) => {
  test('stops at an `any`, and names a step that gives true types', () => {
    const { status, output } = attempt(command, { side: 'macro' });
    expect(output).toMatch(/lost-types.*any.*put `?inject-macro`? in front/);
    expect(status).toBe(1);
    expect(Object.values(expectAsByHand(`inject-macro ${command}`))).toContainEqual(PORT);
  });
});

test.each([
  ['tsup', { experimentalDts: true, format: 'esm' }],
  ['rslib build', {}],
  ['rollup -c', { plugin: 'rollup-plugin-dts' }],
  ['rollup -c', { plugin: '@rollup/plugin-typescript' }],
  ['rolldown -c', {}],
])('inject-macro %s gives true types with %j', (command, settings) => {
  expect(Object.values(expectAsByHand(`inject-macro ${command}`, settings))).toContainEqual(PORT);
});

test('a build stops at the `unknown` of parameters(), in a project that is only referred to', () => {
  const settings = { side: 'macro', name: 'solution/app/parameters', tsconfig: APP };
  const { status, output } = attempt('vite build', settings);
  expect(output).toMatch(/lost-types.*Record<string, unknown>/);
  expect(status).toBe(1);
});

test('a build fails at an `any` from a later config that lacks the plugin', () => {
  const [command, settings] = ['rollup -c rollup.apart.mjs', { name: 'port' }];
  const { status, output } = attempt(command, { side: 'macro', ...settings });
  expect(output).toMatch(/lost-types.*any.*put `inject-macro` in front/);
  expect(status).toBe(1);
  expect(expectAsByHand(`inject-macro ${command}`, settings)['index.d.ts']).toEqual(PORT);
});

describe('the check at the end of a Rollup command', () => {
  const SOURCE = `import inject from 'inject.macro';
    export const load = inject({ base: 8000 }, () => ({ data: base }));`;
  const config = (builds) => `import fs from 'node:fs';
    import inject from 'inject.macro/rollup';
    import { dts } from 'rollup-plugin-dts';
    const script = (name, dir, ...others) =>
      ({ input: name + '/index.ts', output: { dir }, plugins: [inject(), ...others] });
    export default ${builds};`;
  const run = (builds) => {
    project.write({ 'end.config.mjs': config(builds) });
    return attempt('rollup -c end.config.mjs', {});
  };
  beforeAll(() => {
    const tsconfig = { compilerOptions: { module: 'preserve', target: 'esnext', types: [] } };
    for (const name of ['load', 'save']) {
      project.write({
        [`${name}/index.ts`]: SOURCE.replace('load', name),
        [`${name}/tsconfig.json`]: tsconfig,
      });
    }
  });

  test('follows no link in the output', () => {
    fs.mkdirSync(project.path('linked'));
    for (const name of 'abc') fs.symlinkSync('.', project.path('linked', name));
    expect(run("script('load', 'linked')")).toMatchObject({ status: 0 });
  });

  test('lets an `any` pass that belongs to another declaration', () => {
    const text = JSON.stringify('export interface Raw {\n    data: any;\n}\n');
    const copy = `{ name: 'copy', writeBundle: () => fs.writeFileSync('dist/raw.d.ts', ${text}) }`;
    expect(run(`script('load', 'dist', ${copy})`)).toMatchObject({ status: 0 });
  });

  test('asks each project that shares an output', () => {
    const types = `{ input: 'save/index.ts', output: { dir: 'dist' }, plugins: [dts()] }`;
    const { status, output } = run(`[script('load', 'dist'), script('save', './dist'), ${types}]`);
    expect(output).toMatch(/lost-types.*save/);
    expect(status).toBe(1);
  });
});

test('a build stops at an `any` in a file that has no macro, and is in no tsconfig.json', () => {
  const settings = { side: 'macro', name: 'outside/ports', plugin: 'rollup-plugin-dts' };
  const { status, output } = attempt('rollup -c', settings);
  expect(output).toMatch(/lost-types.*ports: any\[\]/);
  expect(status).toBe(1);
});

test("a build stops at the type of an outer variable that has an injected name's spelling", () => {
  const settings = { side: 'macro', name: 'outside/shadow', plugin: 'rollup-plugin-dts' };
  const { status, output } = attempt('rollup -c', settings);
  expect(output).toMatch(/lost-types.*code: \(\) => "outer".*put `inject-macro` in front/);
  expect(status).toBe(1);
  expect(build('inject-macro rollup -c', settings)['shadow.d.ts']).toContain('code: () => number');
});

test("a build warns of a Vue component's declarations, and names a step that fixes them", () => {
  project.write({
    'vue/Port.vue': `<script setup lang="ts">
      import inject from 'inject.macro';
      const port = inject({ base: 8000 }, () => base);
      defineExpose({ port });
      </script>`,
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
  expect(attempt(command, {}).stderr).toMatch(/Port\.vue have `any`.*in front of vite/);
  expect(attempt(`inject-macro ${command}`, {}).stderr).not.toContain('inject.macro:');
  expect(project.read('dist/Port.vue.d.ts')).toContain('port: () => number');
});

test('a build stops at a wrong type if the command lacks the globals of the plugin', () => {
  const name = 'outside/globals';
  const settings = { side: 'macro', name, plugin: 'rollup-plugin-dts', globals: ['STAGE'] };
  const { status, output } = attempt('inject-macro rollup -c', settings);
  expect(output).toMatch(/lost-types.*stage: \(\) => number.*--globals/);
  expect(status).toBe(1);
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

test('tsdown stops at an `any` if it has loaded TypeScript for an earlier build', () => {
  expect(attempt('node twice.mjs', { side: 'macro' }).output).toMatch(/lost-types/);
});

test('a library that annotates its exports needs no step, though one of them is `any`', () => {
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

  test('fails at an `any` with `tsgo` in 0.15, where no command in front would help', () => {
    const { status, output } = attempt(tsdown('tsdown'), { side: 'macro', ...TSGO });
    expect(output).toMatch(/lost-types.*any.*names\. Turn off/);
    expect(status).toBe(1);
  });
});
