// Frameworks on Vite, which run builds of their own beside the config's. They need Node.js 24.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Project } from '../../support/project.js';
import { installUnder, pathWithNode24 } from '../support/nodes.js';
import { withCommand } from '../support/server.js';

const MACRO = "import inject from 'inject.macro';";
const PLUGIN = "import inject from 'inject.macro/vite';";
const VITE = 'node_modules/vite/bin/vite.js';
const WORKER = `${MACRO}
  self.addEventListener('install', inject({ word: 'installed' }, () => console.log(word)));`;

let project, env;
beforeAll(() => {
  env = {
    PATH: pathWithNode24(),
    HOST: '127.0.0.1',
    NODE_OPTIONS: `--require ${JSON.stringify(require.resolve('../support/offline.js'))}`,
    NO_UPDATE_NOTIFIER: '1',
    NUXT_TELEMETRY_DISABLED: '1',
    ASTRO_TELEMETRY_DISABLED: '1',
    ASTRO_DISABLE_UPDATE_CHECK: 'true',
  };
});
afterEach(() => project?.remove());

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

function expectRefusal(worker, fix) {
  const { status, output } = project.attempt('node', [VITE, 'build'], { env });
  expect(output).toContain(`inject.macro(not-expanded): ${path.normalize(worker)} still imports`);
  expect(output).toContain(fix);
  expect(status).not.toBe(0);
  return output;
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
    expect(expectRefusal(BUILT_WORKER, 'upgrade to 3')).not.toContain('vite-plugin-pwa');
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
  const refusal = expectRefusal('dist/sw.js', 'injectManifest.buildPlugins.vite');
  expect(refusal).not.toContain('SvelteKit');

  project.write({ 'dist/old.js': project.read('dist/sw.js') });
  const fix = 'buildPlugins: { vite: [inject()] }';
  project.write({ 'vite.config.js': config(fix, "build: { assetsDir: '', emptyOutDir: false }") });
  node(VITE, 'build');
  expect(install('dist/sw.js')).toBe('installed\n');
});

test("Nuxt's pages and server need Vite's plugin alone, and may have Rollup's too", async () => {
  const config = (nitro) => `${PLUGIN}
    import injectServer from 'inject.macro/rollup';
    export default defineNuxtConfig({ vite: { plugins: [inject()] }, nitro: { ${nitro} } });`;
  const handler = (body) => `${MACRO}
    export default defineEventHandler(inject({ db: 'shop' }, (event): string => ${body}));`;
  const files = {
    'nuxt.config.ts': config("prerender: { routes: ['/early'] }"),
    'app/app.vue': `<script setup lang="ts">
        ${MACRO}
        const weight = inject({ unit: 'kg' }, (count: number) => count * 2 + unit);
        const { data } = await useFetch('/api/from');
        const { data: hand } = await useFetch('/api/hand');
      </script>
      <template><main>{{ data }} {{ hand }} {{ weight(2) }}</main></template>`,
    'server/api/from.ts': handler('db + event.method'),
    'server/api/hand.ts': `const db = 'shop';
      export default defineEventHandler((event): string => db + event.method);`,
  };
  const PAGE = 'shopGET shopGET 4kg';
  create(files, 'nuxt@4');
  project.run('npx', ['nuxt', 'build'], { env });
  expect(project.read('.output/public/early/index.html')).toContain(`<main>${PAGE}</main>`);
  expect(await pageOf(() => ['.output/server/index.mjs'])).toBe(PAGE);

  // In development, Nitro alone would leave all of these to Node.js.
  project.write({
    'shared/index.js': "export * from './half.js';",
    'shared/half.js': `${MACRO} export const half = inject({ by: 2 }, (n) => n / by);`,
    'lib/unit.js': `${MACRO} export const unit = inject({ name: 'kg' }, () => name);`,
    'lib/place.js': "export const place = import.meta.url.split('/').at(-1);",
    'server/api/half.ts': `import { half } from '#shared/index.js';
      import { place } from '~~/lib/place.js';
      import { unit } from '~~/lib/unit';
      export default defineEventHandler(() => [half(8), unit(), place].join());`,
  });
  const dev = (port) => [
    'node',
    'node_modules/nuxt/bin/nuxt.mjs',
    'dev',
    '--no-fork',
    '--port',
    port,
  ];
  await withCommand(project, dev, env, async (url) => {
    let response;
    // It answers 503 while it starts.
    for (let tries = 0; tries < 600 && (response?.status ?? 503) === 503; tries++) {
      await sleep(200);
      response = await fetch(`${url}/api/half`);
    }
    expect(await response.text()).toBe('4,kg,place.js');
  });
  fs.rmSync(project.path('server/api/half.ts'));

  // With no plugin, Nitro stops at the server's import, for Node.js and for an edge.
  project.write({ 'nitro.config.js': "export default { srcDir: 'server' };" });
  for (const preset of ['node-server', 'cloudflare_module']) {
    const args = ['nitro', 'build', '--preset', preset];
    const { status, output } = project.attempt('npx', args, { env });
    expect(output).toMatch(/not-expanded.set up a compiler.*imported by "server.api.from\.ts"/);
    expect(status).not.toBe(0);
  }
  project.write({ 'nitro.config.js': 'export default {};' });

  // Only the options of the user's own plugin keep this name from being inferred.
  project.write({
    'nuxt.config.ts': config(
      "rollupConfig: { plugins: [injectServer({ globals: ['getMethod'] })] }",
    ),
    'server/api/from.ts': handler('db + getMethod(event)').replace(
      "{ db: 'shop' }",
      "Object({ db: 'shop' })",
    ),
  });
  project.run('npx', ['nuxt', 'build'], { env });
  expect(await pageOf(() => ['.output/server/index.mjs'])).toBe(PAGE);
});

