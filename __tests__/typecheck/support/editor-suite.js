// What `inject.macro/ts-plugin` must do in the tsserver of every version that has one.
const path = require('node:path');
const { FORMS, STRICTEST, unmark } = require('./cases.js');
const { Tsserver } = require('./tsserver.js');

const HEAD = `import inject, { parameters } from 'inject.macro';\nimport { config, withDb } from './lib.js';\n`;
const LIB = `export const config = {
  host: 'localhost',
  /** Where to listen. */
  port: 80,
};
export declare function withDb<R>(run: (scope: { db: Map<string, number> }) => R): R;
export function helper(): void {}
`;
const FILE = 'editor/typed.tsx';

/** `project()` returns a project in which inject.macro and TypeScript are installed. */
function editorSuite(project) {
  // Only the commands check the values of `override`.
  const forms = Object.entries(FORMS).filter(([, text]) => !text.includes('inject.macro/testing'));
  const { files, expected } = unmark(Object.fromEntries(forms));
  const configure = (options) => {
    const plugins = [{ name: 'inject.macro/ts-plugin', ...options }];
    project().write({ 'editor/tsconfig.json': { compilerOptions: { ...STRICTEST, plugins } } });
  };
  let server, file;
  const type = (text) => server.type(FILE, HEAD + text);
  const errorsAt = async (ask, command = 'semanticDiagnosticsSync') =>
    (await ask(command)).filter(({ code }) => code !== 6133 && code !== 6192);
  const namesAt = async (text) =>
    (await (await type(text))('completionInfo')).entries.flatMap(({ name, source }) =>
      source ? [] : name,
    );
  const editedBy = (changes) =>
    server.edited(file, changes.find(({ fileName }) => fileName === file).textChanges);

  beforeAll(async () => {
    const all = {
      ...files,
      'package.json': { type: 'module' },
      'lib.ts': LIB,
      'typed.tsx': '',
      'user.ts': '',
    };
    project().write(
      Object.fromEntries(Object.entries(all).map(([name, text]) => [`editor/${name}`, text])),
    );
    configure({ globals: ['describe'] });
    file = project().path(FILE);
    server = new Tsserver(project());
    const preferences = {
      providePrefixAndSuffixTextForRename: true,
      includeCompletionsForModuleExports: true,
      includeInlayVariableTypeHints: true,
      includeInlayParameterNameHints: 'all',
    };
    await server.request('configure', { preferences });
    await type('');
  });
  afterAll(() => server.close());

  test('diagnostics are those of the checker, in every form', async () => {
    const actual = {};
    for (const name of Object.keys(files)) {
      const found = await server.request('semanticDiagnosticsSync', {
        file: project().path('editor', name),
      });
      actual[name] = found
        .sort((a, b) => a.start.line - b.start.line || a.start.offset - b.start.offset)
        .map(({ start, code }) => `${start.line},${start.offset} TS${code}`);
    }
    expect(actual).toEqual(expected);
  });

  test.each([
    ['a key', `inject({ port: config.port }, () => po‸rt)`, ''],
    ['a list', `inject(config, ['port'], () => port‸)`, 'Where to listen.'],
    ['inference', `inject.live(config, () => ‸port)`, 'Where to listen.'],
    [
      'a decorator',
      `class A { @inject(config) m() { return { po‸rt }.port + port; } }`,
      'Where to listen.',
    ],
  ])('hover and definition of a name from %s', async (_, text, documentation) => {
    const ask = await type(text);
    const info = await ask('quickinfo');
    expect(info).toMatchObject({ displayString: 'const port: number', documentation });
    expect(server.slice(file, info)).toBe('port');
    const { definitions, textSpan } = await ask('definitionAndBoundSpan');
    expect(server.slice(file, textSpan)).toBe('port');
    const place = documentation
      ? { file: project().path('editor/lib.ts'), start: { line: 4, offset: 3 } }
      : { file, start: { line: 3, offset: 10 } };
    expect(definitions).toMatchObject([place]);
  });

  test('completion offers the names of stacked wrappers', async () => {
    const text = `inject.around(withDb, inject.around((run) => run({ user: 1 }), () => ‸u));`;
    expect(await namesAt(text)).toEqual(expect.arrayContaining(['db', 'user']));
  });

  test('a definition in a file that uses the macro is found from another file', async () => {
    await type(`inject(config, () => port); export const later = inject(config, () => host);`);
    const ask = await server.type(
      'editor/user.ts',
      `import { later } from './typed.js';\nla‸ter();`,
    );
    expect((await ask('quickinfo')).displayString).toContain('later(): string');
    const [definition] = await ask('definition');
    expect(server.slice(file, definition)).toBe('later');
  });

  test.each([
    `inject(config, () => { host.‸ });`,
    `inject(config, () => host?.‸);`,
    `inject(config, () => {\n  host.‸\n  const next = 1;\n});`,
    `inject(config, () => {\n  if (host.‸\n});\nexport const after = 1;`,
    `inject(config, () => {\n  console.log([host.tr‸\n});`,
    `inject(config, () => {\n  const a = 'open;\n  port + ;\n  host.‸\n});`,
    `inject(config, () => {\n  ) # ] nonsense\n  host.‸;\n});`,
    `inject(config, () => {\n  host.‸`,
    `inject(config, () => <b title={host.‸} />);`,
    `inject({ text: config.host.‸ }, () => text);`,
    `class A {\n  @inject(config) m() {\n    host.‸\n  }\n}`,
    `inject.around(withDb, () => { for (const key of db.keys()) key.‸ });`,
    `function f(text: string) { parameters().text.‸ }`,
  ])('members are completed in half-typed %j', async (text) => {
    expect(await namesAt(text)).toEqual(expect.arrayContaining(['trim', 'charAt']));
  });

  test('half-typed code has hover, signature help and its own syntax error', async () => {
    const text = `inject(config, () => {\n  port.toFixed(‸\n});`;
    const ask = await type(text);
    const { items } = await ask('signatureHelp');
    expect(items[0].parameters[0].name).toBe('fractionDigits');
    expect(await errorsAt(ask)).toEqual([]);
    expect((await errorsAt(ask, 'syntacticDiagnosticsSync'))[0].start).toEqual({
      line: 5,
      offset: 1,
    });
    expect((await ask('quickinfo', { offset: 4 })).displayString).toBe('const port: number');
  });

  test.each([
    [`inject(config, () => { po‸ });`, ['port', 'host'], ['po']],
    [`inject(config, () => { parseInt(‸ });`, ['port', 'host'], []],
    [`inject(config, ['port'], () => { ‸ });`, ['port'], ['host']],
    [`inject(config, ['‸'], () => {});`, ['port', 'host'], ['config']],
    [`inject.around(withDb, () => d‸);`, ['db'], ['d']],
    [`inject(config, () => { Math.‸ });`, ['floor'], ['port']],
    [`class A { @inject({ size: 1 }) m() { ‸ } }`, ['size'], []],
    [`class A { @inject({ size: 1 }) m() {} n() { ‸ } }`, ['config'], ['size']],
  ])('names are completed in %j', async (text, offered, withheld) => {
    const names = await namesAt(text);
    expect(names.filter((name) => offered.includes(name)).sort()).toEqual(offered.sort());
    expect(names.filter((name) => withheld.includes(name) || name.includes('__injected'))).toEqual(
      [],
    );
  });

  test('a completion has its details, and an import lands in its place', async () => {
    const ask = await type(
      `class A { @inject({ size: 1 }) m() { return inject(config, () => ‸); } }`,
    );
    const details = await ask('completionEntryDetails', { entryNames: ['port', 'size'] });
    const labels = details.map(({ displayParts }) => displayParts.map(({ text }) => text).join(''));
    expect(labels).toEqual(['(property) port: number', 'const size: number']);
    const { name, source, data } = (await ask('completionInfo')).entries.find(
      (each) => each.name === 'helper',
    );
    const [{ codeActions }] = await ask('completionEntryDetails', {
      entryNames: [{ name, source, data }],
    });
    expect(editedBy(codeActions[0].changes)).toContain(
      `{ config, helper, withDb } from './lib.js';\nclass A`,
    );
  });

  test.each([
    [
      `const n = 1; inject({ n }, () => ({ n, m: ‸n }));`,
      `const n = 1; inject({ X: n }, () => ({ n: X, m: X }));`,
    ],
    [`const ‸n = 1; inject({ n }, () => n); n;`, `const X = 1; inject({ n: X }, () => n); X;`],
    [
      `inject({ ‸n: 1 }, () => n); inject({ n: 2 }, () => n);`,
      `inject({ X: 1 }, () => X); inject({ n: 2 }, () => n);`,
    ],
    [
      `const s = { ‸n: 1 }; inject(s, ['n'], () => n); inject(s, () => n);`,
      `const s = { X: 1 }; inject(s, ['X'], () => X); inject(s, () => X);`,
    ],
    [
      `const s = { n: 1 }; inject(s, ['‸n'], () => n);`,
      `const s = { X: 1 }; inject(s, ['X'], () => X);`,
    ],
    [
      `@inject({ n: 1 }) class A { a = { n }; b: typeof n = n‸; }`,
      `@inject({ X: 1 }) class A { a = { n: X }; b: typeof X = X; }`,
    ],
    [
      `@inject({ n: 1 }) class A { a = { n }; b = this.a.‸n; }`,
      `@inject({ n: 1 }) class A { a = { X: n }; b = this.a.X; }`,
    ],
    [`function f(‸n: 1) { return parameters().n; }`, `function f(X: 1) { return parameters().X; }`],
    [
      `inject({ n: 1 }, () => { const ‸v = n; v. }); const v = 1;`,
      `inject({ n: 1 }, () => { const X = n; X. }); const v = 1;`,
    ],
  ])('rename in %j', async (before, after) => {
    const { info, locs } = await (await type(before))('rename');
    expect(server.slice(file, info.triggerSpan)).toBe(info.displayName);
    expect(locs.map((group) => group.file)).toEqual([file]);
    const edits = locs[0].locs.map(({ prefixText = '', suffixText = '', ...span }) => ({
      ...span,
      newText: `${prefixText}X${suffixText}`,
    }));
    expect(server.edited(file, edits)).toBe(HEAD + after);
  });

  test("a name that is a library's property is not renamed", async () => {
    const { info } = await (await type(`inject(Math, () => ‸PI);`))('rename');
    expect(info.canRename).toBe(false);
  });

  test('references to a property include the names that are read from it', async () => {
    await type(`inject(config, ['port'], () => port); inject(config, () => port + 1);`);
    const { refs } = await (
      await server.type('editor/lib.ts', LIB.replace('port:', '‸port:'))
    )('references');
    const found = refs.map(
      (each) => `${path.basename(each.file)} ${each.start.offset} ${server.slice(each.file, each)}`,
    );
    expect(found.sort()).toEqual([
      'lib.ts 3 port',
      'typed.tsx 18 port',
      'typed.tsx 32 port',
      'typed.tsx 60 port',
    ]);
  });

  test('a quick fix lands in its place', async () => {
    const ask = await type(`inject(config, () => host.‸trimm‸());`);
    const [fix] = await ask('getCodeFixes', { errorCodes: [2551] });
    expect(editedBy(fix.changes)).toBe(`${HEAD}inject(config, () => host.trim());`);
    const onMissing = await type(`inject(config, () => ‸prot‸);`);
    expect(await onMissing('getCodeFixes', { errorCodes: [2339] })).toEqual([]);
  });

  test('no refactoring writes generated code or breaks the syntax', async () => {
    let applied = 0;
    for (const text of [
      `export const f = inject(config, (a: number) => {\n  return ‸port + a‸;\n});`,
      `export const f = inject(config, () => ‸port + 1‸);`,
      `export const f = ‸inject(config, () => port)‸;`,
      `export class A {\n  @inject(config) m() {\n    return ‸port + 1‸;\n  }\n}`,
    ]) {
      const ask = await type(text);
      const results = [];
      for (const { name: refactor, actions } of await ask('getApplicableRefactors')) {
        for (const { name: action } of actions.filter((each) => !each.notApplicableReason)) {
          const { edits } = await ask('getEditsForRefactor', { refactor, action });
          expect(JSON.stringify(edits)).not.toContain('__injected');
          if (edits.length > 0) results.push(editedBy(edits));
        }
      }
      for (const result of results) {
        const retyped = await server.type(FILE, result);
        expect([
          result,
          await retyped('syntacticDiagnosticsSync'),
          await errorsAt(retyped),
        ]).toEqual([result, [], []]);
        applied++;
      }
    }
    expect(applied).toBeGreaterThan(2);
  });

  test('formatting, the outline, hints and imports go by the source', async () => {
    const ask = await type(
      `export const f = inject(config,   () => { const  v = port; return v; });`,
    );
    const whole = { line: 1, offset: 1, endLine: 3, endOffset: 73 };
    expect(server.edited(file, await ask('format', whole))).toBe(
      `${HEAD}export const f = inject(config, () => { const v = port; return v; });`,
    );
    expect(JSON.stringify(await ask('navtree'))).not.toContain('__injected');
    const hints = await ask('provideInlayHints', { start: 0, length: server.textOf(file).length });
    expect(hints.filter(({ text }) => text === ': number')).toMatchObject([
      { position: { line: 3, offset: 51 } },
    ]);
    const { spans } = await ask('encodedSemanticClassifications-full', {
      start: HEAD.length,
      length: 72,
      format: '2020',
    });
    const tokens = spans.flatMap((start, index) =>
      index % 3 ? [] : server.textOf(file).slice(start, start + spans[index + 1]),
    );
    expect(tokens.slice(-4)).toEqual(['config', 'v', 'port', 'v']);
    const organized = await server.request('organizeImports', {
      scope: { type: 'file', args: { file } },
    });
    expect(editedBy(organized)).toMatch(
      /^import inject from 'inject.macro';\nimport { config } from '.\/lib.js';\nexport/,
    );
  });

  test('a paste leaves the buffer as it is', async () => {
    const ask = await type(`inject(config, () => { port; });\nconst after = 1; ‸after;`);
    const at = { line: 3, offset: 29 };
    await ask('getPasteEdits', {
      pastedText: ['helper()'],
      pasteLocations: [{ start: at, end: at }],
    });
    expect((await ask('quickinfo')).displayString).toBe('const after: 1');
  });

  test('the options follow tsconfig.json', async () => {
    const ask = await type(`inject(config, () => describe);`);
    const messagesWith = async (options) => {
      configure(options);
      await server.request('reloadProjects');
      return (await errorsAt(ask)).map((each) => `${server.slice(file, each)}: ${each.text}`);
    };
    expect((await errorsAt(ask))[0].text).toMatch(/^Cannot find name 'describe'/);
    expect(await messagesWith({ globals: 1 })).toEqual([
      expect.stringMatching(/^: tsconfig.json: inject.macro\(bad-option\)/),
      expect.stringMatching(/^describe: Property 'describe' does not exist/),
    ]);
  });
}

module.exports = { editorSuite };
