// Frameworks that strip a page's server code from the browser's bundle, and all that only it uses.
// Each build has a page for each form of the macro, and one for the same code by hand.
import fs from 'node:fs';
import { Project } from '../../support/project.js';
import { UNTRACED, build, nextConfig, outputs, serve } from '../support/next.js';
import { installUnder, pathWithNode24 } from '../support/nodes.js';
import { withCommand } from '../support/server.js';
import { FORMS, filesOf, marker } from '../support/server-code.js';
import { NEXT_TOOLS } from '../support/tools.js';

const AUTHORS = ['macro', 'hand'];
const NAMES = Object.keys(FORMS);
const CLASS_DECLARATIONS = ['decorated-class', 'decorated-members'];
const REACT = ['react@19', 'react-dom@19'];
/** The runtime's errors and symbols name the package. */
const RUNTIME = /inject\.macro(: |\.internal).{0,60}/g;
const VITE = 'node_modules/vite/bin/vite.js';

const viteConfig = (name, from) => `import inject from 'inject.macro/vite';
  import { ${name} } from '${from}';
  export default { plugins: [${name}(), inject()] };`;

/** A `function` is exported as a declaration, and any other loader as a variable. */
const exporting = (name, loader) =>
  loader.startsWith('async function ')
    ? `export ${loader.replace('function ', `function ${name}`)}`
    : `export const ${name} = ${loader};`;

function scriptsIn(project, folder) {
  const files = fs.readdirSync(project.path(folder), { recursive: true });
  return files
    .filter((file) => /\.m?js$/.test(file))
    .map((file) => project.read(`${folder}/${file}`));
}

/**
 * Writes the pages, builds them into the host's `client` and `server` folders, and tests each form.
 * Under `keeps` are the forms whose server module the host leaves to the browser even by hand.
 */
function testForms(projectOf, host) {
  const { names = NAMES, keeps = [] } = host;
  const answers = {};
  let client, server;

  beforeAll(async () => {
    const project = projectOf();
    const pages = names.flatMap((name) => AUTHORS.map((author) => [name, author]));
    for (const page of pages) project.write(filesOf(host, ...page));
    host.build();
    client = scriptsIn(project, host.client).join('\n');
    server = scriptsIn(project, host.server).join('\n');
    await host.serve(async (url) => {
      for (const [name, author] of pages) {
        const response = await fetch(`${url}/${author}-${name}`);
        answers[`${author}-${name}`] = response.ok
          ? (await outputs(response)).value
          : response.status;
      }
    });
  });

  const partsIn = (bundle, author, name) =>
    ['page', 'module', 'body'].filter((part) => bundle.includes(marker(author, name, part)));

  describe.each(names)('%s', (name) => {
    test('sends the browser nothing that the code by hand does not', () => {
      const byHand = partsIn(client, 'hand', name);
      expect(byHand).toEqual(keeps.includes(name) ? ['page', 'module'] : ['page']);
      const parts = partsIn(client, 'macro', name);
      expect(parts).toContain('page');
      expect(parts.filter((part) => !byHand.includes(part))).toEqual([]);
    });

    test('runs on the server', () => {
      for (const author of AUTHORS) {
        expect(partsIn(server, author, name)).toEqual(['page', 'module', 'body']);
        expect(answers[`${author}-${name}`]).toBe(FORMS[name].value);
      }
    });
  });

  test("sends the browser none of the macro's runtime", () => {
    expect(scriptsIn(projectOf(), 'node_modules/inject.macro/dist/esm/runtime').join()).toMatch(
      RUNTIME,
    );
    expect(client.match(RUNTIME)).toBeNull();
  });
}

