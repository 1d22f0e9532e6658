// Runs a library as it was published, and as each compiler builds it with a form in every function.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const vm = require('node:vm');
const swc = require('@swc/core');
const esbuild = require('esbuild');
const { compileWith } = require('../support/pipelines.js');
const { libraries } = require('./libraries.js');
const { rewrite } = require('./rewrite.js');

const root = path.join(__dirname, '../..');

/** The plugin and the minifier in one pass, as in a production build. */
function swcMinified(code, options) {
  const plugins = [[path.join(root, 'swc-plugin/inject_macro.wasm'), options]];
  return swc.transformSync(code, {
    swcrc: false,
    isModule: false,
    minify: true,
    jsc: {
      target: 'es2022',
      parser: { syntax: 'ecmascript', decorators: true },
      minify: { compress: true, mangle: true },
      experimental: { plugins, runPluginFirst: true, cacheRoot: path.join(root, '.cache/swc') },
    },
  }).code;
}

const compile = (pipeline, code, options) =>
  compileWith(pipeline, code, { filename: 'library.cjs', options }).code;

/** Each takes a file's text, the macro's options, and the file's earlier builds. */
const BUILDS = {
  babel: (code, options) => compile('babel-plugin/cjs', code, options),
  'babel, minified': (code, options, { babel }) =>
    esbuild.transformSync(babel, { minify: true }).code,
  swc: (code, options) => compile('swc-first/cjs', code, options),
  'swc, minified': swcMinified,
};

function evaluate(code, filename) {
  const module = { exports: {} };
  const requireHere = createRequire(filename);
  const load = (name) =>
    name === 'inject.macro/runtime' ? require('../../dist/runtime') : requireHere(name);
  const parameters = ['module', 'exports', 'require', '__filename', '__dirname'];
  vm.compileFunction(code, parameters)(
    module,
    module.exports,
    load,
    filename,
    path.dirname(filename),
  );
  return module.exports;
}

async function resultOf({ files, work }, texts) {
  const result = await work(...texts.map((code, index) => evaluate(code, files[index])));
  return JSON.stringify(result, (_, value) => (typeof value === 'bigint' ? `${value}n` : value));
}

function describeDifference(expected, actual) {
  let at = 0;
  while (expected[at] === actual[at]) at++;
  const excerpt = (text) => text.slice(Math.max(0, at - 40), at + 300);
  return `should give ${excerpt(expected)}\nbut gives ${excerpt(actual)}`;
}

/**
 * Returns the untouched library's result, how the builds differ from it, and how many `functions`,
 * macro `sites` and `uses` of injected names there are.
 */
async function compareBuilds(name, form, only = '') {
  const library = libraries[name];
  const sources = library.files.map((file) => fs.readFileSync(file, 'utf8'));
  const expected = await resultOf(library, sources);
  const files = sources.map((source) => ({ ...rewrite(source, form), built: {} }));
  const builds = Object.entries(BUILDS).filter(([build]) => build.startsWith(only));
  const differences = [];
  for (const [build, make] of builds) {
    for (const { code, globals, built } of files) built[build] = make(code, { globals }, built);
    const texts = files.map(({ built }) => built[build]);
    const actual = await resultOf(library, texts).catch((error) => error.stack);
    if (actual !== expected) differences.push(`${build} ${describeDifference(expected, actual)}`);
  }
  const sum = (key) => [key, files.reduce((total, file) => total + file[key], 0)];
  const counts = Object.fromEntries(['functions', 'sites', 'uses'].map(sum));
  return { expected, differences, builds: builds.length, ...counts };
}

module.exports = { compareBuilds };
