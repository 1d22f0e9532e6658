import { transformSync } from '@babel/core';
import { readCases } from '../support/corpus/cases';
import { compileWith } from '../support/pipelines';
import { COMPILERS, evaluate } from './support';

/** What istanbul will count in a file. */
function instrument(compile) {
  let data;
  compile([
    ['babel-plugin-istanbul', { exclude: [], extension: false, onCover: (_, it) => (data = it) }],
  ]);
  return data;
}

const kindsOf = ({ branchMap }) =>
  Object.values(branchMap)
    .map(({ type, locations }) => `${type} ${locations.length}`)
    .sort();

/** Leaves the counts in the export `__seen__`. */
const COUNTED = [
  [
    'babel-plugin-istanbul',
    {
      exclude: [],
      coverageVariable: '__seen__',
      coverageGlobalScope: 'module.exports',
      coverageGlobalScopeFunc: false,
    },
  ],
];

const SOURCES = readCases()
  .filter(
    ({ id, error, differs }) =>
      !error && differs.length === 0 && /^(around|live)\/.*\.js$|computed/.test(id),
  )
  .map(({ id, entry, files }) => [id, entry, files[entry]])
  .filter(([, entry]) => entry.endsWith('.js'));

describe.each(COMPILERS.filter((name) => name !== 'babel-macros'))('%s', (compiler) => {
  // SWC's decorator transform brings branches of its own for a field whose key is `[object.key]`.
  const sources = SOURCES.filter(([id]) => compiler !== 'swc-first' || !id.includes('field-key'));

  test.each(sources)('adds no branch to %s', (_id, filename, source) => {
    const written = instrument((plugins) =>
      transformSync(source, {
        filename,
        configFile: false,
        parserOpts: { plugins: ['decorators'] },
        plugins,
      }),
    );
    const expanded = instrument((after) =>
      compileWith(`${compiler}/esm`, source, { filename, after }),
    );
    expect(kindsOf(expanded)).toEqual(kindsOf(written));
  });

  test.each(['inject({ a: 1 }', 'inject.live({ a: 1 }', 'inject.around((run) => run({ a: 1 })'])(
    'the line of a target that is never called is not covered, in %s',
    (start) => {
      const source = `import inject from 'inject.macro';
        export const never = ${start},
          (n) => n + a,
        );`;
      const exports = evaluate(compileWith(`${compiler}/cjs`, source, { after: COUNTED }).code);
      const [{ s, f, statementMap }] = Object.values(exports.__seen__);
      expect(Object.values(f)).toContain(0);
      expect(Object.values(s)).toContain(0);
      // The others reach istanbul as text, without their maps.
      if (!compiler.startsWith('babel')) return;
      const onLine = Object.keys(s).filter((key) => statementMap[key].start.line === 3);
      expect(new Set(onLine.map((key) => s[key]))).toEqual(new Set([0]));
    },
  );

  test('an ignore comment stays with its code, and all else is covered', () => {
    const source = `import inject from 'inject.macro';
      const supply = (run) => run({ rate: 2 });
      const key = 'key';
      export const scaled = inject.around(supply, (n) => n * rate);
      export const keyed = { [key]: inject({ a: 1 }, () => a) };

      /* istanbul ignore next */
      export const Ignored = inject({ b: 1 }, () => b);
      export const ignoredTarget = inject({ a: 1 }, /* istanbul ignore next */ () => a);
      export const ignoredArrow = inject.around(supply, /* istanbul ignore next */ (n) => n * rate);
      export const ignoredValue = inject({
        never: /* istanbul ignore next */ () => 1,
        other: 2,
      }, () => other);

      /* istanbul ignore next */
      @inject({ c: 1 })
      class Skipped { method() { return c; } }

      export const guarded = inject.around(supply, (n) => {
        /* istanbul ignore if */
        if (n < 0) throw new RangeError('negative');
        return n * rate;
      });

      export function declared(n) {
        /* istanbul ignore next */
        const { rate = 1 } = inject.around(supply);
        /* istanbul ignore if */
        if (n < 0) throw new RangeError('negative');
        return n * rate;
      }`;
    const exports = evaluate(compileWith(`${compiler}/cjs`, source, { after: COUNTED }).code);
    expect([
      exports.scaled(1),
      exports.keyed.key(),
      exports.ignoredValue(),
      exports.declared(2),
    ]).toEqual([2, 1, 2, 4]);
    expect(exports.guarded(1)).toBe(2);
    const [{ s, f, b, statementMap }] = Object.values(exports.__seen__);
    const counts = [s, f, b].flatMap(Object.values).flat();
    expect(counts.length).toBeGreaterThan(10);
    expect(counts).not.toContain(0);
    // No comment has come to stand above more code than it was written for.
    const lines = Object.values(statementMap).map(({ start }) => start.line);
    if (compiler !== 'swc-first') expect(lines).toContain(source.split('\n').length - 1);
  });
});
