import vm from 'node:vm';
import { Project } from '../../support/project.js';
import { blockWith } from '../../support/readme.js';
import { BUNDLED_RESULTS, bundle } from '../support/bundlers.js';
import { copyInto, markedLines } from '../support/projects.js';

const COMMANDS = {
  Vite: ['vite', 'build'],
  Rollup: ['rollup', '-c'],
  esbuild: ['node', 'esbuild.mjs'],
  webpack: ['webpack', '-c', 'webpack.config.cjs'],
  Rspack: ['rspack', 'build', '-c', 'rspack.config.mjs'],
  'the loader': ['webpack', '-c', 'loader.config.mjs'],
};

let project;
beforeAll(() => {
  project = copyInto(new Project(), 'bundlers').install(
    ...['vite@8', 'vitest@4', 'esbuild', 'typescript@5', '@types/node@20'],
    ...['rollup@4', '@rollup/plugin-node-resolve', '@rollup/plugin-swc', '@swc/core', '@swc/cli'],
    ...['webpack@5', 'webpack-cli@6', 'swc-loader', '@rspack/core@2', '@rspack/cli@2'],
  );
});
afterAll(() => project?.remove());

describe.each(Object.entries(COMMANDS))('%s', (_, command) => {
  test('builds TypeScript, JSX and decorators, with options and a source map', () => {
    const { built, ran } = bundle(project, command, 'src/main.ts');
    expect(built).toMatchObject({ status: 0 });
    expect(JSON.parse(ran.stdout)).toEqual(BUNDLED_RESULTS);
    const [line] = markedLines(project.read('src/forms.tsx'), 'The stack points here.');
    expect(ran.stderr).toMatch(new RegExp(`Error: on purpose\\n +at .*forms\\.tsx:${line}:`));
  });

  test("reports a misuse at the user's line", () => {
    const { built } = bundle(project, command, 'src/misuse.ts');
    expect(built.status).not.toBe(0);
    expect(built.output).toContain('misuse.ts:5:29: inject.macro(bad-name)');
    expect(built.output).not.toMatch(/inject\.macro.dist.text-route/);
  });
});

test.each([
  ['esbuild', 'src/sharing.js --bundle --platform=browser --outfile=web/esbuild.js'],
  ['webpack', '-c webpack-browser.config.mjs'],
  ['vite', 'build -c vite-browser.config.mjs'],
])('share and context are clear errors in what %s builds for a browser', (command, args) => {
  const { status, output } = project.attempt(command, args.split(' '));
  expect(output).not.toMatch(/async_hooks|error|warning/i);
  expect(status).toBe(0);
  const page = {};
  vm.runInNewContext(project.read(`web/${command}.js`), page);
  expect(page.makeShared).toThrow(/share\(\).*AsyncLocalStorage/);
  expect(page.makeContext).toThrow(/context\(\).*AsyncLocalStorage/);
});

test("the swc command runs with the README's config", () => {
  project.write({ 'readme.swcrc': blockWith('runPluginFirst') });
  project.run('swc', ['src/inferred.ts', '--config-file', 'readme.swcrc', '-o', 'swc.mjs']);
  const code = "import('./swc.mjs').then(({ address }) => console.log(String(address())))";
  expect(project.run('node', ['-e', code])).toBe('80\n');
});

// `npm run starters -- angular` has the real command.
test("an import of the macro stops a build that has Angular's conditions", () => {
  const flags = ['--bundle', '--conditions=es2015,es2020,module,production'];
  expect(project.attempt('esbuild', ['src/inferred.ts', ...flags])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/for Angular, build this file[^]*src\/inferred\.ts:1:/),
  });
});

test('the routes need no Babel', () => {
  const { packages } = JSON.parse(project.read('package-lock.json'));
  expect(Object.keys(packages)).toContain('node_modules/inject.macro');
  expect(Object.keys(packages).filter((name) => name.includes('babel'))).toEqual([]);
});

