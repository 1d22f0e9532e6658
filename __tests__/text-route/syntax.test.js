// The text route reads what its hosts read, and leaves what is not the macro's to them.
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { resolveOptions } from '../../dist/options.js';
import { compile } from '../../dist/text-route/compile.js';
import { evaluate } from '../neighbours/support';

const IMPORT = "import inject, { assignParameters, parameters } from 'inject.macro';\n";
const expand = (source, name = 'input.ts', options = {}) =>
  compile(IMPORT + source, name, resolveOptions(options)).code;

function runTypeScript(source, options) {
  const compilerOptions = { module: 'commonjs', target: 'es2022', experimentalDecorators: true };
  return evaluate(
    ts.transpileModule(expand(source, 'input.ts', options), { compilerOptions }).outputText,
  );
}

const DECORATOR =
  'export const seen = []; const D = () => (_, key, index) => void seen.push([key, index]);\n';

test.each([
  [
    "@D() ['x-id']: string; constructor(@D() n: number) {}",
    [
      ['x-id', undefined],
      [undefined, 0],
    ],
  ],
  [
    "@D() ['x-id']\n constructor(@D() n: number) {}",
    [
      ['x-id', undefined],
      [undefined, 0],
    ],
  ],
  ['m(a, @D() ...rest: unknown[]) {}', [['m', 1]]],
  [
    'm(@D() /* why */ @D()\n...[first]: unknown[]) {} n(@D() ...more) {}',
    [
      ['m', 0],
      ['m', 0],
      ['n', 0],
    ],
  ],
  [
    '@(D()) a; @D().bind(null) b;',
    [
      ['a', undefined],
      ['b', undefined],
    ],
  ],
])('decorators in %j', (members, seen) => {
  const source = `${DECORATOR}class A { ${members} }\nexport const f = inject({ a: 1 }, () => a);`;
  expect(expand(source)).toContain(members);
  const result = runTypeScript(source);
  expect([result.seen, result.f()]).toEqual([seen, 1]);
});

test('a decorated rest parameter is a parameter', () => {
  const source = `${DECORATOR}export class A { m(a, @D() ...rest: unknown[]) { inject.around((run) => run()); return parameters(); } }`;
  expect(new (runTypeScript(source).A)().m(1, 2, 3)).toEqual({ a: 1, rest: [2, 3] });
});

test.each([
  '@inject({ a: 1 }) export default class { m() { return a; } }',
  'export default @inject({ a: 1 }) class { m() { return a; } }',
  'export default class { @inject({ a: 1 }) m() { return a; } }\n[0].at(0);',
])('%s', (source) => {
  for (const overridable of [false, true])
    expect(new (runTypeScript(source, { overridable }).default)().m()).toBe(1);
});

test.each(['// @flow\n', ''])('Flow, with the header %j', (header) => {
  const source = `${header}${IMPORT}import type { T } from './types';
    type Unit = string;
    export const f = inject(({ unit: 'kg' }: { unit: Unit }), (n: number): string => n + unit);
    export const g = inject.around((run) => run({ k: 2 }), (n?: number, m: number = 1) => (n: any) * k * m);`;
  const { code } = compile(source, 'input.js', resolveOptions());
  expect(code).toContain('type Unit = string;');
  // This much of Flow is TypeScript too, but for the casts.
  const typeScript = code.replace('}: {', '} as {').replace('(n: any)', '(n as any)');
  const { f, g } = evaluate(transformSync(typeScript, { loader: 'ts', format: 'cjs' }).code);
  expect([f(1), g(3)]).toEqual(['1kg', 6]);
});

test('a line break from inside a call does not come to stand before a cast', () => {
  const source = `export function f() {
    const { n } = inject.around(
      (run) => run({ n: 1 }),
    )! as any;
    return n;
  }`;
  expect(runTypeScript(source).f()).toBe(1);
});

test('an empty import stays one', () => {
  expect(expand("import {} from 'react/canary';\ninject({}, {});")).toContain(
    "import {} from 'react/canary';",
  );
});

test.each(['inject({ a: 1 }, () => a)', 'inject({ ...{ a: 1 } }, () => a)'])(
  'export = %s',
  (value) => {
    const { code } = transformSync(expand(`export = ${value};`), { loader: 'ts' });
    expect(evaluate(code)()).toBe(1);
  },
);

test('with no source map, each throw is on its own line', () => {
  const source = `const supply = (run) => run({ a: 1 });
    export const throwers = [
      inject(
        {
          a: 1,
          fail() { throw new Error(); },
        },
        () => fail(),
      ),
      inject(
        { a: 1 },
        () => { throw new Error(); },
      ),
      inject.around(
        (run) =>
          run(),
        (
          b = 1,
        ) => {
          throw new Error();
        },
      ),
      function () {
        const {
          a,
        } = inject.around(
          (run) =>
            supply(run),
        );
        throw new Error();
      },
      () => new Decorated().early(),
      () => new Decorated().late(),
      () => Component(),
    ];
    class Decorated {
      early() { throw new Error(); }
      @inject({
        a: 1, // One.
        b: [
          2,
        ],
      })
      late() { throw new Error(); }
    }
    /** A component. */
    const Component = inject(
      {
        a: 1,
      },
      () => { throw new Error(); },
    );`;
  const linesOf = (text) =>
    text.split('\n').flatMap((line, index) => (line.includes('throw new') ? [index] : []));
  expect(linesOf(expand(source))).toEqual(linesOf(IMPORT + source));
});

test.each([
  ['a sum', Array(20_000).fill('a').join(' + ')],
  ['arrays', `${'['.repeat(5000)}a${']'.repeat(5000)}`],
  ['members', `a${'.b'.repeat(20_000)}`],
])('past the limit of depth: %s', (_name, deep) => {
  expect(() => expand(`inject({ a: 1 }, () => ${deep});`, 'deep.js')).toThrow(
    /^deep\.js:1:1: inject\.macro\(too-deep\)/,
  );
});
