// Cloudflare Workers, built and run on this machine alone. Wrangler needs a newer Node.js than 20.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Project } from '../../support/project.js';
import { installUnder, pathWithNode24 } from '../support/nodes.js';
import { withCommand } from '../support/server.js';
import { SHARING_FILE, SHARING_RESULTS } from '../support/sharing.js';

const WRANGLER = 'node_modules/wrangler/bin/wrangler.js';
const WITH_STEP = ['node_modules/inject.macro/dist/command/index.js', 'wrangler'];
const VITE = 'node_modules/vite/bin/vite.js';
const MACRO = "import inject from 'inject.macro';";
const ADVICE = /not-expanded.*put inject-macro in front of wrangler/;

const SHARED = `import { share } from 'inject.macro/share';
  let opened = 0;
  const withId = share((run) => run({ id: ++opened }));`;

const WITH_MACRO = `${MACRO} ${SHARED}
  async function inner() {
    const { id } = inject.around(withId);
    return id;
  }
  export async function outer() {
    const { id } = inject.around(withId);
    await null;
    return inject({ unit: 'kg' }, (count) => [id, count + unit])(await inner());
  }`;

const BY_HAND = `import { AsyncLocalStorage } from 'node:async_hooks';
  const ids = new AsyncLocalStorage();
  let opened = 0;
  const inner = async () => ids.getStore();
  export const outer = () => ids.run(++opened, async () => {
    await null;
    return [ids.getStore(), (await inner()) + 'kg'];
  });`;

const MAIN = `import * as macro from './macro.js';
  import * as hand from './hand.js';
  const twice = ({ outer }) => Promise.all([outer(), outer()]);
  export default {
    fetch: async () => Response.json({ macro: await twice(macro), hand: await twice(hand) }),
  };`;

let project, env;
beforeAll(() => {
  project = new Project({ 'package.json': { type: 'module' } });
  env = {
    PATH: pathWithNode24(),
    XDG_CONFIG_HOME: project.path('.config'),
    WRANGLER_SEND_METRICS: 'false',
    WRANGLER_SEND_ERROR_REPORTS: 'false',
    // The banner comes with a check for updates.
    WRANGLER_HIDE_BANNER: 'true',
    CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  };
  const packages = ['wrangler@4.173', '@cloudflare/vite-plugin@1.72', 'vite@8', 'typescript@6'];
  installUnder(env, project, ...packages);
});
beforeEach(() => {
  for (const name of ['src', 'dist', '.wrangler', 'tsconfig.json']) {
    fs.rmSync(project.path(name), { recursive: true, force: true });
  }
});
afterAll(() => project?.remove());

function configure(settings, files) {
  const base = { compatibility_date: '2025-10-01', compatibility_flags: ['nodejs_compat'] };
  project.write({ 'wrangler.json': { name: 'shop', ...base, ...settings }, ...files });
}

const SOURCES = {
  'src/index.ts': MAIN,
  'src/macro.ts': WITH_MACRO.replace('(count)', '(count: number)'),
  'src/hand.ts': BY_HAND,
};

const DRY_RUN = ['deploy', '--dry-run', '--outdir', 'dist'];
const DEV = ['dev', '--local', '--ip', '127.0.0.1', '--inspector-port', '0'];

const read = async (url) => (await fetch(url)).json();
const serve = (args, use) =>
  withCommand(project, (port) => ['node', ...args, '--port', port], env, use);

async function expectAsByHand(url) {
  const { macro, hand } = await read(url);
  expect(hand.join()).toBe('1,1kg,2,2kg');
  expect(macro).toEqual(hand);
}

test.each([
  ['import', `${MACRO} export default { fetch: inject({ a: '1' }, () => new Response(a)) };`],
  ['require', "const inject = require('inject.macro'); export default { fetch: inject };"],
])('with no step, the macro by %s stops the build', (kind, source) => {
  configure({ main: 'src/index.js' }, { 'src/index.js': source });
  const { status, output } = project.attempt('node', [WRANGLER, ...DRY_RUN], { env });
  expect(output).toMatch(ADVICE);
  if (kind === 'import') expect(output).toContain('src/index.js:1:7');
  expect(status).not.toBe(0);
});

test('an import of types needs no step, and has them under the condition', () => {
  const compilerOptions = {
    module: 'preserve',
    customConditions: ['workerd'],
    verbatimModuleSyntax: true,
    types: [],
    noEmit: true,
  };
  configure(
    { main: 'src/index.ts' },
    {
      'tsconfig.json': { compilerOptions, include: ['src'] },
      'src/index.ts': `import { type inject } from 'inject.macro';
        const key: keyof typeof inject = 'around';
        export default { fetch: () => new Response(key) };`,
    },
  );
  project.run('node', [WRANGLER, ...DRY_RUN], { env });
  project.run('node', ['node_modules/typescript/bin/tsc'], { env });
});

