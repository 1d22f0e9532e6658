// What reaches a browser.
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { compileWith } from '../support/pipelines';
import { Project } from '../support/project';

const project = new Project().link();
afterAll(() => project.remove());

/** With the browser as its platform, esbuild fails on any import of a Node module. */
function bundle(contents) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: project.dir },
    bundle: true,
    minify: true,
    platform: 'browser',
    format: 'esm',
    write: false,
    metafile: true,
    logLevel: 'silent',
  });
  const inputs = Object.keys(metafile.inputs).filter((file) => file !== '<stdin>');
  return { code: outputFiles[0].text, inputs };
}

const SET_UP = /without being compiled.*inject\.macro\/babel.*inject\.macro\/swc-plugin/;
const USES = [
  `import inject from 'inject.macro'; inject({}, () => {});`,
  `import { inject } from 'inject.macro'; inject.live({});`,
  `import * as macros from 'inject.macro'; macros.default.around(() => {});`,
  `import { parameters } from 'inject.macro'; parameters();`,
  `require('inject.macro')({}, () => {});`,
  `const { assignParameters } = require('inject.macro'); assignParameters();`,
  `require('inject.macro').default.live({});`,
];

describe.each(USES)('uncompiled, %s', (source) => {
  test('says how to set up a compiler in Node', () => {
    const type = source.startsWith('import') ? 'module' : 'commonjs';
    const { status, stderr } = project.attempt(process.execPath, [
      `--input-type=${type}`,
      '-e',
      source,
    ]);
    expect(status).toBe(1);
    expect(stderr).toMatch(SET_UP);
  });

  test('says the same in a browser bundle, which holds no compiler', () => {
    const { code, inputs } = bundle(source);
    expect(() => runInNewContext(code)).toThrow(SET_UP);
    expect(
      inputs.filter((file) => !/dist\/(index|(esm\/)?runtime\/uncompiled)\.js$/.test(file)),
    ).toEqual([]);
  });
});

describe('the runtime', () => {
  test('is under 3.8 kB, minified and gzipped, and imports nothing from outside', () => {
    const { code, inputs } = bundle(`export * from 'inject.macro/runtime';`);
    expect(code).toContain('SuppressedError');
    expect(gzipSync(code).length).toBeLessThan(3800);
    expect(inputs.filter((file) => !file.includes('dist/esm/runtime/'))).toEqual([]);
  });

  test('adds nothing unless it is used', () => {
    expect(bundle(`import 'inject.macro/runtime';`).code).toBe('');
  });

  const SIGNS = {
    checks: 'lacks',
    cleanUps: 'SuppressedError',
    merging: 'ownKeys:',
    fakes: 'deleteProperty',
  };

  test.each([
    ['around, arrayOf, setName', []],
    ['checkNames, inferred', ['checks']],
    ['provide', ['cleanUps']],
    ['compose', ['merging']],
    ['overridable', ['fakes']],
  ])('with %s, adds only %j', (names, parts) => {
    const { code } = bundle(`export { ${names} } from 'inject.macro/runtime';`);
    expect(Object.keys(SIGNS).filter((part) => code.includes(SIGNS[part]))).toEqual(parts);
  });
});

const DECORATED = `@inject({ a: 'unused' }) class A { @inject({ b() {} }) method() { return a + b(); } }`;

describe.each(['babel-plugin/esm', 'swc-first/esm', 'swc-last/esm', 'standalone/esm'])(
  'tree shaking after %s',
  (pipeline) => {
    const compile = (code) =>
      compileWith(pipeline, `import inject from 'inject.macro';\n${code}`).code;

    test.each([
      `inject({ a: 'unused' }, () => a)`,
      `inject({ a: 'unused', helper() {} }, function* (x) { yield a; })`,
      `inject({ a: 'unused' }, class { method() { return a; } })`,
      `inject({ a: 'unused' }, { method() { return a; } })`,
      `inject({ a: 'unused' }, inject({ b: 1 }, () => a + b))`,
    ])('drops an unused %s, which imports nothing', (call) => {
      const output = compile(`const unused = ${call};`);
      expect(output).toContain('unused');
      expect(output).not.toMatch(/\bimport\b/);
      expect(bundle(output).code).toBe('');
    });

    test.each([
      `const Card = inject({ format() { return 'unused'; } }, () => format());`,
      `const Card = inject({ format() { return 'unused'; }, n: 1 }, () => useText(format(n)));`,
      `const format = 1, n = 2; const Card = inject({ format: () => 'unused', n }, () => useText(format(n)));`,
      `const Card = inject.live({ format() { return 'unused'; } }, () => useText(format()));`,
      ...(pipeline === 'swc-last/esm' ? [] : [DECORATED]),
    ])('drops the scope of %s', (code) => {
      const output = compile(code);
      expect(output).toContain('unused');
      expect(bundle(output).code).toBe('');
    });

    test.each([
      `inject({ a: effect(), b() {} }, () => useText(a))`,
      `inject({ get a() { effect(); } }, () => useText(a))`,
      `inject({ a: effect() }, () => a)`,
      `inject({ get a() { effect(); } }, () => a)`,
      `inject({ a: 1 }, { value: effect() })`,
      `inject({ a: effect }, class { static { a(); } })`,
      `inject({ a: effect }, class { static value = a(); })`,
      `inject({ a: 1 }, class extends effect() {})`,
      `inject({ a: 1 }, { [effect()]() {} })`,
      `inject({ a: 1 }, inject({ b: effect() }, () => b))`,
      `inject({ get a() { effect(); } }, ['a'], () => a)`,
      `inject.around(effect(), (x) => x)`,
    ])('keeps the effect in an unused %s', (call) => {
      const effect = jest.fn(() => Object);
      runInNewContext(bundle(compile(`const unused = ${call};`)).code, { effect });
      expect(effect).toHaveBeenCalledTimes(1);
    });
  },
);

describe.each(['babel-plugin/esm', 'swc-first/esm'])('with %s, a minifier keeps', (pipeline) => {
  test.each([
    'inject.around((run, call) => log(call.parameters.amount), [], (amount) => amount)(1)',
    'inject({ a: 1 }, () => log(a))()',
    '(inject({ a: 1 }, () => log(a)))?.()',
    'inject({ a: 1 }, () => log(a)).call(null)',
    'inject({ a: 1 }, () => log(a))``',
    'inject({ a: 1 }, { m() { log(a); } })?.m()',
    'new (inject({ a: 1 }, class { field = log(a); }))()',
    'inject({ a: 1 }, class { static field = log(a); })',
    'inject({ a: log(1) }, () => a)',
    'inject({ get a() { return log(1); } }, () => a)',
    'inject.around((run) => run(), [], (a) => log(a))(1)',
    '((a) => { inject.around((run) => run()); log(a); })(1)',
  ])('the effect of %s', (statement) => {
    const log = jest.fn();
    const { code } = compileWith(pipeline, `import inject from 'inject.macro'; ${statement};`);
    runInNewContext(bundle(code).code, { log });
    expect(log.mock.calls).toEqual([[1]]);
  });
});