test("esbuild keeps the build's loader for an extension", () => {
  project.write({
    'src/markup.js': `import inject from 'inject.macro';
      const h = (tag) => tag;
      console.log(inject({ Tag: 'b' }, () => <Tag />)());`,
  });
  expect(bundle(project, COMMANDS.esbuild, 'src/markup.js').ran.stdout).toBe('b\n');
});

test("the loader keeps the user's lines where it is listed to run last", () => {
  const { ran } = bundle(project, ['webpack', '-c', 'loader-last.config.mjs'], 'src/late.ts');
  const [line] = markedLines(project.read('src/late.ts'), 'The stack points here.');
  expect(ran.stderr).toMatch(new RegExp(`Error: on purpose\\n +at .*late\\.ts:${line}:`));
});

test("Vite's dev server expands a file, and has no late dependency to reload for", () => {
  const code = project.run('node', ['vite-dev.mjs'], { env: { ENTRY: '.', OUT: 'out' } });
  const imported = [...code.matchAll(/from "([^"?]+)/g)].map(([, file]) => file);
  expect(new Set(imported)).toEqual(
    new Set(['/node_modules/inject.macro/dist/esm/runtime/index.js']),
  );
});

test('the plugins load in a Node.js that cannot require ES modules', () => {
  const code = `for (const host of ['vite', 'rollup', 'esbuild', 'webpack', 'rspack'])
    console.log(typeof require('inject.macro/' + host)());`;
  const args = ['--no-experimental-require-module', '-e', code];
  expect(project.run('node', args)).toBe('object\n'.repeat(5));
});

test('Vitest overrides names, and expands macros in mock factories', () => {
  const env = { ENTRY: '.', OUT: 'out' };
  const report = JSON.parse(project.run('vitest', ['run', '--reporter=json'], { env }));
  expect(report).toMatchObject({ numPassedTests: 2, numFailedTests: 0 });
});

test('under Vitest, advice for an installed package names only the next step', () => {
  project.write({
    'node_modules/raw/package.json': { name: 'raw', type: 'module' },
    'node_modules/raw/index.js':
      "import inject from 'inject.macro';\nexport default inject({ a: 1 }, () => a);",
    'skipped/raw.check.js': "import raw from 'raw';\ntest('runs', () => expect(raw()).toBe(1));",
  });
  const run = (settings, test = "globals: true, include: ['*.check.js']") => {
    project.write({
      'skipped/vitest.config.mjs': `import inject from 'inject.macro/vite';
        export default { ${settings} test: { ${test} } };`,
    });
    return project.attempt('vitest', ['run'], { cwd: project.path('skipped') });
  };
  expect(run('').output).toContain('Under Vitest, add "inject.macro/vite"');
  const projects = "projects: [{ test: { globals: true, include: ['*.check.js'] } }]";
  expect(run('plugins: [inject()],', projects).output).toContain('"extends: true"');
  const { output } = run('plugins: [inject()],');
  expect(output).toMatch(/being compiled\. Vitest left .* ssr\.noExternal/);
  expect(output).not.toContain('inject.macro/vite');
  expect(run("plugins: [inject()], ssr: { noExternal: ['raw'] },")).toMatchObject({ status: 0 });
});

test("each plugin fits its bundler's config type", () => {
  const hosts = {
    vite: "import('vite').UserConfig",
    rollup: "import('rollup').RollupOptions",
    esbuild: "import('esbuild').BuildOptions",
    webpack: "import('webpack').Configuration",
    rspack: "import('@rspack/core').Configuration",
  };
  const lines = Object.entries(hosts).map(
    ([name, type]) => `import ${name} from 'inject.macro/${name}';
      export const ${name}Config: ${type} = { plugins: [${name}({ overridable: true })] };
      // @ts-expect-error
      ${name}({ overridable: 'yes' });`,
  );
  project.write({ 'configs.mts': lines.join('\n') });
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
  expect(project.attempt('tsc', [...flags, 'configs.mts'])).toMatchObject({ status: 0 });
});
