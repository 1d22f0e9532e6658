// What changes the text: rename, fixes, refactorings and formatting. Each result is checked again.
const { FILE, HEAD, LIB, useSession } = require('./session.js');

function editingSuite(project) {
  const session = useSession(project, { 'fake.ts': 'export {};' });
  const { type, errors } = session;
  const refusalOf = (answer) =>
    answer.then(
      (found) => found ?? 'refused',
      () => 'refused',
    );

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
      `const s = { n: 1 }; declare const n: 1; inject(s, () => ‸n);`,
      `const s = { X: 1 }; declare const X: 1; inject(s, () => X);`,
    ],
    [
      `@inject({ n: 1 }) class A { a = { n }; b: typeof n = n‸; }`,
      `@inject({ X: 1 }) class A { a = { n: X }; b: typeof X = X; }`,
    ],
    [
      `@inject({ n: 1 }) class A { a = { n }; b = this.a.‸n; }`,
      `@inject({ n: 1 }) class A { a = { X: n }; b = this.a.X; }`,
    ],
    [
      `function f(‸n: 1) { { const n = ''; return parameters().n; } }`,
      `function f(X: 1) { { const n = ''; return parameters().X; } }`,
    ],
    [
      `interface ‸v { n: 1 } inject<v, () => 1>({ n: 1 }, () => n);`,
      `interface X { n: 1 } inject<X, () => 1>({ n: 1 }, () => n);`,
    ],
    [
      `const ‸v = 1; inject(config, () => (\n<p>\n<b>\n<i>{v}</i>\n</p>\n));`,
      `const X = 1; inject(config, () => (\n<p>\n<b>\n<i>{X}</i>\n</p>\n));`,
    ],
    [`function f(‸n: 1) { return parameters().n; }`, `function f(X: 1) { return parameters().X; }`],
    [
      `export const ‸f = inject({ n: 1 }, () => n); f();`,
      `export const X = inject({ n: 1 }, () => n); X();`,
    ],
    [
      `inject({ n: 1 }, () => { const ‸v = n; v. }); const v = 1;`,
      `inject({ n: 1 }, () => { const X = n; X. }); const v = 1;`,
    ],
  ])('rename in %j', async (before, after) => {
    const ask = type(before);
    const place = await ask('prepareRename');
    expect(session.editor.slice(FILE, place.range ?? place)).toMatch(/^[nvf]$/);
    expect(session.editor.edited(await ask('rename', { newName: 'X' }))).toEqual({
      [FILE]: HEAD + after,
    });
  });

  test('a rename under stacked wrappers reaches the wrapper that supplies the name', async () => {
    const text = `inject.around(withUser, inject.around(withDb, () => ‸user));`;
    expect(session.editor.edited(await type(text)('rename', { newName: 'who' }))).toEqual({
      [FILE]: HEAD + text.replace('‸user', 'who'),
      'lib.ts': LIB.replaceAll('user:', 'who:'),
    });
  });

  test.each([
    `inject(Math, () => ‸PI);`,
    `class A { #y: 1; constructor(‸y: 1) { assignParameters(); } }\nimport { assignParameters } from 'inject.macro';`,
    `declare global { function ‸report(): void }\ninject.around(withDb, () => report());`,
    `const ‸v = 1; inject(config, () => {\n  ) # ] v\n});`,
  ])('a rename that would miss a place is refused in %j', async (text) => {
    expect(await refusalOf(type(text)('rename', { newName: 'X' }))).toBe('refused');
  });

  test('a rename joins a name with its key in override, from either side', async () => {
    const { editor } = session;
    const own = `export const o = inject({ tick: 1 }, { next: () => tick });`;
    const fake = `import { override } from 'inject.macro/testing';\nimport * as all from './typed.js';\noverride(all.o.next, { tick: 2 });`;
    for (const marked of [
      [own.replace('tick', '‸tick'), fake],
      [own, fake.replace('tick', '‸tick')],
    ]) {
      const asks = [type(marked[0]), editor.type('fake.ts', marked[1])];
      const ask = asks[marked.findIndex((text) => text.includes('‸'))];
      expect(editor.edited(await ask('rename', { newName: 'X' }))).toEqual({
        [FILE]: HEAD + own.replaceAll('tick', 'X'),
        'fake.ts': fake.replace('tick', 'X'),
      });
    }
    editor.type('fake.ts', 'export {};');
  });

  /** The file without its unused imports. */
  const tidied = async (text) => {
    const { editor } = session;
    const [action] = await editor.actions(FILE, editor.type(FILE, text), [
      'source.removeUnusedImports',
    ]);
    return (action && (await editor.editedBy(action))[FILE]) ?? text;
  };

  test.each([
    `const b = 1\nconst a = inject(config, () => port)\nexport { a, b }\n`,
    `export class A {\n  @inject(config) m() { return port }\n}\n`,
    `inject(config, () => port)()\n`,
    `export const f = inject<typeof config, () => 1>({ host: '', port: 1 }, () => 1)\n`,
  ])('unused imports are removed from code without semicolons: %j', async (body) => {
    const head = `import inject from 'inject.macro'\nimport { config, withDb } from './lib.js'\n`;
    expect((await tidied(head + body)).replaceAll(';', '')).toBe(
      head.replace(', withDb', '') + body,
    );
  });

  test('an import that only a half-typed line uses is neither removed nor marked', async () => {
    const text = `${HEAD}inject(config, () => {\n  ) # ] withDb\n});`;
    expect(await tidied(text)).toContain('withDb, withUser }');
    expect((await session.editor.diagnostics(FILE)).map(({ code }) => code)).not.toContain(6133);
  });

  test('references to a property include the names that are read from it', async () => {
    const { editor } = session;
    type(`inject(config, ['port'], () => port); inject(config, () => port + 1);`);
    const ask = editor.type('lib.ts', LIB.replace('port:', '‸port:'));
    const found = (await ask('references', { context: { includeDeclaration: true } })).map(
      ({ uri, range }) =>
        [editor.nameOf(uri), range.start.character, editor.slice(editor.nameOf(uri), range)].join(
          ' ',
        ),
    );
    expect(found.sort()).toEqual([
      'lib.ts 2 port',
      'typed.tsx 17 port',
      'typed.tsx 31 port',
      'typed.tsx 59 port',
    ]);
  });

  /** The file after each fix at the cursor. */
  const fixesOf = async (text) => {
    const all = await session.editor.actions(FILE, type(text));
    const results = [];
    for (const action of all.filter(({ kind }) => kind === 'quickfix')) {
      results.push((await session.editor.editedBy(action))[FILE]);
    }
    return results;
  };

  test.each([
    `export const f = inject.around(withDb, () => ‸helper‸(db));`,
    `export const f = inject.around(withUser, inject.around(withDb, () => ‸helper‸(user)));`,
    `export const f = inject(config, ['port'], () => ‸helper‸(port));`,
    `export const f = inject.live(config, () => [{ ‸helper‸ }, port]);`,
    `export class A { @inject(config) m() { return ‸helper‸(port); } }`,
  ])('an import is added for %j', async (text) => {
    const fixed = (await fixesOf(text)).find((each) => each.includes('import { helper }'));
    expect(fixed.replace(`import { helper } from './helpers.js';\n`, '')).toBe(
      HEAD + text.replaceAll('‸', ''),
    );
    session.editor.type(FILE, fixed);
    expect(await errors()).toEqual([]);
  });

  test.each([
    [`inject(config, () => host.‸trimm‸());`, 'trim'],
    [`inject(config, () => ‸hosts‸);`, 'host'],
    [`class A { @inject({ counter: 1 }) m() { return ‸countr‸; } }`, 'counter'],
    [`const total = 1; inject(config, () => ‸totall‸ + port);`, 'total'],
  ])('the spelling in %j is fixed, where TypeScript has that fix', async (text, word) => {
    const fixed = HEAD + text.replace(/‸.*‸/, word);
    expect((await fixesOf(text)).includes(fixed)).toBe(!session.editor.isNative);
  });

  test('every fix and refactoring that is offered leaves a file that compiles', async () => {
    const { editor, folder } = session;
    const results = new Set();
    for (const text of [
      `export const f = inject(config, (a: number) => {\n  return ‸port + a‸;\n});`,
      `export const f = inject(config, () => ‸port + 1‸);`,
      `export const f = ‸inject(config, () => port)‸;`,
      `export class A {\n  @inject(config) m() {\n    return ‸port + 1‸;\n  }\n}`,
      `declare const ‸port‸: number;\nexport const f = inject(config, () => port);`,
      `export function f(‸a‸: number) { return parameters(); }`,
      `interface I { m(): void }\nexport const f = inject(config, () => { class ‸A‸ implements I { n = port; } return A; });`,
    ]) {
      const ask = type(text);
      const all = [await editor.actions(FILE, ask), await editor.actions(FILE, ask, ['source'])];
      for (const action of all.flat().filter(({ kind }) => !/^refactor\.move/.test(kind))) {
        const edited = await editor.editedBy(action).catch(({ message }) => {
          expect(message).toContain('This edit would reach into a call of inject.macro.');
        });
        const result = edited?.[FILE];
        if (result && (!text.includes('interface') || action.kind === 'quickfix'))
          results.add(result);
      }
    }
    expect(results.size).toBeGreaterThan(5);
    expect([...results].join()).not.toContain('__injected');
    folder.write(
      Object.fromEntries([...results].map((text, index) => [`result-${index}.tsx`, text])),
    );
    expect(folder.check()).toEqual({ status: 0, output: '' });
  });

  test('formatting and organising imports go by the source', async () => {
    const { editor } = session;
    const ask = type(`export const f = inject(config,   () => { const  v = port; return v; });\n`);
    const edits = await ask('formatting', { options: { tabSize: 2, insertSpaces: true } });
    expect(editor.editedText(FILE, edits)).toBe(
      `${HEAD}export const f = inject(config, () => { const v = port; return v; });\n`,
    );
    const all = await editor.actions(FILE, ask, ['source.removeUnusedImports']);
    expect((await editor.editedBy(all[0]))[FILE]).toMatch(
      /^import inject from 'inject.macro';\nimport { config } from '.\/lib.js';\nexport/,
    );
  });
}

module.exports = { editingSuite };
