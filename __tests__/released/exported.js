// Lists the exports that a release's manual shows. It reads the sources, which have the types too and need no build.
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

/** The file that an entry of `exports` gives to `require` in Node. */
const requiredBy = (target) => (typeof target === 'string' ? target : target.require);

/**
 * `{ specifier, values, types }` for each entry of the package in this folder, with the names that
 * `manual` has as code. An entry that is not a script has no lists of names.
 */
function documentedExports(folder, manual) {
  const code = manual.match(/^```[^]*?^```|`[^`\n]+`/gm).join('\n');
  const words = new Set(code.match(/\w+/g));
  const { name, exports } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const entries = Object.entries(exports).map(([subpath, target]) => {
    const [, module] = /^\.\/dist\/(.+)\.js$/.exec(requiredBy(target)) ?? [];
    const source = module && path.join(folder, 'src', `${module}.ts`);
    return { specifier: path.posix.join(name, subpath), source };
  });
  const program = ts.createProgram(
    entries.flatMap(({ source }) => source ?? []),
    { module: ts.ModuleKind.Node20, lib: ['lib.es2023.d.ts'], types: [], strict: true },
  );
  return entries.map(({ specifier, source }) => {
    const { values, types } = source ? namesIn(program, source) : {};
    const shown = (names) => names?.filter((each) => words.has(each));
    return { specifier, values: shown(values), types: shown(types) };
  });
}

module.exports = { documentedExports };
