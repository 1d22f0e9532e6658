// The pipelines that the benchmarks compare. Each takes `{ filename, code }`.
import { createRequire } from 'node:module';
import { join } from 'node:path';

const require = createRequire(import.meta.url);
const root = join(import.meta.dirname, '..');

export const WASM = process.env.BENCH_WASM ?? require.resolve('inject.macro/swc-plugin');
export const PEER = require.resolve('@lingui/swc-plugin');

export function swcWith(plugin, cacheRoot = join(root, '.cache/swc')) {
  const { transformSync } = require('@swc/core');
  return ({ filename, code }) =>
    transformSync(code, {
      filename,
      swcrc: false,
      jsc: {
        target: 'es2022',
        parser: /\.tsx?$/.test(filename)
          ? { syntax: 'typescript', tsx: filename.endsWith('x') }
          : { syntax: 'ecmascript', jsx: true },
        transform: { react: { runtime: 'automatic' } },
        experimental: { cacheRoot, plugins: plugin ? [[plugin, {}]] : [] },
      },
    }).code;
}

export const MACRO = join(root, 'dist/hosts/babel/macro.js');
export const EMPTY_MACRO = join(import.meta.dirname, 'empty.macro.cjs');

export function babelWith(macro, presets = []) {
  const { transformSync } = require('@babel/core');
  const plugins = [['babel-plugin-macros', { resolvePath: () => macro }]];
  const settings = { cwd: root, babelrc: false, configFile: false, browserslistConfigFile: false };
  return ({ filename, code }) =>
    transformSync(code, { ...settings, filename, plugins, presets, compact: false }).code;
}

/** As `inject-macro expand` and the loaders compile. */
export function textRoute() {
  const { compile } = require('../dist/text-route/compile.js');
  const options = require('../dist/options.js').resolveOptions();
  return ({ filename, code }) => compile(code, filename, options).code;
}
