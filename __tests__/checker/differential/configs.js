// The configs of a generated project as values: what they set, inherit and reference.
const { PLUGIN, SMALL } = require('../support/folders.js');

const VITE = {
  ...{ module: 'esnext', moduleResolution: 'bundler', target: 'es2022', noEmit: true },
  ...{ allowImportingTsExtensions: true, moduleDetection: 'force' },
};

const pluginsWith = (globals) => [{ name: 'another-plugin' }, { name: PLUGIN, globals }];

/** For each way to inherit: what `extends` says, and the file that it leads to. */
const BASES = {
  relative: ['../tsconfig.base.json', 'tsconfig.base.json'],
  bare: ['../tsconfig.base', 'tsconfig.base.json'],
  array: [
    ['../configs/first.json', '../configs/second', '../configs/third.json'],
    'configs/second.json',
  ],
  exports: ['@team/configs/strict', 'node_modules/@team/configs/lib/base.json'],
  field: ['team-config', 'node_modules/team-config/lib/base.json'],
};

/** The manifests of the packages that hold a config. */
exports.manifestsOf = ({ configs }) =>
  ({
    exports: {
      'node_modules/@team/configs/package.json': {
        name: '@team/configs',
        exports: { './strict': './lib/base.json' },
      },
    },
    field: {
      'node_modules/team-config/package.json': { name: 'team-config', tsconfig: './lib/base.json' },
    },
  })[configs.inherits];

/** The config in `app` that has the sources. */
const mainConfigOf = ({ configs }) =>
  configs.has.solution ? 'tsconfig.app.json' : 'tsconfig.json';
exports.mainConfigOf = mainConfigOf;

/** What all packages have, either from a base or in their own config. */
function commonOf(plan, { isToggled, hasGlobals }) {
  const { layout, outDir, has, configs } = plan;
  const here = (path) => {
    const full = configs.has.configDir ? `\${configDir}/${path}` : `./${path}`;
    return configs.has.backslashes ? full.replace(/^\.\//, '.\\') : full;
  };
  const settings = {
    ...SMALL,
    ...(layout === 'vite' && VITE),
    // One shows in the outputs, and the other in the messages.
    ...(isToggled && { newLine: 'crlf', noUnusedLocals: true }),
    ...(configs.hasPlugin && { plugins: pluginsWith(hasGlobals ? ['ambient'] : []) }),
  };
  const rootDir = here(has.json ? '.' : 'src');
  const places = outDir === 'none' ? {} : { outDir: here('dist'), rootDir };
  return {
    settings,
    places,
    rootDir,
    include: ['src', ...(has.json ? ['package.json'] : [])].map(here),
  };
}

function buildInfoOf({ layout, configs }, name) {
  const tsBuildInfoFile = {
    named: `./node_modules/.tmp/${name}.tsbuildinfo`,
    renamed: `./.cache/${name}-buildinfo`,
  }[layout === 'vite' ? 'named' : configs.buildInfo];
  return tsBuildInfoFile && { tsBuildInfoFile };
}

function ownOptionsOf(plan, { name, uses }, { rootDir }, root) {
  const { outDir, maps, has, options } = plan;
  const declares = options.declaration || name !== 'app';
  return {
    ...Object.fromEntries(Object.entries(options).filter(([, isOn]) => isOn)),
    ...(name !== 'app' && { composite: true }),
    ...(outDir === 'absolute' && { outDir: `${root}/${name}/dist` }),
    ...(declares &&
      has.declarationDir &&
      !uses &&
      name === 'app' && { declarationDir: 'types', rootDir }),
    ...(maps !== 'none' && { [maps === 'inline' ? 'inlineSourceMap' : 'sourceMap']: true }),
    ...(maps !== 'none' && declares && { declarationMap: true }),
    ...(maps === 'rooted' && { sourceRoot: '/sources' }),
    ...(has.paths && { paths: { '@own/*': ['./src/*'] } }),
    ...(has.allowJs && { allowJs: true }),
    ...(has.json && { resolveJsonModule: true }),
    ...(has.decorators && { experimentalDecorators: true, emitDecoratorMetadata: true }),
    ...buildInfoOf(plan, name),
  };
}

/** Returns each config by its path. `shared` is what the edits have made of the common settings. */
exports.configsOf = function configsOf(plan, packages, shared, root) {
  const { layout, configs } = plan;
  const common = commonOf(plan, shared);
  const { settings, places, include, rootDir } = common;
  const [parent, baseFile] = BASES[configs.inherits] ?? [];
  // Without `${configDir}`, a path in a base would be taken from the base's folder.
  const inheritsPlaces = parent && configs.has.configDir;
  const files = {};
  if (parent) {
    files[baseFile] = inheritsPlaces
      ? { compilerOptions: { ...settings, ...places }, include }
      : { compilerOptions: settings };
  }
  if (configs.inherits === 'array') {
    // The second overrules the first, and the third must not make anyone forget the second.
    const overruled = {
      strict: false,
      ...(configs.hasPlugin && { plugins: pluginsWith(['base']) }),
    };
    files['configs/first.json'] = { compilerOptions: overruled };
    files['configs/third.json'] = { compilerOptions: { noImplicitOverride: true } };
  }

  const main = mainConfigOf(plan);
  const ending = { folder: '', file: '/tsconfig.json', slash: '/' }[configs.references];
  for (const each of packages) {
    files[`${each.name}/${each.name === 'app' ? main : 'tsconfig.json'}`] = {
      ...(parent && { extends: parent }),
      compilerOptions: {
        ...(!parent && settings),
        ...(!inheritsPlaces && places),
        ...ownOptionsOf(plan, each, common, root),
      },
      ...(!inheritsPlaces && { include }),
      ...(each.uses && { references: [{ path: `../${each.uses}${ending}` }] }),
    };
  }

  const second = { dual: 'tsconfig.cjs.json', vite: 'tsconfig.node.json' }[layout];
  if (layout === 'dual') {
    const own = { module: 'commonjs', outDir: 'dist/cjs', rootDir, ...buildInfoOf(plan, 'cjs') };
    files[`app/${second}`] = { extends: `./${main}`, compilerOptions: own };
  }
  if (layout === 'vite') {
    files[`app/${second}`] = {
      compilerOptions: { ...SMALL, ...VITE, ...buildInfoOf(plan, 'node') },
      include: ['macro.config.ts'],
    };
  }
  if (configs.has.solution) {
    const references = [main, second].filter(Boolean).map((file) => ({ path: `./${file}` }));
    files['app/tsconfig.json'] = { files: [], references };
  }
  return files;
};
