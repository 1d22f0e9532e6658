// Bundles the libraries of the text route, the language server and the reader of configs, with their licences.
import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);

/**
 * Loading @babel/types defines every node and builds its validators, which takes longer than loading
 * the parser. This module stands in for it: the tables as data, and each function from its own file.
 */
function slimTypes() {
  const types = require('@babel/types');
  const defaultsOf = (type) =>
    Object.entries(types.NODE_FIELDS[type]).flatMap(([key, field]) =>
      field.default === null ? [] : [[key, { default: field.default }]],
    );
  const tables = {
    VISITOR_KEYS: types.VISITOR_KEYS,
    FUNCTION_TYPES: types.FUNCTION_TYPES,
    BUILDER_KEYS: types.BUILDER_KEYS,
    NODE_FIELDS: Object.fromEntries(
      Object.keys(types.BUILDER_KEYS).map((type) => [type, Object.fromEntries(defaultsOf(type))]),
    ),
  };
  const index = require.cache[require.resolve('@babel/types')];
  const functions = index.children.flatMap(({ id, exports }) =>
    Object.entries(exports).flatMap(([key, value]) => {
      const name = key === 'default' ? value.name : key;
      return typeof value === 'function' && types[name] === value
        ? [[name, `export { ${key} as ${name} } from ${JSON.stringify(id)};`]]
        : [];
    }),
  );
  return [
    ...Object.entries(tables).map(([name, it]) => `export const ${name} = ${JSON.stringify(it)};`),
    ...new Map(functions).values(),
  ].join('\n');
}

const slim = {
  name: 'slim-types',
  setup({ onResolve, onLoad }) {
    const namespace = 'slim';
    onResolve({ filter: /^@babel\/types$/ }, ({ path }) => ({ path, namespace }));
    onResolve({ filter: /./, namespace }, ({ path }) => ({ path, sideEffects: false }));
    onLoad({ filter: /./, namespace }, () => ({ contents: slimTypes() }));
  },
};

function licenceOf(folder) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  return `${name} ${version}\n\n${readFileSync(`${folder}/${licence}`, 'utf8')}`;
}

/** Takes a module of `src`, without its extension. */
async function bundle(name) {
  const { metafile } = await build({
    entryPoints: [`src/${name}.ts`],
    outfile: `dist/${name}.js`,
    allowOverwrite: true,
    bundle: true,
    minify: true,
    platform: 'node',
    target: 'node20',
    metafile: true,
    plugins: [slim],
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const licences = [...new Set(folders)].sort().map(licenceOf);
  writeFileSync(`dist/${name}.LICENSE.txt`, licences.join('\n---\n\n'));
}

export async function bundleLibraries() {
  await Promise.all(
    ['text-route/babel-parts', 'checker/editor/lsp/protocol', 'checker/tsconfig'].map(bundle),
  );
  rmSync('dist/text-route/babel-types.js');
}
