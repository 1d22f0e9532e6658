// The bundlers beside other tools: who runs first, what is left alone, and what may not survive.
import fs from 'node:fs';
import { Project } from '../../support/project.js';
import { copyInto } from '../support/projects.js';
import { BUNDLER_TOOLS } from '../support/tools.js';

let project;
beforeAll(() => {
  project = copyInto(new Project(), 'bundler-neighbours')
    .share(...BUNDLER_TOOLS)
    .write({
      'node_modules/tiny-jsx/jsx-runtime.js': `export const Fragment = '';
        export const jsx = (_, { children }) => [children].flat().join(''), jsxs = jsx;`,
    });
});
afterAll(() => project?.remove());

const run = (...builds) => JSON.parse(project.run('node', ['run.mjs', JSON.stringify(builds)]));

/** Builds with each host in one process. `settings` may differ by host. */
function each(hosts, settings) {
  const results = run(...hosts.map((host) => ({ host, ...settings })));
  return Object.fromEntries(hosts.map((host, index) => [host, results[index]]));
}

const all = (hosts, result) => Object.fromEntries(hosts.map((host) => [host, result]));
const failure = (pattern) => ({ error: expect.stringMatching(pattern) });

const PLUGINS = ['Vite', 'Rollup', 'Rolldown', 'webpack', 'Rspack'];

describe('another tool that asks to be first', () => {
  test('sees the expanded code', () => {
    const hosts = [...PLUGINS, 'the loader in webpack'];
    expect(each(hosts, { entry: 'order.js' })).toEqual(all(hosts, { value: 'expanded' }));
  });

  test('is named in a located error, where it cannot be overtaken', () => {
    const hosts = ['esbuild', 'the loader in Rspack', 'Rspack with a later rule'];
    expect(each(hosts, { entry: 'order.js' })).toEqual({
      esbuild: failure(/order\.js:1:19: .*not-expanded.*"eager" came first\. List the plugin/),
      'the loader in Rspack': failure(
        /order\.js:1:20: .*not-first[^]*rewrite\.cjs[^]*last[^]*"pre"/,
      ),
      'Rspack with a later rule': failure(/not-first[^]*rewrite\.cjs[^]*Leave[^]*out/),
    });
  });
});

test('a file that is loaded as text stays as it was written', () => {
  const builds = [
    { host: 'Vite', entry: 'text-query.js' },
    { host: 'Rollup', entry: 'text-attribute.js' },
    { host: 'Rolldown', entry: 'text-extension.js' },
    { host: 'esbuild', entry: 'text-attribute.js' },
    { host: 'esbuild', entry: 'text-extension.js', loader: { '.text.js': 'text' } },
    { host: 'webpack', entry: 'text-attribute.js' },
    { host: 'webpack', entry: 'text-query.js' },
    { host: 'Rspack', entry: 'text-query.js' },
    { host: 'the loader in webpack', entry: 'text-query.js' },
  ];
  const value = project.read('cases/sample.text.js');
  expect(run(...builds)).toEqual(builds.map(() => ({ value })));
});

describe('an import of the macro that survives', () => {
  const named = failure(/not-expanded[^]*other\.custom/);

  test.each([undefined, ['inject.macro']])('fails the build, with the externals %j', (external) => {
    expect(each(PLUGINS, { entry: 'survivor.js', external })).toEqual(all(PLUGINS, named));
  });

  test('is put down to "!!" in a script that was asked for so', () => {
    const hosts = ['webpack', 'Rspack'];
    const skipped = failure(/not-expanded[^]*order\.js[^]*"!!"/);
    expect(each(hosts, { entry: 'no-loaders.js' })).toEqual(all(hosts, skipped));
  });

  test('fails in esbuild, also with no bundling', () => {
    const survivor = failure(/not-expanded.*order\.js/);
    const builds = [{ external: ['inject.macro'] }, { bundle: false }];
    expect(run(...builds.map((each) => ({ host: 'esbuild', entry: 'order.js', ...each })))).toEqual(
      [survivor, survivor],
    );
  });
});

describe('code outside the macro keeps its meaning', () => {
  test.each([
    ['a JSX pragma above `export *`', 'pragma.tsx', '2kg'],
    ['`export =`', 'assigned-user.js', 1],
  ])('%s', (_, entry, value) => {
    const hosts = ['Vite', 'esbuild', 'webpack'];
    expect(each(hosts, { entry, jsx: 'automatic' })).toEqual(all(hosts, { value }));
  });

  // Oxc and SWC keep such an import, with or without the macro.
  test('an empty import of a package that has only types', () => {
    expect(run({ host: 'esbuild', entry: 'empty-import.ts' })).toEqual([{ value: 1 }]);
  });

  test.each([
    ['stays strict', 'strict.js', [1, 'undefined']],
    ['may set module.exports', 'commonjs-user.js', 1],
  ])('a module whose only import is the macro %s', (_, entry, value) => {
    const hosts = ['webpack', 'Babel in webpack', 'SWC in webpack'];
    expect(each(hosts, { entry })).toEqual(all(hosts, { value }));
  });
});

test('MDX is expanded', () => {
  expect(each(PLUGINS, { entry: 'mdx.js' })).toEqual(all(PLUGINS, { value: 'It weighs 2kg.' }));
});

test("esbuild expands stdin, and any extension that the build's loaders make a script", () => {
  const contents = `import inject from 'inject.macro'; report(inject({ a: 2 }, (): number => a)());`;
  expect(
    run(
      { host: 'esbuild', entry: '', stdin: { contents, loader: 'ts' } },
      { host: 'esbuild', entry: 'survivor.js', loader: { '.custom': 'js' } },
    ),
  ).toEqual([{ value: 2 }, { value: 1 }]);
});

describe.each([
  ['webpack', { type: 'filesystem' }],
  ['Rspack', { type: 'persistent' }],
])("%s's disk cache", (host, cache) => {
  const build = (options) => run({ host, entry: 'option.js', cache, options })[0].value;

  test('follows a change of options, and another build of the package with one version', () => {
    expect(build({})).toBe('injected');
    expect(fs.readdirSync(project.path('node_modules/.cache'))).toContain(host.toLowerCase());
    expect(build({ globals: ['flag'] })).toBe('global');

    const file = 'node_modules/inject.macro/dist/hosts/shared/languages.js';
    const installed = project.read(file);
    const change = `const old = exports.compileScript;
      exports.compileScript = (source, ...rest) => old(source.replace('global', 'new'), ...rest);`;
    project.write({ [file]: `${installed}\n${change}` });
    try {
      expect(build({ globals: ['flag'] })).toBe('new');
    } finally {
      project.write({ [file]: installed });
    }
  });
});
