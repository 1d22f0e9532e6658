// Every way in which a source file can be compiled. CommonJS, so that scripts can use it too.
const { createRequire } = require('node:module');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { lower } = require('./lower.js');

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
    plugins: [...settings.before, macroPlugin, ...settings.after],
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

/** Runs Babel plugins in a pass of their own, as a loader does. Types and JSX stay. */
function beside(plugins, source, { filename, decorators }) {
  if (plugins.length === 0) return source;
  const syntax = [
    decorators === 'legacy' ? 'decorators-legacy' : 'decorators',
    'decoratorAutoAccessors',
    isTypeScript(filename) && 'typescript',
    filename.endsWith('x') && 'jsx',
  ];
  return load('@babel/core').transformSync(source, {
    filename,
    babelrc: false,
    configFile: false,
    sourceType: isScript(filename) ? 'script' : 'module',
    parserOpts: { plugins: syntax.filter(Boolean) },
    plugins,
  }).code;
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
        react: settings.keepsJsx ? { runtime: 'preserve' } : { runtime: 'classic', pragma: 'h' },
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

function swcPlugin(source, settings, runPluginFirst) {
  const experimental = { plugins: wasmPlugin(settings), ...(runPluginFirst && { runPluginFirst }) };
  const input = beside(settings.before, source, settings);
  if (settings.after.length === 0) return swc(input, settings, experimental);
  const { code } = swc(input, { ...settings, format: 'esm', keepsJsx: true }, experimental);
  const filename = settings.filename.replace(/\.ts(x?)$/, '.js$1');
  return swc(beside(settings.after, code, { filename }), { ...settings, filename }, {});
}

const compilers = {
  'babel-macros': (source, settings) =>
    babel(source, settings, [
      load.resolve('babel-plugin-macros'),
      {
        inject: settings.options,
        resolvePath: (name) =>
          name === 'inject.macro' ? packageFile('dist/hosts/babel/macro.js') : load.resolve(name),
      },
    ]),
  'babel-plugin': (source, settings) =>
    babel(source, settings, [load.resolve('inject.macro/babel'), settings.options]),
  'swc-first': (source, settings) => swcPlugin(source, settings, true),
  'swc-last': (source, settings) => swcPlugin(source, settings, false),
  // As in a loader: the macro alone, and then a host that knows nothing of it.
  standalone(source, settings) {
    const { compile } = load(packageFile('dist/text-route/compile.js'));
    const { resolveOptions } = load(packageFile('dist/options.js'));
    const input = beside(settings.before, source, settings);
    const expanded = compile(input, settings.filename, resolveOptions(settings.options));
    const map = settings.sourceMaps ? expanded?.map : undefined;
    return swc(beside(settings.after, expanded?.code ?? input, settings), settings, {}, map);
  },
};

const reactCompiler = () => [[load.resolve('babel-plugin-react-compiler'), { target: '18' }]];
const istanbul = () => [[load.resolve('babel-plugin-istanbul'), { exclude: [], extension: false }]];

/** The variants in which another tool is listed before or after the macro. All are ES modules. */
const COMPANY = {
  'react-before': () => ({ before: reactCompiler() }),
  'react-after': () => ({ after: reactCompiler() }),
  'istanbul-before': () => ({ before: istanbul() }),
  'istanbul-after': () => ({ after: istanbul() }),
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
 * @param {unknown[]} [settings.before] Babel plugins that are listed before the macro.
 * @param {unknown[]} [settings.after] And after it.
 */
function compileWith(pipeline, source, { options = {}, ...settings } = {}) {
  const [compiler, variant] = pipeline.split('/');
  const { code, map } = compilers[compiler](source, {
    filename: 'input.js',
    useDefineForClassFields: true,
    sourceMaps: false,
    before: [],
    after: [],
    ...COMPANY[variant]?.(),
    ...settings,
    format: formatOf(pipeline),
    es5: variant === 'es5',
    options: variant === 'overridable' ? { overridable: true, ...options } : options,
  });
  return { code: lower(code), map };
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