test('Astro expands the frontmatter and client scripts', async () => {
  const page = ({ head, paths, weight, late, click }) => `---
${head}
import Box from '../../Box.astro';
const config = { unit: 'kg' };
export const getStaticPaths = ${paths};
if (Astro.params.id === 'gone') return Astro.redirect('/');
// --- is no fence here, nor in "---".
const weight = ${weight};
const late = await ${late};
---
<main><Box>{weight(2)}</Box> {[late].map((each) => <b>it's {each}</b>)}</main>
<script>
  ${head}
  console.log(${click});
</script>
{late > 0 && <script>${head} console.log(${click});</script>}`;
  const files = {
    'astro.config.js': `${PLUGIN} export default { vite: { plugins: [inject()] } };`,
    'src/Box.astro': '<i><slot /></i>',
    'src/pages/macro/[id].astro': page({
      head: MACRO,
      paths: "inject({ ids: ['a', 'gone'] }, () => ids.map((id) => ({ params: { id } })))",
      weight: 'inject(config, (count: number) => count * 2 + unit + Astro.params.id)',
      late: 'inject({ n: await 3 }, async () => n + 1)()',
      click: "inject({ word: 'client' }, (): string => word)()",
    }),
    'src/pages/hand/[id].astro': page({
      head: '',
      paths: "() => ['a', 'gone'].map((id) => ({ params: { id } }))",
      weight: '(count: number) => count * 2 + config.unit + Astro.params.id',
      late: '(await 3) + 1',
      click: "'client'",
    }),
  };
  create(files, 'astro@7.5');
  const ASTRO = 'node_modules/astro/bin/astro.mjs';
  const mainOf = (html) => /<main>(.*)<\/main>/.exec(html)?.[1];
  const PAGE = "<i>4kga</i> <b>it's 4</b>";

  node(ASTRO, 'build');
  for (const kind of ['hand', 'macro']) {
    const html = project.read(`dist/${kind}/a/index.html`);
    expect(mainOf(html)).toBe(PAGE);
    const scripts = [...html.matchAll(/<script type="module">(.*?)<\/script>/gs)];
    expect(scripts.map(([, script]) => node('-e', script))).toEqual(['client\n', 'client\n']);
    expect(project.read(`dist/${kind}/gone/index.html`)).toContain('Redirecting');
  }

  // With that flag it never leaves for the background.
  const dev = (port) => ['node', ASTRO, 'dev', '--ignore-lock', '--host', env.HOST, '--port', port];
  await withCommand(project, dev, env, async (url) => {
    const read = async (address) => (await fetch(url + address)).text();
    const html = await read('/macro/a');
    expect(mainOf(html.replace(/ data-astro-source-\w+="[^"]*"/g, ''))).toBe(PAGE);
    const [, address] = /src="([^"]*\[id\]\.astro[^"]*type=script[^"]*)"/.exec(html);
    expect(node('-e', await read(address.replaceAll('&amp;', '&')))).toBe('client\n');
  });

  project.write({ 'src/pages/bad.astro': `---\n${MACRO}\n\nconst alias = inject;\n---\n` });
  const { status, output } = project.attempt('node', [ASTRO, 'build'], { env });
  expect(output).toContain('bad.astro:4:15: inject.macro(');
  expect(status).not.toBe(0);
});
