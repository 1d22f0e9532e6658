// Renders the components on the server, as the host that the argument names builds them.
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
const [host, entry = 'src/server.js'] = process.argv.slice(2);
const input = path.resolve(entry);
const output = { format: 'cjs', entryFileNames: 'server.cjs', sourcemap: true };
const external = /^(vue|svelte)(\/|$)/;

async function webpackLike(create, plugin) {
  const { VueLoaderPlugin } = require('vue-loader');
  const compilerOptions = { generate: 'server' };
  const typescript = { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } };
  const compiler = create({
    mode: 'none',
    target: 'node',
    devtool: 'source-map',
    entry: input,
    externals: external,
    externalsType: 'commonjs',
    experiments: { css: false },
    output: { path: path.resolve('out'), filename: 'server.cjs' },
    module: {
      rules: [
        { test: /\.vue$/, loader: 'vue-loader' },
        { test: /\.svelte(\.js)?$/, loader: 'svelte-loader', options: { compilerOptions } },
        { test: /\.ts$/, loader: 'swc-loader', options: typescript },
        { test: /\.css$/, type: 'asset/source' },
      ],
    },
    plugins: [plugin(), new VueLoaderPlugin()],
  });
  const stats = await require('node:util').promisify(compiler.run.bind(compiler))();
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
}

const hosts = {
  async 'vite dev'() {
    const { createServer } = await import('vite');
    const server = await createServer({
      logLevel: 'silent',
      server: { middlewareMode: true, ws: false, watch: null },
      optimizeDeps: { noDiscovery: true },
    });
    await server.environments.ssr.runner.import(input).finally(() => server.close());
  },
  async 'vite build'() {
    const { build } = await import('vite');
    const settings = { ssr: input, outDir: 'out', sourcemap: true, rolldownOptions: { output } };
    await build({ logLevel: 'silent', build: settings });
  },
  async Rollup() {
    const { rollup } = await import('rollup');
    const svelte = require('rollup-plugin-svelte');
    const { nodeResolve } = require('@rollup/plugin-node-resolve');
    const plugins = [svelte({ compilerOptions: { generate: 'server' } }), nodeResolve()];
    plugins.push(require('inject.macro/rollup')());
    const bundle = await rollup({ input, external, plugins, onLog() {} });
    await bundle.write({ ...output, dir: 'out' });
  },
  webpack: () => webpackLike(require('webpack'), require('inject.macro/webpack')),
  Rspack: () => webpackLike(require('@rspack/core').rspack, require('inject.macro/rspack')),
};

await hosts[host]();
if (host !== 'vite dev') {
  process.setSourceMapsEnabled(true);
  require('./out/server.cjs');
}
