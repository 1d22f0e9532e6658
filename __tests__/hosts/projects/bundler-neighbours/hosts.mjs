// Each host's build of one entry for Node.js, with other tools listed ahead of ours.
import { createRequire } from 'node:module';
import path from 'node:path';
import mdx from '@mdx-js/rollup';

const require = createRequire(import.meta.url);
const { rewrite } = require('./tools/rewrite.cjs');
const rewriteLoader = require.resolve('./tools/rewrite.cjs');

/** It asks to be first in every way that a Vite or Rollup plugin can. */
const eager = {
  name: 'eager',
  enforce: 'pre',
  transform: {
    order: 'pre',
    handler: (code, id) => (id.includes('/order.js') ? rewrite(code) : null),
  },
};

const rollupPlugins = (name) => [eager, mdx({ jsxImportSource: 'tiny-jsx' }), require(name)()];

async function rollupLike(create, plugins, { entry, out, external }) {
  const onLog = () => {};
  const bundle = await create({ input: entry, external, plugins, onLog });
  await bundle.write({ file: out, format: 'cjs' });
}

const typescript = {
  jsc: {
    parser: { syntax: 'typescript', tsx: true },
    transform: { react: { runtime: 'automatic' } },
  },
  module: { type: 'commonjs' },
};

function webpackLike(create, rules, plugins, { entry, out, external, cache }) {
  const compiler = create({
    mode: 'none',
    target: 'node',
    entry,
    cache,
    externals: external?.map((name) => ({ [name]: `commonjs ${name}` })),
    output: { path: path.dirname(out), filename: path.basename(out) },
    module: {
      rules: [
        { resourceQuery: /raw/, type: 'asset/source' },
        { test: /\.mdx$/, loader: '@mdx-js/loader', options: { jsxImportSource: 'tiny-jsx' } },
        { test: /\.tsx?$/, loader: 'swc-loader', options: typescript },
        ...rules,
      ],
    },
    plugins,
  });
  return new Promise((resolve, reject) => {
    compiler.run((error, stats) => {
      const failure = error ?? (stats.hasErrors() && new Error(stats.toString('errors-only')));
      compiler.close(() => (failure ? reject(failure) : resolve()));
    });
  });
}

/** A plugin that adds a loader which asks to be first. */
const eagerWebpack = {
  apply({ options }) {
    options.module.rules.push({ enforce: 'pre', test: /order\.js$/, loader: rewriteLoader });
  },
};

/** It adds that loader only after ours has added its own. */
const lastWord = {
  apply: (compiler) => compiler.hooks.afterPlugins.tap('last', () => eagerWebpack.apply(compiler)),
};

const lateLoader = [
  { test: /cases.*\.js$/, use: 'inject.macro/loader' },
  { test: /order\.js$/, use: rewriteLoader },
];

async function esbuild(before, { entry, out, external, ...settings }) {
  const plugins = [...before, require('inject.macro/esbuild')()];
  const common = { outfile: out, format: 'cjs', platform: 'node', logLevel: 'silent', plugins };
  const input = settings.stdin ? {} : { entryPoints: [entry] };
  await require('esbuild').build({ ...common, ...input, bundle: true, external, ...settings });
}

const eagerEsbuild = {
  name: 'eager',
  setup(build) {
    build.onLoad({ filter: /order\.js$/ }, async (file) => ({
      contents: rewrite(await require('node:fs/promises').readFile(file.path, 'utf8')),
    }));
  },
};

export default {
  async Vite({ entry, out, external }) {
    const output = { format: 'cjs', entryFileNames: path.basename(out) };
    const { build } = await import('vite');
    await build({
      configFile: false,
      logLevel: 'silent',
      plugins: rollupPlugins('inject.macro/vite'),
      ssr: { noExternal: true },
      build: { ssr: entry, outDir: path.dirname(out), rolldownOptions: { external, output } },
    });
  },
  async Rollup(settings) {
    const { nodeResolve } = await import('@rollup/plugin-node-resolve');
    const text = {
      name: 'text',
      transform(code, id) {
        const isText = this.getModuleInfo(id).attributes.type === 'text';
        return isText ? `export default ${JSON.stringify(code)};` : null;
      },
    };
    const plugins = [text, nodeResolve(), rollupPlugins('inject.macro/rollup')];
    await rollupLike((await import('rollup')).rollup, plugins, settings);
  },
  async Rolldown(settings) {
    const { rolldown } = await import('rolldown');
    const create = (options) => rolldown({ ...options, moduleTypes: { '.text.js': 'text' } });
    await rollupLike(create, rollupPlugins('inject.macro/rollup'), settings);
  },
  esbuild: (settings) => esbuild([eagerEsbuild], settings),
  webpack(settings) {
    const plugins = [require('inject.macro/webpack')(settings.options), eagerWebpack];
    return webpackLike(require('webpack'), [], plugins, settings);
  },
  Rspack(settings) {
    const plugins = [require('inject.macro/rspack')(settings.options), eagerWebpack];
    return webpackLike(require('@rspack/core').rspack, [], plugins, settings);
  },
  'Rspack with a later rule'(settings) {
    const plugins = [require('inject.macro/rspack')(), lastWord];
    return webpackLike(require('@rspack/core').rspack, [], plugins, settings);
  },
  'Babel in webpack'(settings) {
    const options = { plugins: ['inject.macro/babel'] };
    const rule = { test: /cases/, loader: 'babel-loader', options };
    return webpackLike(require('webpack'), [rule], [], settings);
  },
  'SWC in webpack'(settings) {
    const options = { jsc: { experimental: { plugins: [['inject.macro/swc-plugin', {}]] } } };
    const rule = { test: /cases/, loader: 'swc-loader', options };
    return webpackLike(require('webpack'), [rule], [], settings);
  },
  'the loader in webpack': (settings) => webpackLike(require('webpack'), lateLoader, [], settings),
  'the loader in Rspack': (settings) =>
    webpackLike(require('@rspack/core').rspack, lateLoader, [], settings),
};
