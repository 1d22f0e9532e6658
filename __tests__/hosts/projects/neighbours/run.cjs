// Prints, for each neighbour and pair, what is observed by hand and on each route.
const fs = require('node:fs');
const path = require('node:path');
const { transformSync } = require('@babel/core');
const loader = require('inject.macro/loader');
const cases = require('./cases.cjs');

const filename = path.join(__dirname, 'input.jsx');
const IMPORT = "import inject, { parameters } from 'inject.macro';\n";
globalThis.registered = new Map();
globalThis.$RefreshReg$ = (type, id) => globalThis.registered.set(id, type);

function throughLoader(source) {
  let result;
  const callback = (error, code) => {
    if (error) throw error;
    result = code;
  };
  loader.call({ resourcePath: filename, getOptions: () => ({}), callback }, source);
  return result;
}

function observe({ observe, syntax = [] }, source, plugins) {
  try {
    fs.writeFileSync(filename, source);
    const settings = { filename, configFile: false };
    const { code } = transformSync(source, {
      ...settings,
      parserOpts: { plugins: syntax },
      plugins: ['@babel/plugin-syntax-jsx', ...plugins],
    });
    const presets = [['@babel/preset-react', { runtime: 'automatic' }]];
    const commonJs = transformSync(code, {
      ...settings,
      presets,
      plugins: ['@babel/plugin-transform-modules-commonjs'],
    });
    const exports = {};
    new Function('exports', 'require', commonJs.code)(exports, require);
    return JSON.stringify(observe(exports));
  } catch (error) {
    return `Failed: ${error.message}`;
  }
}

const ROUTES = {
  'plugin first': (source, plugins) => [source, ['inject.macro/babel', ...plugins]],
  'plugin last': (source, plugins) => [source, [...plugins, 'inject.macro/babel']],
  'macro first': (source, plugins) => [source, ['macros', ...plugins]],
  'macro last': (source, plugins) => [source, [...plugins, 'macros']],
  text: (source, plugins) => [throughLoader(source), plugins],
};

const results = Object.entries(cases).map(([name, it]) => [
  name,
  it.pairs.map(([macro, hand]) => ({
    shows: it.shows,
    byHand: observe(it, hand, it.plugins),
    routes: Object.fromEntries(
      (it.routes ?? Object.keys(ROUTES)).map((route) => [
        route,
        observe(it, ...ROUTES[route](IMPORT + macro, it.plugins)),
      ]),
    ),
  })),
]);
fs.writeFileSync('results.json', JSON.stringify(Object.fromEntries(results), null, 1));
