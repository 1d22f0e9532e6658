// Cloudflare Workers, built and run on this machine alone. Wrangler needs a newer Node.js than 20.
import fs from 'node:fs';
import { Project } from '../../support/project.js';
import { installNode24, installUnder } from '../support/node24.js';
import { withCommand } from '../support/server.js';

const WRANGLER = 'node_modules/wrangler/bin/wrangler.js';
const VITE = 'node_modules/vite/bin/vite.js';
const MACRO = "import inject from 'inject.macro';";
const ADVICE = /not-expanded.*bundle the output of inject-macro tsc \(set build\.command/;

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
    PATH: installNode24(project),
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
  for (const name of ['src', 'build', 'dist', '.wrangler', 'tsconfig.json']) {
    fs.rmSync(project.path(name), { recursive: true, force: true });
  }
});
afterAll(() => project?.remove());

function configure(settings, files) {
  const base = { compatibility_date: '2025-10-01', compatibility_flags: ['nodejs_compat'] };
  project.write({ 'wrangler.json': { name: 'shop', ...base, ...settings }, ...files });
}

const sources = (language) => ({
  [`src/index.${language}`]: MAIN,
  [`src/macro.${language}`]: WITH_MACRO.replace(
    '(count)',
    language === 'ts' ? '(count: number)' : '$&',
  ),
  [`src/hand.${language}`]: BY_HAND,
});

const DRY_RUN = [WRANGLER, 'deploy', '--dry-run', '--outdir', 'dist'];
const DEV = [WRANGLER, 'dev', '--local', '--ip', '127.0.0.1', '--inspector-port', '0'];

async function expectAsByHand(...args) {
  const read = async (url) => (await fetch(url)).json();
  const command = (port) => ['node', ...args, '--port', port];
  const { macro, hand } = await withCommand(project, command, env, read);
  expect(hand.join()).toBe('1,1kg,2,2kg');
  expect(macro).toEqual(hand);
}

test.each([
  ['import', `${MACRO} export default { fetch: inject({ a: '1' }, () => new Response(a)) };`],
  ['require', "const inject = require('inject.macro'); export default { fetch: inject };"],
])('with no step, the macro by %s stops the build', (kind, source) => {
  configure({ main: 'src/index.js' }, { 'src/index.js': source });
  const { status, output } = project.attempt('node', DRY_RUN, { env });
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
  project.run('node', DRY_RUN, { env });
  project.run('node', ['node_modules/typescript/bin/tsc'], { env });
});

test.each([
  [
    'ts',
    'npx inject-macro tsc --noEmit false --noCheck --rootDir src --outDir build',
    { 'tsconfig.json': { compilerOptions: { module: 'es2022', noEmit: true }, include: ['src'] } },
  ],
  [
    'js',
    'npx inject-macro tsc src/index.js --allowJs --noCheck --module preserve --target esnext --outDir build',
    {},
  ],
])('a build command serves dev and deploy, in .%s files', async (language, command, files) => {
  configure({ main: 'build/index.js', build: { command } }, { ...sources(language), ...files });
  await expectAsByHand(...DEV);

  fs.rmSync(project.path('build'), { recursive: true });
  project.run('node', DRY_RUN, { env });
  configure({ main: 'dist/index.js', no_bundle: true });
  await expectAsByHand(...DEV);
});

test("Cloudflare's plugin for Vite works with ours", async () => {
  const config = `import { cloudflare } from '@cloudflare/vite-plugin';
    import inject from 'inject.macro/vite';
    export default { plugins: [cloudflare({ inspectorPort: false }), inject()] };`;
  configure({ main: 'src/index.ts' }, { ...sources('ts'), 'vite.config.js': config });
  await expectAsByHand(VITE, 'dev', '--host', '127.0.0.1');
  project.run('node', [VITE, 'build'], { env });
  await expectAsByHand(VITE, 'preview', '--host', '127.0.0.1');
});