test('inject-macro wrangler dev serves the sources, and follows an edit', async () => {
  configure({ main: 'src/index.ts' }, SOURCES);
  await serve([...WITH_STEP, ...DEV], async (url) => {
    await expectAsByHand(url);
    project.write({ 'src/macro.ts': SOURCES['src/macro.ts'].replace("'kg'", "'lb'") });
    let answer = '';
    for (let tries = 0; tries < 300 && !answer.includes('lb'); tries++) {
      await sleep(100);
      answer = await read(url).then(({ macro }) => macro.join(), String);
    }
    expect(answer).toBe('1,1lb,2,2lb');
  });
});

test('share and context need no more of a Worker than AsyncLocalStorage', async () => {
  configure(
    { main: 'src/index.js', compatibility_flags: ['nodejs_als'] },
    {
      'src/sharing.js': fs.readFileSync(SHARING_FILE),
      'src/index.js': `import { exercise } from './sharing.js';
        export default { fetch: async () => Response.json(await exercise()) };`,
    },
  );
  expect(await serve([...WITH_STEP, ...DEV], read)).toEqual(SHARING_RESULTS);
});

test('a deployed Worker has each module once, by any alias, and its other files', async () => {
  const index = (head, fetch) => `${head}
    import * as near from './count';
    import * as byPaths from '@/count';
    import * as byBase from 'src/count';
    import * as byImports from '#count';
    import * as byAlias from 'count';
    import { weigh } from 'scale';
    import text from './a.txt';
    import html from './a.html';
    import json from './a.json';
    import wasm from './a.wasm';
    const h = (tag: string, _: null, child: string) => tag + child;
    const counts = () => [near, byPaths, byBase, byImports, byAlias].map(({ next }) => next());
    export default { fetch: ${fetch} };`;
  const body =
    '() => Response.json([counts(), <b>{unit}</b>, weigh(), text, html, json, `${wasm}`])';
  const compilerOptions = { baseUrl: '.', paths: { '@/*': ['./src/*'] }, jsxFactory: 'h' };
  const files = {
    'package.json': {
      ...JSON.parse(project.read('package.json')),
      imports: { '#count': './src/count.js' },
    },
    'tsconfig.json': { compilerOptions },
    'node_modules/scale/index.js': `${MACRO} export const weigh = inject({ n: 2 }, () => n);`,
    'src/count.js': 'let count = 0; export const next = () => ++count;',
    'src/a.txt': 'text',
    'src/a.html': '<p>',
    'src/a.json': '{ "a": 1 }',
    'src/a.wasm': '\0asm\x01\0\0\0',
    'src/index.tsx': index(MACRO, `inject({ unit: 'kg' }, ${body})`),
  };
  async function deploy(command, written) {
    configure(
      { main: 'src/index.tsx', jsx_factory: 'h', alias: { count: './src/count.js' } },
      written,
    );
    project.run('node', [...command, ...DRY_RUN], { env });
    configure({ main: 'dist/index.js', no_bundle: true });
    return serve([WRANGLER, ...DEV], read);
  }

  const macro = await deploy(WITH_STEP, files);
  const hand = await deploy([WRANGLER], {
    'node_modules/scale/index.js': 'export const weigh = () => 2;',
    'src/index.tsx': index("const unit = 'kg';", body),
  });
  expect(hand).toEqual([
    [1, 2, 3, 4, 5],
    'bkg',
    2,
    'text',
    '<p>',
    { a: 1 },
    '[object WebAssembly.Module]',
  ]);
  expect(macro).toEqual(hand);
});

test("the command takes the macro's options, and fails at a wrong use", () => {
  const source = `${MACRO} export default { fetch: inject(Object(), () => new Response(RELEASE)) };`;
  const deploy = (...flags) =>
    project.attempt('node', [...WITH_STEP, ...DRY_RUN, ...flags], { env });
  configure({ main: 'src/index.js', define: { RELEASE: '"spring"' } }, { 'src/index.js': source });
  expect(deploy('--globals', 'RELEASE').status).toBe(0);
  expect(project.read('dist/index.js')).toContain('new Response("spring")');

  project.write({ 'src/index.js': `${MACRO}\nexport default { fetch: inject };` });
  const { status, output } = deploy();
  expect(output).toMatch(/index\.js:2:25: inject\.macro\(not-called\)/);
  expect(status).not.toBe(0);
});

test("Cloudflare's plugin for Vite works with ours", async () => {
  const config = `import { cloudflare } from '@cloudflare/vite-plugin';
    import inject from 'inject.macro/vite';
    export default { plugins: [cloudflare({ inspectorPort: false }), inject()] };`;
  configure({ main: 'src/index.ts' }, { ...SOURCES, 'vite.config.js': config });
  await serve([VITE, 'dev', '--host', '127.0.0.1'], expectAsByHand);
  project.run('node', [VITE, 'build'], { env });
  await serve([VITE, 'preview', '--host', '127.0.0.1'], expectAsByHand);
});
