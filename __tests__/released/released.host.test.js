// What the released manual shows, on today's package: its examples, its `examples/` and its exports.
import fs from 'node:fs';
import path from 'node:path';
import { build } from '../hosts/support/next.js';
import { startPostgres } from '../hosts/support/postgres.js';
import { installExample } from '../hosts/support/projects.js';
import { JEST_TOOLS } from '../hosts/support/tools.js';
import { readExamples } from '../support/corpus/manual.js';
import { runCases } from '../support/corpus/suite.js';
import { compileDeclarations, setUps } from '../support/declarations.js';
import { readGuide, tryExample } from '../support/guide.js';
import { Project } from '../support/project.js';
import { OTHER_FORMS_PRINT, blockWith, database, otherForms } from '../support/readme.js';
import { documentedExports } from './exported.js';
import { guard, strays } from './guard.js';
import { releasedFile } from './release.js';

const read = (...parts) => fs.readFileSync(releasedFile(...parts), 'utf8');

/** Runs each program's `check` in a project of its own, which has the program's files. */
const inProjects = (programs) =>
  programs.map(({ files, check }) => {
    const project = new Project(files);
    try {
      return void check(project, files);
    } catch (error) {
      return error.message;
    } finally {
      project.remove();
    }
  });

describe.each(['babel-macros/esm', 'swc-first/esm'])('the reference pages, with %s', (pipeline) =>
  guard(readExamples(releasedFile('docs')), (programs) =>
    Object.values(
      runCases(
        pipeline,
        programs.map((program, index) => ({ ...program, id: `${index}` })),
      ),
    ).map(({ failure }) => failure),
  ),
);

describe('the README', () => {
  const page = read('README.md');
  const printing = (text) => (project) => {
    const args = ['--import', 'inject.macro/register/overridable', '--test-reporter=tap', 'a.mjs'];
    expect(project.link().run(process.execPath, args)).toMatch(text);
  };
  const transfer = `import assert from 'node:assert/strict';
    import { mock, test } from 'node:test';
    ${database}
    ${blockWith('share(', page)}
    ${blockWith('override.wrapper(', page)}
    await transfer('ada', 'bob', 5);
    console.log(String(transactions));`;
  guard(
    [
      {
        id: 'README.md/transfer',
        files: { 'a.mjs': transfer },
        check: printing(/^ada -5,bob 5,commit$[^]*^# pass 1$/m),
      },
      {
        id: 'README.md/other-forms',
        files: { 'a.mjs': otherForms(page) },
        check: printing(OTHER_FORMS_PRINT),
      },
    ],
    inProjects,
  );
});

describe('the guide', () => {
  const { steps, packages, testArgs } = readGuide(read('docs/service.md'));
  let postgres;
  beforeAll(async () => (postgres = await startPostgres()));
  afterAll(() => postgres?.stop());

  const program = (id, files, use) => ({
    id: `service.md/${id}`,
    files: { 'package.json': '{ "type": "module" }', ...files },
    check(project) {
      const { url } = postgres.createDatabase(project.read('schema.sql'));
      use(project.share(...packages), { DATABASE_URL: url });
    },
  });
  const tried = (project, env) => tryExample(project, project.read('try.js'), env);
  const tested = (project, env) =>
    expect(project.run(process.execPath, testArgs, { env })).toMatch(/pass 2\n/);
  guard(
    [
      ...steps.flatMap(({ files, examples }, number) =>
        examples.map((code) => program(number, { ...files, 'try.js': code }, tried)),
      ),
      program('tests', steps.at(-1).files, tested),
    ],
    inProjects,
  );
});

describe('examples/', () => {
  function example(name, check) {
    const folder = releasedFile('examples', name);
    const files = fs
      .readdirSync(folder, { recursive: true })
      .filter((file) => fs.statSync(path.join(folder, file)).isFile());
    const texts = files.map((file) => [file, read('examples', name, file)]);
    return { id: `examples/${name}`, files: Object.fromEntries(texts), check };
  }
  guard(
    [
      example('hello', (project) => {
        project.link().write({ 'package.json': { type: 'module' } });
        const args = ['--import', 'inject.macro/register', 'hello.js'];
        expect(project.run(process.execPath, args)).toBe('[greet] Hello, world\n');
      }),
      example('api', (project) => {
        expect(installExample(project).run('npm', ['test'])).toMatch(/pass 9\n/);
        project.run('npm', ['run', 'check']);
      }),
      example('babel-jest', (project) => {
        installExample(project, ...JEST_TOOLS).run('npm', ['test']);
        expect(project.run('npm', ['start'])).toContain('9.00 EUR');
      }),
      example('next-app', (project) => {
        const { status, output } = build(installExample(project), 'turbopack');
        if (status !== 0) throw new Error(output);
      }),
    ],
    inProjects,
  );
});

describe('the exports', () => {
  const pages = fs.readdirSync(releasedFile('docs')).map((page) => read('docs', page));
  const entries = documentedExports(releasedFile(), [read('README.md'), ...pages].join('\n'));

  function loading({ specifier, values }) {
    const lines = [`require.resolve('${specifier}');`];
    for (const name of values ?? []) {
      const has = `(entry) => require('node:assert').ok(entry.${name} ?? entry.default.${name}, '${name} is gone.')`;
      lines.push(`(${has})(require('${specifier}'));`, `import('${specifier}').then(${has});`);
    }
    const script = lines.join('\n');
    const check = (project) => project.link().run(process.execPath, ['load.cjs']);
    return { id: specifier, files: { 'load.cjs': script }, check };
  }

  const imports = entries.flatMap(({ specifier, types = [] }, index) =>
    types.map((name) => `import type { ${name} as ${name}${index} } from '${specifier}';`),
  );
  const types = {
    id: 'types',
    files: { 'types.ts': imports.join('\n') },
    check: (_, files) => expect(compileDeclarations(files, setUps[0]).output).toBe(''),
  };
  guard([...entries.map(loading), types], inProjects);

  test('are found', () => {
    expect(entries).toContainEqual({
      specifier: 'inject.macro/share',
      values: ['share'],
      types: expect.arrayContaining(['SharedWrapper']),
    });
  });
});

test('each difference names a released program', () => expect(strays()).toEqual([]));
