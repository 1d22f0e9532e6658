// What `npm run matrix` leaves out: the user's own config, and what the plugin must refuse.
import fs from 'node:fs';
import { Project } from '../support/project.js';
import { build, installNext, nextConfig, outputs, serve, submit } from './support/next.js';
import { copyInto } from './support/projects.js';

const MACRO = "import inject from 'inject.macro';";

let project;
beforeAll(() => {
  project = new Project({
    'package.json': { private: true, workspaces: ['packages/*'] },
    'packages/shared/package.json': { name: 'shared', version: '1.0.0', main: 'index.ts' },
    'tsconfig.json': { compilerOptions: { experimentalDecorators: true } },
    'types.d.ts': '',
  });
  installNext(project, '16.4').write({
    'node_modules/vendor/package.json': { name: 'vendor', version: '1.0.0' },
    'node_modules/vendor/index.js': `${MACRO} export const vendor = inject({ a: 'transpiled' }, () => a);`,
  });
});
afterAll(() => project?.remove());

const remove = (folder) => fs.rmSync(project.path(folder), { recursive: true, force: true });

function useApp(folder) {
  remove('app');
  copyInto(project, folder).write({
    'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
  });
}

describe.each(['turbopack', 'webpack'])('withInject and %s', (bundler) => {
  test("keep an async config's rules, and cover workspace and transpiled packages", async () => {
    useApp('next-config');
    expect(build(project, bundler)).toMatchObject({ status: 0 });
    expect(await serve(project, {}, async (url) => outputs(await fetch(url)))).toEqual({
      phase: 'phase-production-build',
      kind: 'undefined',
      shared: 'workspace',
      vendor: 'transpiled',
      // The macro ran ahead of the user's loader, and only on the file that mentions it.
      // Turbopack does not show a loader those of other rules.
      stamped: `named true ${bundler === 'webpack' ? 1 : 0}`,
      star: 'star true 0',
    });
  });

  test("report a misuse at the user's line", () => {
    useApp('next-config');
    project.write({ 'app/page.jsx': `${MACRO}\nexport default inject({ 'a-b': 1 }, () => 1);` });
    const { status, output } = build(project, bundler);
    expect(status).not.toBe(0);
    expect(output).toContain('page.jsx:2:25: inject.macro(bad-name)');
  });
});

describe('the plugin', () => {
  beforeEach(() => {
    useApp('next-refused');
    project.write({
      'next.config.mjs': nextConfig('plugin', { typescript: { ignoreBuildErrors: true } }),
    });
  });

  /** The pages that a build refuses with an error that points to withInject. */
  function refusedPages(bundler) {
    const { status, output } = build(project, bundler);
    expect(status).not.toBe(0);
    const reports = output.split(/^(?=\.\/app\/)/m);
    const refused = reports.filter((text) => /inject\.macro\([a-z-]+\)[^]*withInject/.test(text));
    return [...new Set(refused.map((text) => text.split('/')[2]))].sort();
  }

  test('refuses decorators, and names in inline server functions, with Turbopack', () => {
    expect(refusedPages('turbopack')).toEqual(['class', 'method', 'nested', 'target']);
  });

  test('refuses decorators with webpack', () => {
    expect(refusedPages('webpack')).toEqual(['class', 'method']);
  });

  test('compiles names in inline server functions with webpack', async () => {
    remove('app/class');
    remove('app/method');
    await serve(project, { dev: 'webpack' }, async (url) => {
      for (const page of ['target', 'nested']) {
        expect((await submit(`${url}/${page}`, 'form')).headers.get('location')).toBe('/done');
      }
    });
  });
});

describe('withInject', () => {
  const evaluate = (code) =>
    project.attempt('node', ['-e', `const { withInject } = require('inject.macro/next'); ${code}`]);

  test("takes a promise, and leaves the user's object as it is", () => {
    const { stdout } = evaluate(`
      const config = Object.freeze({ basePath: '/a', turbopack: Object.freeze({ root: '/b' }) });
      withInject(Promise.resolve(config)).then(({ basePath, turbopack, webpack }) =>
        console.log(basePath, turbopack.root, typeof webpack));`);
    expect(stdout).toBe('/a /b function\n');
  });

  test.each([
    ['withInject({}, { overideable: true })', 'inject.macro(bad-option)'],
    ['withInject()', 'a config must be an object'],
  ])('rejects %s', (code, message) => {
    expect(evaluate(code).stderr).toContain(message);
  });

  test('does not load the compiler', () => {
    const { stdout } = evaluate(`withInject({});
      require('inject.macro/loader');
      console.log(Object.keys(require.cache).filter((file) => /standalone|analyze/.test(file)));`);
    expect(stdout).toBe('[]\n');
  });
});
