// What tools read from the start of a file, and from the kinds of its statements.
import { compileWith } from '../support/pipelines';
import { COMPILERS, evaluate } from './support';

const IMPORT = "import inject from 'inject.macro';\n";
const USE = 'const data = { a: 1 };\nconst f = inject(data, () => a);\n';
const PRAGMA = '/** @jsx mine */\n';

describe.each(COMPILERS)('%s', (compiler) => {
  const compile = (source, filename = 'input.js') =>
    compileWith(`${compiler}/esm`, source, { filename }).code;

  test.each([
    ['above the import', PRAGMA + IMPORT],
    ['below a directive', `'use client';\n${PRAGMA}${IMPORT}`],
    ['below a directive with no semicolon', `'use client'\n${PRAGMA}${IMPORT}`],
    ['above a re-export', `${PRAGMA}export * from 'node:path';\n${IMPORT}`],
    ['above other code', `${PRAGMA}const early = 1;\n${IMPORT}`],
  ])('a pragma %s is obeyed, and stays on top', (_name, start) => {
    const source = `${start}${USE}const mine = () => 'mine';\nexport const element = <p>{f()}</p>;`;
    const { code } = compileWith(`${compiler}/cjs`, source, { filename: 'input.tsx' });
    expect(evaluate(code).element).toBe('mine');
    expect(compile(source, 'input.jsx')).toMatch(/^(.use client.;\s*)?\/\*\* @jsx mine/);
  });

  test.each([IMPORT, "const inject = require('inject.macro');\n"])(
    'a comment stays with the code above %j',
    (line) => {
      const code = compile(`/* istanbul ignore next */\nfunction early() {}\n${line}${USE}`);
      expect(code).toMatch(/ignore next \*\/\s*function early/);
    },
  );

  test('a module whose only import was the macro stays a module', () => {
    expect(compile(`${IMPORT}inject({ a: 1 }, () => a);`)).toMatch(/^export \{ ?\};/m);
  });

  test.each(['inject({ a: 1 }, ', 'inject(data, '])(
    'one that sets module.exports to %s... stays strict, and CommonJS',
    (call) => {
      const code = compile(
        `${IMPORT}const data = { a: 1 };\nmodule.exports = ${call}function () { return [a, this]; });`,
      );
      expect((0, evaluate(code))()).toEqual([1, undefined]);
    },
  );

  test('a helper that vi.hoisted needs is imported through it', async () => {
    const code = compile(
      `${IMPORT}const data = vi.hoisted(() => inject({ ...{ a: 1 } }, () => a)());\nvi.result = data;`,
    );
    const hoisted = [];
    const vi = { hoisted: (action) => (hoisted.push(action), action()) };
    const body = code.replace(/export \{ ?\};/, '').replace('import(', 'require(');
    await new Function('vi', 'require', `return (async () => { ${body} })();`)(vi, require);
    expect([vi.result, hoisted.length]).toEqual([1, 2]);
  });
});
