// Which files stop a library's build, beside what TypeScript declares with and without the macro.
import path from 'node:path';
import { root } from '../support/project';

const ts = require('typescript');
const { optionsOf, virtualFileOf } = require('../../dist/checker/files.js');
const { findLost } = require('../../dist/checker/virtual/lost.js');

const options = optionsOf(undefined);
const HEAD = `import inject, { assignParameters, parameters } from 'inject.macro';
  import { provide } from 'inject.macro/runtime';
  const withUnit = provide(() => ({ unit: 'kg' }));
  const config = { port: 80 };
  const use = (..._: unknown[]): void => {};`;

/** Each with the text at which the build stops. */
const WRONG = [
  ['port', 'export const f = inject(config, () => { const a: string | number = port; return a })'],
  ['port', 'export const f = inject(config, () => port)'],
  ['port', "export const f = inject.live(config, ['port'], () => port)"],
  ['unit', 'export default inject.around(withUnit, () => unit)'],
  ['Map', 'export const f = inject({ Map: 1 }, () => Map)'],
  ['port', "const port = 'x'; export const f = inject({ port: 1 }, () => port)"],
  ['port', "const port = 'x'; export const f = inject({ port, ...config }, () => port)"],
  ['a', 'const a = [1]; export const f = inject({ a } as { a: unknown }, () => a)'],
  [
    'port',
    'declare const port: number; export const f = (port: string) => inject({ port: 1 }, () => port)',
  ],
  [
    'port',
    'declare const port: number; export function f() { { var port = "" } return inject({ port: 1 }, () => port) }',
  ],
  [
    'port',
    'declare const port: number; export const f = inject({ port: 1 }, () => port), g = function port() { return inject({ port: 1 }, () => port) }',
  ],
  [
    'a',
    "const a = 'x'; export const C = inject({ a: 1 }, class { @inject({ a }) m() { return a } })",
  ],
  ['a', 'export const f = inject({ a: 1 }, (b: typeof a): void => {})'],
  ['port', 'const f = inject(config, () => port), g = () => f(); export { g }'],
  ['port', 'const f = inject(config, () => port); export type F = typeof f'],
  ['port', 'export const f = inject(config, () => ({ port }) as const)'],
  ['port', 'export const f = inject(config, () => port satisfies number)'],
  ['port', 'export const f = inject(config, (a = port): void => {})'],
  ['port', 'export const f = inject(config, function* () { yield port; return 1 })'],
  ['port', 'export const f = inject(config, (a: boolean) => { if (a) return port; return true })'],
  ['port', 'export function f() {} f.g = inject(config, () => port)'],
  [
    'port',
    'const all = []; if (use) all.push(inject(config, () => port)); export const copy = all',
  ],
  [
    'port',
    'const f = inject(config, () => port); declare global { namespace N { const g: typeof f } }',
  ],
  [
    'port',
    '@inject(config) export class C { static m(): 1; static m() { return 1 } m() { return port } }',
  ],
  ['port', 'export namespace N { export const f = inject(config, () => port) }'],
  ['port', '@inject(config) export class C { #a = port; get a() { return this.#a } }'],
  ['port', '@inject(config) export class C { private a() { return port } b = this.a() }'],
  ['port', '@inject(config) export class C { a; constructor() { this.a = port } }'],
  ['port', '@inject(config) export class C { accessor a; constructor() { this.a = port } }'],
  [
    'port',
    'const all = []; for (const p of inject(config, () => [port])()) all.push(p); export const copy = all',
  ],
  ['port', 'let x; [x] = inject(config, () => [port])(); export const y = x'],
  ['port', 'let x; use && (x??=inject(config, () => port)()); export const y = x'],
  [
    'K',
    'declare const u: unknown; const is = inject({ K: Date }, (x: unknown) => x instanceof K); if (!is(u)) throw 0; export const w = u',
  ],
  [
    'port',
    'const all = []; const size = all.push(inject(config, () => port)); export const y = all',
  ],
  ['assignParameters()', 'export class C { a; constructor(a: number) { assignParameters() } }'],
  [
    'inject.around(withUnit)',
    'export function f() { const all = inject.around(withUnit); return all }',
  ],
];

const RIGHT = [
  'declare const port: number; export const f = inject(config, () => port)',
  'declare const unit: string; export class C { @inject.around(withUnit) m() { return unit } }',
  'export const f = inject({ config }, () => config)',
  'export const f = inject({ ...config, config }, () => inject({ config: config }, () => config))',
  'export function f() { const { unit, ...rest } = inject.around(withUnit); return { unit, rest } }',
  'export function f() { const { a } = inject.around((run) => run({ a: 1 })); return a }',
  'export function f() { const { a } = inject.around(async (run, { name }) => { await run({ a: name }) }); return a }',
  'export function f() { let { port } = inject.live(config); return port++ }',
  'export const f = inject.around((run) => [run()], (a: number) => a)',
  'export class C { a!: number; constructor(a: number) { assignParameters() } }',
  'const f = inject(config, () => port); use(f); export const a = [1]',
];

