// What runs after the macro must find Babel's scopes true to the expanded code.
import { transformSync, traverse } from '@babel/core';
import { createMacro } from 'babel-plugin-macros';

const SOURCE = `
  import inject from 'inject.macro';
  const shadowed = 1, used = 2;
  export const f = inject({ shadowed: used }, () => shadowed);
  export const g = inject.live(globalThis, ['a'], () => a);
`;
const EXPECTED = { shadowed: 0, used: 1, f: 1, g: 1, _checkNames: 1 };

const countUses = ({ bindings }) =>
  Object.fromEntries(Object.entries(bindings).map(([name, { references }]) => [name, references]));

function compile(source, { macros = {}, plugins = [], ...options }) {
  const inject = require('../../../dist/hosts/babel/macro.js');
  const load = (name) => (name === 'inject.macro' ? inject : macros[name]);
  const isMacrosName = macros.custom && ((name) => name === 'inject.macro' || name === 'custom');
  const settings = {
    resolvePath: (name) => name,
    require: load,
    ...(isMacrosName && { isMacrosName }),
  };
  return transformSync(source, {
    configFile: false,
    plugins: [['babel-plugin-macros', settings], ...plugins],
    ...options,
  });
}

test.each(['plugins', 'presets'])('for one of the %s', (key) => {
  let seen;
  const plugin = () => ({ visitor: { Program: ({ scope }) => void (seen = countUses(scope)) } });
  compile(
    SOURCE,
    key === 'plugins'
      ? { plugins: [plugin] }
      : { presets: [{ plugins: [plugin] }], passPerPreset: true },
  );
  expect(seen).toEqual(EXPECTED);
});

test('for a caller that takes the tree', () => {
  let seen;
  traverse(compile(SOURCE, { ast: true }).ast, {
    Program: ({ scope }) => void (seen = countUses(scope)),
  });
  expect(seen).toEqual(EXPECTED);
});

test.each(['other.macro', '@scope/inject.macro', 'custom'])('for the macro %s', (name) => {
  const five = createMacro(({ references, babel }) => {
    for (const path of references.default) path.replaceWith(babel.types.numericLiteral(5));
  });
  const source = `
    const inject = require('inject.macro');
    const five = require('${name}');
    return inject({ a: five }, () => a + five)() + inject({ five: 1 }, () => five)();
  `;
  const { code } = compile(source, {
    macros: { [name]: five },
    parserOpts: { allowReturnOutsideFunction: true },
  });
  expect(new Function(code)()).toBe(11);
});
