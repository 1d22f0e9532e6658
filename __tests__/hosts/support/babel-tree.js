// node babel-tree.js <project>
// Looks at what the plugins after the macro find, for each program of the corpus, under the Babel of
// a project. Prints the nodes that have no place, and the variables that Babel has wrong.
const { createRequire } = require('node:module');
const path = require('node:path');
const { isDeepStrictEqual } = require('node:util');
const { readCases } = require('../../support/corpus/cases');

const load = createRequire(path.join(process.argv[2], 'package.json'));
const { transformSync, types } = load('@babel/core');

/** Calls back as the next plugin would be, before any visitor has run. */
function afterMacro({ filename, source, settings }, options, look) {
  const syntax = [
    settings.decorators === 'legacy' ? 'decorators-legacy' : 'decorators',
    'decoratorAutoAccessors',
    /\.tsx?$/.test(filename) && 'typescript',
    filename.endsWith('x') && 'jsx',
  ];
  transformSync(source, {
    filename,
    configFile: false,
    browserslistConfigFile: false,
    code: false,
    sourceType: filename.endsWith('.cjs') ? 'script' : 'module',
    parserOpts: { plugins: syntax.filter(Boolean) },
    plugins: [
      [load.resolve('inject.macro/babel'), { ...options, ...settings.options }],
      { pre: ({ path }) => look(path) },
    ],
  });
}

/** What the scopes say of each variable, with each path as its way down from the program. */
function variablesIn(program, { filename }) {
  // Babel counts an export as a use, and lists those first.
  const ways = (paths) =>
    paths
      .toSorted((a, b) => b.isExportDeclaration() - a.isExportDeclaration())
      .map((path) => path.getPathLocation());
  // In TypeScript, Babel also takes some words of types for globals.
  const found = filename.includes('.ts')
    ? {}
    : { globals: Object.keys(program.scope.globals).sort() };
  const add = (path) => {
    for (const [name, binding] of Object.entries(path.scope.bindings)) {
      // Babel lists a `declare class` with no variable.
      if (!binding) continue;
      const { kind, constant, references, referenced, referencePaths } = binding;
      found[`${name} of ${path.getPathLocation()}`] = [
        ...[kind, constant, references, referenced, binding.path.getPathLocation()],
        ...[ways(referencePaths), ways(binding.constantViolations)],
      ];
    }
  };
  add(program);
  program.traverse({ Scopable: add });
  return found;
}

const SHARED_WITH_OTHER_STATEMENTS = `
  import inject from 'inject.macro';
  import { unused, inside, outside } from 'other';
  let before = outside, shadowed;
  export let target = inject({ shadowed: inside }, () => (before++, (after = shadowed)));
  var after, twice;
  var twice = inject({}, () => twice);
  if (after) { var nested = inject({ unused: 1 }, () => unused + hoisted()); }
  function hoisted() { target = nested; return target; }
  for (var turn of [inject({}, () => 1)]) turn();
  inject({ Local: 1, Both: 2 }, () => Local + Both);
  Both;
  export { hoisted, turn };
`;
const SHARED = {
  id: 'shared',
  filename: 'input.js',
  source: SHARED_WITH_OTHER_STATEMENTS,
  settings: {},
};

const FILES = readCases()
  .filter(({ error }) => !error)
  .flatMap(({ id, files, settings }) =>
    Object.entries(files).map(([filename, source]) => ({ id, filename, source, settings })),
  );

const found = { generated: 0, unplaced: [], stale: [] };
for (const options of [{}, { overridable: true }]) {
  for (const { id, ...file } of [...FILES, SHARED]) {
    afterMacro(file, options, (program) => {
      types.traverseFast(program.node, ({ type, loc, start }) => {
        if (start === undefined) found.generated++;
        if (!(loc?.end.index <= file.source.length)) found.unplaced.push(`${type} in ${id}`);
      });
      const left = variablesIn(program, file);
      program.scope.crawl();
      const right = variablesIn(program, file);
      for (const name of Object.keys({ ...left, ...right })) {
        if (!isDeepStrictEqual(left[name], right[name])) found.stale.push(`${name} in ${id}`);
      }
    });
  }
}
console.log(JSON.stringify(found));
