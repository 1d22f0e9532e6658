// Vitest maps coverage back through Oxc's source map, which has no entry for the start of an arrow.
import { Project } from '../support/project';

const TARGETS = [
  'inject({ a: 1 }, (n: number) => n + a)',
  '{ named: inject({ a: 1 }, (n: number) => n + a) }.named',
  'inject(data, (n: number) => n + a)',
  'inject(data, function (n: number) { return n + a; })',
  'inject.live(data, (n: number) => n + a)',
  'inject.around(supply, (n: number) => n + a)',
  'inject({ a: 1 }, inject({ b: 1 }, (n: number) => a + b))',
];

const project = new Project({
  'package.json': { type: 'module' },
  'vitest.config.js': `import inject from 'inject.macro/vite';
    export default { plugins: [inject({ overridable: !!process.env.OVERRIDABLE })] };`,
  // The targets are on the first lines, and then once more, where the test calls them.
  'targets.ts': `export const idle = () => [${TARGETS.join(',\n')}];
    export const called = () => [${TARGETS.join(',\n')}];
    import inject from 'inject.macro';
    const data = { a: 1 };
    const supply = (run: any) => run(data);`,
  'lines.ts': `import inject from 'inject.macro';
    const supply = (run: any) => run({ a: 1 });
    export const copied = inject({ a: 1 },
      (n: number) => n + a);
    export const wrapped = inject.around(supply,
      (n: number) => n + a);`,
  'targets.test.ts': `import { expect, test } from 'vitest';
    import './lines';
    import { called, idle } from './targets';
    test('runs', () => {
      idle();
      for (const each of called()) expect(each(1)).toBe(2);
    });`,
});
beforeAll(() =>
  project.install('vite@8', 'vitest@4', '@vitest/coverage-v8@4', '@vitest/coverage-istanbul@4'),
);
afterAll(() => project.remove());

test.each([
  ['v8', {}],
  ['v8', { OVERRIDABLE: '1' }],
  ['istanbul', {}],
])('the coverage of %s shows which targets were never called, with %j', (provider, env) => {
  const flags = ['--coverage', `--coverage.provider=${provider}`, '--coverage.reporter=json'];
  project.run('vitest', ['run', ...flags], { env });
  const report = Object.entries(JSON.parse(project.read('coverage/coverage-final.json')));
  const coverageOf = (name) => report.find(([file]) => file.endsWith(name))[1];
  const { s, statementMap } = coverageOf('lines.ts');
  const ran = Object.keys(s).flatMap((key) => (s[key] ? [statementMap[key].start.line] : []));
  expect([3, 4, 5, 6].filter((line) => ran.includes(line))).toEqual([3, 5]);

  const { f, fnMap } = coverageOf('targets.ts');
  const missed = Object.keys(f).flatMap((key) => (f[key] ? [] : [fnMap[key].decl.start.line]));
  expect([...new Set(missed)]).toEqual(TARGETS.map((_, index) => index + 1));
});
