// Frameworks on Vite, which run builds of their own beside the config's. They need Node.js 24.
import path from 'node:path';
import { Project } from '../../support/project.js';
import { installNode24, installUnder } from '../support/node24.js';
import { withCommand } from '../support/server.js';

const MACRO = "import inject from 'inject.macro';";
const PLUGIN = "import inject from 'inject.macro/vite';";
const VITE = 'node_modules/vite/bin/vite.js';
const WORKER = `${MACRO}
  self.addEventListener('install', inject({ word: 'installed' }, () => console.log(word)));`;

let tools, project, env;
beforeAll(() => {
  tools = new Project();
  env = { PATH: installNode24(tools), NUXT_TELEMETRY_DISABLED: '1', HOST: '127.0.0.1' };
});
afterEach(() => project?.remove());
afterAll(() => tools?.remove());

function create(files, ...packages) {
  project = new Project({ 'package.json': { type: 'module' }, ...files });
  installUnder(env, project, ...packages);
}

const node = (...args) => project.run('node', args, { env });

function pageOf(argsFor) {
  const read = async (url) => /<main>(.*)<\/main>/.exec(await (await fetch(url)).text())?.[1];
  return withCommand(project, (port) => ['node', ...argsFor(port)], env, read);
}

function install(worker) {
  const self = `globalThis.self = { addEventListener: (_, listener) => listener() };
    globalThis.location = { pathname: '/' };`;
  return node('--input-type=module', '-e', `${self} await import('./${worker}');`);
}

function expectRefusal(worker, mend) {
  const { status, output } = project.attempt('node', [VITE, 'build'], { env });
  expect(output).toContain(`inject.macro(not-expanded): ${path.normalize(worker)} still imports`);
  expect(output).toContain(mend);
  expect(status).not.toBe(0);
}

describe('SvelteKit', () => {
  const BUILT_WORKER = '.svelte-kit/output/client/service-worker.js';
  const FILES = {
    'vite.config.js': `${PLUGIN}
      import { sveltekit } from '@sveltejs/kit/vite';
      export default { plugins: [sveltekit(), inject()] };`,
    'src/app.html': '<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body>',
    'src/service-worker.js': WORKER,
    'src/routes/+page.server.js': `${MACRO}
      import { provide } from 'inject.macro/runtime';
      const withDb = provide(() => ({ db: 'shop' }));
      export const load = inject.around(withDb, ({ url }) => ({ from: db + url.pathname }));`,
    'src/routes/+page.svelte': `<script>
        ${MACRO}
        let { data } = $props();
        const weight = inject({ unit: 'kg' }, (count) => count * 2 + unit);
      </script>
      <main>{data.from} {weight(2)}</main>`,
  };

  const createKit = (major) =>
    create(FILES, `@sveltejs/kit@${major}`, '@sveltejs/vite-plugin-svelte@7', 'svelte@5', 'vite@8');

  async function expectPages() {
    for (const command of ['preview', 'dev']) {
      const page = await pageOf((port) => [VITE, command, '--host', env.HOST, '--port', port]);
      expect(page).toBe('shop/ 4kg');
    }
  }

  test('3 expands pages, their loaders and the service worker', async () => {
    createKit(3);
    node(VITE, 'build');
    expect(install(BUILT_WORKER)).toBe('installed\n');
    await expectPages();
  });

  test('2 stops at a service worker with the macro, and expands the rest', async () => {
    createKit(2);
    expectRefusal(BUILT_WORKER, 'upgrade to 3');
    project.write({ 'src/service-worker.js': "console.log('plain');" });
    node(VITE, 'build');
    expect(install(BUILT_WORKER)).toBe('plain\n');
    await expectPages();
  });
});

test("vite-plugin-pwa's service worker stops the build, until it has the plugin too", () => {
  const config = (injectManifest, rest = '') => `${PLUGIN}
    import { VitePWA } from 'vite-plugin-pwa';
    const injectManifest = { injectionPoint: undefined, ${injectManifest} };
    const pwa = VitePWA({ strategies: 'injectManifest', srcDir: 'src', injectManifest });
    export default { plugins: [inject(), pwa], ${rest} };`;
  const files = { 'index.html': '<script type="module" src="/src/main.js"></script>' };
  // The words of the run-time error, in the user's own code.
  const main = "console.log('inject.macro reached run time without being compiled');";
  create(
    { ...files, 'src/main.js': main, 'src/sw.js': WORKER, 'vite.config.js': config('') },
    ...['vite@8', 'vite-plugin-pwa@1'],
  );
  expectRefusal('dist/sw.js', 'injectManifest.buildPlugins.vite');

  project.write({ 'dist/old.js': project.read('dist/sw.js') });
  const mend = 'buildPlugins: { vite: [inject()] }';
  project.write({ 'vite.config.js': config(mend, "build: { assetsDir: '', emptyOutDir: false }") });
  node(VITE, 'build');
  expect(install('dist/sw.js')).toBe('installed\n');
});

test("Nuxt expands pages with Vite's plugin, and server routes with Rollup's", async () => {
  const files = {
    'nuxt.config.ts': `${PLUGIN}
      import injectServer from 'inject.macro/rollup';
      export default defineNuxtConfig({
        vite: { plugins: [inject()] },
        nitro: { rollupConfig: { plugins: [injectServer()] } },
      });`,
    'app/app.vue': `<script setup lang="ts">
        ${MACRO}
        const weight = inject({ unit: 'kg' }, (count: number) => count * 2 + unit);
        const { data } = await useFetch('/api/from');
      </script>
      <template><main>{{ data }} {{ weight(2) }}</main></template>`,
    'server/api/from.ts': `${MACRO}
      export default defineEventHandler(inject({ db: 'shop' }, (event): string => db + event.path));`,
  };
  create(files, 'nuxt@4');
  project.run('npx', ['nuxt', 'build'], { env });
  expect(await pageOf(() => ['.output/server/index.mjs'])).toBe('shop/api/from 4kg');
});