describe('React Router', () => {
  // Its packages need one version of each other, and npm does not find that from a range.
  const VERSION = '7.18.7';
  const PACKAGES = ['react-router', ...['dev', 'node', 'serve'].map((it) => `@react-router/${it}`)];

  let project;
  beforeAll(() => {
    project = new Project({
      'package.json': { type: 'module' },
      'vite.config.js': viteConfig('reactRouter', '@react-router/dev/vite'),
      'app/root.jsx': `import { Outlet, Scripts } from 'react-router';
        export default () => <html><body><Outlet /><Scripts /></body></html>;`,
      'app/routes.js': `import fs from 'node:fs';
        import { route } from '@react-router/dev/routes';
        export default fs.readdirSync('app/pages').map((file) => route(file.split('.')[0], 'pages/' + file));`,
    });
    project.install(...PACKAGES.map((name) => `${name}@${VERSION}`), ...REACT, 'isbot@5', 'vite@8');
  });
  afterAll(() => project?.remove());

  const SERVE = ['node_modules/@react-router/serve/bin.js', 'build/server/index.js'];
  testForms(() => project, {
    keeps: CLASS_DECLARATIONS,
    folder: 'app/pages',
    give: (value) => `{ value: ${value} }`,
    page: ({ loader, element }) => `${exporting('loader', loader)}
      export default function Page({ loaderData: { value } }) { return ${element}; }`,
    build: () => project.run('react-router', ['build']),
    client: 'build/client',
    server: 'build/server',
    serve: (use) =>
      withCommand(project, () => [process.execPath, ...SERVE], { HOST: '127.0.0.1' }, use),
  });
});

describe('TanStack Start', () => {
  let project, env;
  beforeAll(() => {
    env = { PATH: pathWithNode24() };
    project = new Project({
      'package.json': { type: 'module' },
      'vite.config.js': viteConfig('tanstackStart', '@tanstack/react-start/plugin/vite'),
      'src/router.js': `import { createRouter } from '@tanstack/react-router';
        import { routeTree } from './routeTree.gen';
        export const getRouter = () => createRouter({ routeTree });`,
      'src/routes/__root.jsx': `import { createRootRoute, Outlet, Scripts } from '@tanstack/react-router';
        export const Route = createRootRoute({
          component: () => <html><head /><body><Outlet /><Scripts /></body></html>,
        });`,
    });
    installUnder(
      env,
      project,
      '@tanstack/react-start@1',
      '@tanstack/react-router@1',
      ...REACT,
      'vite@8',
    );
  });
  afterAll(() => project?.remove());

  const preview = (port) => ['node', VITE, 'preview', '--host', '127.0.0.1', '--port', port];
  testForms(() => project, {
    keeps: CLASS_DECLARATIONS,
    folder: 'src/routes',
    give: (value) => `{ value: ${value} }`,
    page: ({ id, loader, element }) => `import { createFileRoute } from '@tanstack/react-router';
      import { createServerFn } from '@tanstack/react-start';
      const load = createServerFn().handler(${loader});
      export const Route = createFileRoute('/${id}')({ loader: () => load(), component: Page });
      function Page() { const { value } = Route.useLoaderData(); return ${element}; }`,
    build: () => project.run('node', [VITE, 'build'], { env }),
    client: 'dist/client',
    server: 'dist/server',
    serve: (use) => withCommand(project, preview, env, use),
  });
});

describe('Next.js', () => {
  let project;
  beforeAll(() => (project = new Project().share(...NEXT_TOOLS)));
  afterAll(() => project?.remove());

  describe.each([
    ['withInject', 'turbopack', 'getServerSideProps'],
    ['plugin', 'turbopack', 'getStaticProps'],
    ['withInject', 'webpack', 'getStaticProps'],
    ['plugin', 'webpack', 'getServerSideProps'],
  ])('by %s, with %s and %s', (route, bundler, exported) => {
    beforeAll(() => {
      fs.rmSync(project.path('pages'), { recursive: true, force: true });
      project.write({ 'next.config.mjs': nextConfig(route, UNTRACED) });
    });

    testForms(() => project, {
      // The plugin refuses decorators in Next.js.
      names: NAMES.filter((name) => route !== 'plugin' || !name.startsWith('decorated-')),
      keeps: bundler === 'webpack' ? CLASS_DECLARATIONS : [],
      folder: 'pages',
      give: (value) => `{ props: { value: ${value} } }`,
      page: ({ loader, element }) => `${exporting(exported, loader)}
        export default function Page({ value }) { return ${element}; }`,
      build: () => expect(build(project, bundler)).toMatchObject({ status: 0 }),
      client: '.next/static',
      server: '.next/server',
      serve: (use) => serve(project, {}, use),
    });
  });
});