/** These also pass `isolatedDeclarations`. */
const ANNOTATED = [
  'const B: new () => {} = inject(config, class { a = port }); export class C extends B {} export { B }',
  'export const f: () => number = inject(config, () => port)',
  'export const f = inject(config, () => port) as () => number',
  'const f = inject(config, () => port); export const g = (f: number): number => f',
  'const f = inject(config, () => port); export interface I { f: 1 } export function g(): 1 { f(); return 1 }',
  'const f = inject(config, () => port); export function g(a: number = f()): void {}',
  'const f = inject(config, () => port); export function g() { f(); return true }',
  'const f = inject(config, () => port); export function g(): 1; export function g() { return f() }',
  'export const n = 1; export function g(): void {} use(n, g, inject(config, () => port))',
  'export async function f(n = 1): Promise<void> {} void Promise.resolve(1).then(inject(config, (n) => port + n))',
  "export const modes = ['a'] as const; use(['b'] as const, inject(config, () => port))",
  'export const all: unknown[] = []; all.push(inject(config, () => port))',
  '@inject(config) export class C { a: number = port; constructor() { use(port) } m(): number { return port } }',
  '@inject(config) export class C { #a = port; private b() { return port } set c(a: number) { use(port) } }',
  '@inject(config) export class C { get a() { return port } set a(a: number) {} }',
  '@inject(config) export class C { m(): 1; m() { return port } }',
  'const f = inject(config, () => port); export namespace N { const a = f(); export const b = 1 }',
];

const sourceOf = (code) => `${HEAD}\n${code}`;

function lostIn(code, { name = 'a.ts', own = [], globals } = {}) {
  const source = name === 'a.ts' ? sourceOf(code) : code;
  const lost = findLost(source, name, { ...options, globals: own }, globals);
  return lost && source.slice(lost.start, lost.end);
}

/** The declarations of each case, as TypeScript writes them from its source and from its virtual text. */
const declared = new Map();
beforeAll(() => {
  const cases = [...WRONG.map(([, code]) => code), ...RIGHT, ...ANNOTATED];
  const nameOf = (index, side) => path.join(root, `${side}${index}.ts`);
  const texts = new Map(
    cases.flatMap((code, index) => [
      [nameOf(index, 'alone'), sourceOf(code)],
      [nameOf(index, 'true'), virtualFileOf(sourceOf(code), 'a.ts', options, 'declarations').text],
    ]),
  );
  const settings = { strict: true, declaration: true, emitDeclarationOnly: true, noCheck: true };
  Object.assign(settings, { module: ts.ModuleKind.Preserve, lib: ['lib.es2022.d.ts'], types: [] });
  const host = ts.createCompilerHost(settings);
  host.readFile = (file) => texts.get(file) ?? ts.sys.readFile(file);
  const output = new Map();
  host.writeFile = (file, text) => output.set(file.replace('.d.', '.'), text);
  ts.createProgram([...texts.keys()], settings, host).emit();
  for (const [index, code] of cases.entries()) {
    declared.set(
      code,
      ['alone', 'true'].map((side) => output.get(nameOf(index, side))),
    );
  }
});

test.each(WRONG)('stops at %s in %s', (place, code) => {
  const [alone, meant] = declared.get(code);
  expect(alone).not.toBe(meant);
  expect(lostIn(code)).toBe(place);
});

test.each([...RIGHT, ...ANNOTATED])('passes %s', (code) => {
  const [alone, meant] = declared.get(code);
  expect(alone).toContain('export');
  expect(alone).toBe(meant);
  expect(lostIn(code)).toBeUndefined();
});

test('the annotated cases are written for isolatedDeclarations', () => {
  const fails = (code) => ts.transpileDeclaration(sourceOf(code), {}).diagnostics.length > 0;
  expect(ANNOTATED.filter(fails)).toEqual([]);
});

test('passes parameters(), whose type without the checker is wide but true', () => {
  expect(lostIn('export const f = (a: number) => parameters()')).toBeUndefined();
});

test('stops at assignParameters() in JavaScript, where it declares fields', () => {
  const code = `import { assignParameters } from 'inject.macro';
    export class C { constructor(a = 1) { assignParameters() } }`;
  expect(lostIn(code, { name: 'a.js' })).toBe('assignParameters()');
});

test.each([
  [['STAGE'], [], 'STAGE'],
  [[], ['STAGE'], 'STAGE'],
  [['STAGE', 'other'], ['STAGE'], undefined],
])(
  'with the globals %j, and %j for a TypeScript that knows the macro, stops at %s',
  (own, globals, place) => {
    expect(lostIn('export const f = inject(config, () => [port, STAGE])', { own, globals })).toBe(
      place,
    );
  },
);
