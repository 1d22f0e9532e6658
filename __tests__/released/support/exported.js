// Lists what a release exports. It reads the sources, which have the types too and need no build.
const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');

function namesIn(program, file) {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(file));
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const isValue = (symbol) => resolve(symbol).flags & ts.SymbolFlags.Value;
  const isRequired = ({ flags }) => !(flags & ts.SymbolFlags.Optional);
  const assigned = module.exports.get('export=');
  const exported = checker.getExportsOfModule(module);
  const values = assigned
    ? checker.getTypeOfSymbol(resolve(assigned)).getProperties().filter(isRequired)
    : exported.filter(isValue);
  const types = exported.filter((symbol) => !isValue(symbol));
  return { values: values.map(({ name }) => name), types: types.map(({ name }) => name) };
}

/**
 * `{ specifier, condition, values, types }` for each target in the `exports` of the package in this
 * folder. A target that is not a script has no lists of names.
 */
function readExports(folder) {
  const { name, exports } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const targets = Object.entries(exports).flatMap(([subpath, to]) =>
    Object.entries(typeof to === 'string' ? { require: to } : to).map(([condition, target]) => {
      const [, module] = /^\.\/dist\/(?:esm\/)?(.+)\.js$/.exec(target) ?? [];
      const source = module && path.join(folder, 'src', `${module}.ts`);
      return { specifier: path.posix.join(name, subpath), condition, source };
    }),
  );
  const program = ts.createProgram(
    targets.flatMap(({ source }) => source ?? []),
    { module: ts.ModuleKind.Node20, lib: ['lib.es2023.d.ts'], types: [], strict: true },
  );
  return targets.map(({ source, ...target }) => ({
    ...target,
    ...(source && namesIn(program, source)),
  }));
}

module.exports = { readExports };
