// What `npm run matrix` leaves out: the user's own config, and what the plugin must refuse.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Project, root } from '../../support/project.js';
import { build, nextConfig, outputs, serve, submit } from '../support/next.js';
import { copyInto } from '../support/projects.js';
import { SHARING_FILE, SHARING_RESULTS } from '../support/sharing.js';
import { NEXT_TOOLS } from '../support/tools.js';

const MACRO = "import inject from 'inject.macro';";

let project;
beforeAll(() => {
  project = new Project({
    'package.json': { private: true, workspaces: ['packages/*'] },
    'packages/shared/package.json': { name: 'shared', version: '1.0.0', main: 'index.ts' },
    'tsconfig.json': { compilerOptions: { experimentalDecorators: true } },
    'types.d.ts': '',
  });
  project.share(...NEXT_TOOLS).write({
    'node_modules/vendor/package.json': { name: 'vendor', version: '1.0.0' },
    'node_modules/plain/package.json': { name: 'plain', version: '1.0.0' },
    'node_modules/plain/index.js': `${MACRO} export const plain = inject({ a: 'bundled' }, () => a);`,
    'node_modules/vendor/index.js': `${MACRO} export const vendor = inject({ a: 'transpiled' }, () => a);`,
  });
  // As npm links a workspace.
  fs.symlinkSync('../packages/shared', project.path('node_modules/shared'));
});
afterAll(() => project?.remove());

const remove = (folder) => fs.rmSync(project.path(folder), { recursive: true, force: true });

function useApp(folder) {
  remove('app');
  return copyInto(project, folder).write({
    'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
  });
}

/** The examples in docs/next.md that start with the name of a file in `app`. */
function filesOfManual() {
  const page = fs.readFileSync(path.join(root, 'docs/next.md'), 'utf8');
  const blocks = page.matchAll(/^```ts\n\/\/ (app\/\S+)\n([^]*?)^```/gm);
  return Object.fromEntries([...blocks].map(([, file, code]) => [file, code]));
}

const post = async (url) => (await fetch(url, { method: 'POST' })).json();

/** Takes the rows that were committed. It waits for `count`, since `after()` runs behind the response. */
async function takeRows(url, count) {
  const rows = await post(`${url}/rows`);
  for (let tries = 0; tries < 100 && rows.length < count; tries++) {
    await sleep(100);
    rows.push(...(await post(`${url}/rows`)));
  }
  return rows;
}

async function expectCommitOnRedirect(url) {
  async function send(form) {
    const { status, headers } = await submit(`${url}/posts`, form);
    return [status, headers.get('location')];
  }
  expect(await send('add')).toEqual([303, '/posts']);
  expect(await takeRows(url, 1)).toEqual(['Hello']);

  expect(await send('error')).toEqual([500, null]);
  expect(await send('missing')).toEqual([404, null]);
  expect(await send('moved')).toEqual([303, '/moved']);
  expect(await takeRows(url, 2)).toEqual(['moved by guest', 'after moved by guest']);
}

async function expectUserInAfter(url) {
  const get = (page, user) => fetch(url + page, { headers: { 'x-user': user } });
  await Promise.all(['ada', 'bob'].map(async (user) => (await get('/report', user)).text()));
  expect((await takeRows(url, 2)).sort()).toEqual(['ada read the report', 'bob read the report']);
  expect(await outputs(await get('/posts', 'ada'))).toEqual({ page: 'ada', child: 'nobody' });
}

describe.each(['turbopack', 'webpack'])('withInject and %s', (bundler) => {
  test("keep an async config's rules, cover the packages that Next bundles, and run share and context", async () => {
    useApp('next-config').write({
      ...filesOfManual(),
      'app/share/sharing.js': fs.readFileSync(SHARING_FILE),
    });
    expect(build(project, bundler)).toMatchObject({ status: 0 });
    const page = await serve(project, {}, async (url) => {
      expect(await post(`${url}/share`)).toEqual(SHARING_RESULTS);
      expect(await post(`${url}/share/edge`)).toEqual(SHARING_RESULTS);
      await expectCommitOnRedirect(url);
      await expectUserInAfter(url);
      return outputs(await fetch(url));
    });
    expect(page).toEqual({
      phase: 'phase-production-build',
      kind: 'undefined',
      shared: 'workspace',
      vendor: 'transpiled',
      plain: 'bundled',
      isText: 'true',
      // The macro ran ahead of the user's loader, and only on the file that mentions it.
      // Turbopack does not show a loader those of other rules.
      stamped: `named true ${bundler === 'webpack' ? 1 : 0}`,
      star: 'star true 0',
      fieldKeys: bundler === 'webpack' ? 'b,b b,b' : 'a,b a,b',
    });

    // The config file is as it was, and the cache is warm. The bundlers' tests have webpack's.
    if (bundler === 'webpack') return;
    expect(build(project, bundler, { warm: true, env: { GLOBAL: 'other' } }).status).toBe(0);
    const { kind } = await serve(project, {}, async (url) => outputs(await fetch(url)));
    expect(kind).toBe('number');
  });

  test("report a misuse at the user's line, and an import that survives", () => {
    useApp('next-failing');
    const { status, output } = build(project, bundler);
    expect(status).not.toBe(0);
    expect(output).toContain('misuse.js:3:25: inject.macro(bad-name)');
    expect(output).toMatch(/inject\.macro\(not-expanded\)[^]*other\.custom/);
    if (bundler === 'turbopack') {
      expect(output).toMatch(/late\.js:1:20: inject\.macro\(not-first\).*withInject outermost/);
    } else {
      const { buildOptions } = JSON.parse(project.read('.next/diagnostics/build-diagnostics.json'));
      expect(buildOptions.useBuildWorker).toBe('true');
    }
  });
});

test('Next refuses a webpack function under its default bundler, as without withInject', () => {
  useApp('next-failing').write({
    'next.config.mjs': `import { withInject } from 'inject.macro/next';
      export default withInject({ webpack: (config) => config });`,
  });
  expect(build(project, 'default')).toMatchObject({
    status: 1,
    output: expect.stringContaining('with a `webpack` config and no `turbopack` config'),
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

  test('takes a module, a thenable, and a config that Next would refuse but for a later wrapper', () => {
    const { stdout } = evaluate(`
      process.env.TURBOPACK = 'auto';
      const configs = [
        withInject({ default: { basePath: '/a' } }),
        withInject({ then: (resolve) => resolve({ basePath: '/b' }) }),
        { ...withInject({ webpack: (config) => config }), turbopack: {}, basePath: '/c' },
      ];
      Promise.all(configs).then((all) => all.forEach(({ basePath, turbopack }) =>
        console.log(basePath, Object.keys(turbopack.rules).length)));`);
    expect(stdout).toBe('/a 1\n/b 1\n/c 1\n');
  });

  test("leaves the build worker to Next's own rule where the user has a say", () => {
    const { stdout } = evaluate(`
      for (const config of [{ webpack: (config) => config }, { experimental: { webpackBuildWorker: false } }])
        console.log(withInject(config).experimental?.webpackBuildWorker);`);
    expect(stdout).toBe('undefined\nfalse\n');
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
      console.log(Object.keys(require.cache).filter((file) => /text-route|analyze/.test(file)));`);
    expect(stdout).toBe('[]\n');
  });
});
