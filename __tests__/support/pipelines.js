// Every way in which a source file can be compiled. CommonJS, so that scripts can use it too.
const { createRequire } = require('node:module');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');

const root = path.join(__dirname, '../..');

/**
 * Loads compilers, and the package itself, as the project in this folder would. The default is the
 * checkout.
 */
const load = createRequire(path.join(process.env.PIPELINES_PROJECT ?? root, 'package.json'));
const packageFile = (name) => path.join(load.resolve('inject.macro/package.json'), '..', name);

const isTypeScript = (filename) => /\.[cm]?tsx?$/.test(filename);
const isScript = (filename) => filename.endsWith('.cjs');

function babel(source, settings, macroPlugin) {
  const { filename, format, es5, decorators, useDefineForClassFields, sourceMaps } = settings;
  const core = load('@babel/core');
  const isBabel7 = core.version.startsWith('7.');
  const plugin = (name, options = {}) => [load.resolve(`@babel/${name}`), options];
  const { code, map } = core.transformSync(source, {
    filename,
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    highlightCode: false,
    compact: false,
    sourceMaps,
    sourceType: isScript(filename) ? 'script' : 'module',
    // Without a decorator transform, only the macro's decorators can be compiled away.
    parserOpts: { plugins: decorators ? [] : ['decorators'] },
    assumptions: { setPublicClassFields: !useDefineForClassFields },
    plugins: [macroPlugin],
    // Presets run last to first, and TypeScript has to precede the class transforms.
    presets: [
      es5 && plugin('preset-env', { targets: 'ie 11', modules: false }),
      {
        plugins: [
          decorators &&
            plugin('plugin-proposal-decorators', {
              version: decorators === 'legacy' ? 'legacy' : '2023-11',
            }),
          (decorators === 'legacy' || !useDefineForClassFields) && [
            plugin('plugin-transform-class-properties'),
            plugin('plugin-transform-private-methods'),
            plugin('plugin-transform-class-static-block'),
          ],
          format === 'cjs' && !isScript(filename) && plugin('plugin-transform-modules-commonjs'),
        ]
          .filter(Boolean)
          .flatMap((entry) => (Array.isArray(entry[0]) ? entry : [entry])),
      },
      filename.endsWith('x') && plugin('preset-react', { runtime: 'classic', pragma: 'h' }),
      isTypeScript(filename) &&
        plugin('preset-typescript', {
          jsxPragma: 'h',
          onlyRemoveTypeImports: false,
          ...(isBabel7 && { allowDeclareFields: true }),
        }),
    ].filter(Boolean),
  });
  return { code, map };
}

function swc(source, settings, experimental, inputSourceMap) {
  const { filename, format, es5, decorators, useDefineForClassFields, sourceMaps } = settings;
  const jsx = filename.endsWith('x');
  const { code, map } = load('@swc/core').transformSync(source, {
    filename,
    swcrc: false,
    sourceMaps,
    inputSourceMap: sourceMaps && inputSourceMap ? JSON.stringify(inputSourceMap) : false,
    isModule: !isScript(filename),
    module: { type: format === 'cjs' && !isScript(filename) ? 'commonjs' : 'es6' },
    jsc: {
      target: es5 ? 'es5' : 'es2022',
      parser: isTypeScript(filename)
        ? { syntax: 'typescript', tsx: jsx, decorators: true }
        : {
            syntax: 'ecmascript',
            jsx,
            decorators: true,
            decoratorsBeforeExport: true,
            autoAccessors: true,
          },
      transform: {
        react: { runtime: 'classic', pragma: 'h' },
        useDefineForClassFields,
        ...(decorators === 'legacy' ? { legacyDecorator: true } : { decoratorVersion: '2023-11' }),
      },
      experimental: { cacheRoot: path.join(root, '.cache/swc'), ...experimental },
    },
  });
  return { code, map: map && JSON.parse(map) };
}

/** `PIPELINES_WASM` names another build of the plugin to test. */
const wasmPlugin = ({ options }) => [
  [process.env.PIPELINES_WASM ?? packageFile('swc-plugin/inject_macro.wasm'), options],
];

const compilers = {
  'babel-macros': (source, settings) =>
    babel(source, settings, [
      load.resolve('babel-plugin-macros'),
      { inject: settings.options, resolvePath: () => packageFile('dist/macro.js') },
    ]),
  'babel-plugin': (source, settings) =>
    babel(source, settings, [load.resolve('inject.macro/babel'), settings.options]),
  'swc-first': (source, settings) =>
    swc(source, settings, { plugins: wasmPlugin(settings), runPluginFirst: true }),
  'swc-last': (source, settings) => swc(source, settings, { plugins: wasmPlugin(settings) }),
  // As in a loader: the macro alone, and then a host that knows nothing of it.
  standalone(source, settings) {
    const { compile } = load(packageFile('dist/standalone/compile.js'));
    const { resolveOptions } = load(packageFile('dist/options.js'));
    const expanded = compile(source, settings.filename, resolveOptions(settings.options));
    return swc(expanded?.code ?? source, settings, {}, expanded?.map);
  },
};

/** Each is `<compiler>/<variant>`. `es5` is CommonJS, and `overridable` is an ES module. */
const PIPELINES = [
  ...Object.keys(compilers).flatMap((compiler) => [`${compiler}/esm`, `${compiler}/cjs`]),
  'babel-plugin/es5',
  'swc-first/es5',
  'babel-plugin/overridable',
  'swc-first/overridable',
  'swc-last/overridable',
];

const formatOf = (pipeline) => (/\/(cjs|es5)$/.test(pipeline) ? 'cjs' : 'esm');

/**
 * Compiles to plain JavaScript, and returns `{ code, map }`. JSX becomes calls of `h`, and a
 * `.cjs` file is a sloppy script.
 *
 * @param {string} pipeline Any compiler with any variant; see `PIPELINES`.
 * @param {object} [settings]
 * @param {string} [settings.filename] Its extension decides the syntax.
 * @param {object} [settings.options] The macro's options.
 * @param {'legacy' | 'standard'} [settings.decorators] How the host compiles other decorators.
 * @param {boolean} [settings.useDefineForClassFields]
 * @param {boolean} [settings.sourceMaps]
 */
function compileWith(pipeline, source, { options = {}, ...settings } = {}) {
  const [compiler, variant] = pipeline.split('/');
  return compilers[compiler](source, {
    filename: 'input.js',
    useDefineForClassFields: true,
    sourceMaps: false,
    ...settings,
    format: formatOf(pipeline),
    es5: variant === 'es5',
    options: variant === 'overridable' ? { overridable: true, ...options } : options,
  });
}

/**
 * Reads a compile error as a user does, from its message and code frame: `{ code, text, line,
 * column }`, counting both from 1. Returns nothing for an error that is not the macro's.
 */
function describeError(error) {
  const message = stripVTControlCharacters(error.message ?? String(error));
  const [, code, text] = /inject\.macro\(([a-z-]+)\): (.*)/.exec(message) ?? [];
  if (!code) return undefined;
  const babelFrame = /^> +(\d+) \|.*\n +\| (\s*)\^/m;
  const swcFrame = /^ *(\d+) \|.*\n +: (\s*)[\^▲]/m;
  const [, line, indent] = babelFrame.exec(message) ?? swcFrame.exec(message) ?? [];
  return { code, text, line: line && Number(line), column: line && indent.length + 1 };
}

module.exports = { PIPELINES, compileWith, describeError, formatOf };
