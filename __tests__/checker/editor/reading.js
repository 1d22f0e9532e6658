// What an editor shows: errors, hover, definitions, completions, hints and colours.
const { FORMS, STRICTEST, unmark } = require('../support/cases.js');
const { FILE, configWith, useSession } = require('./session.js');

function formsSuite(project) {
  const { files, expected } = unmark(FORMS);
  const config = configWith({ globals: ['describe'] }, STRICTEST);
  const session = useSession(project, { ...files, 'tsconfig.json': config });

  test('errors are those of the checker, in every form and in the values of override', async () => {
    const actual = {};
    for (const [name, text] of Object.entries(files)) {
      session.editor.type(name, text.replace(/^\uFEFF/, ''));
      const found = await session.editor.diagnostics(name);
      expect(JSON.stringify(found)).not.toContain('__injected');
      actual[name] = found
        .filter(({ severity }) => severity <= 2)
        .map(({ range: { start }, code }) => `${start.line + 1},${start.character + 1} TS${code}`);
    }
    expect(actual).toEqual(expected);
  });
}

function readingSuite(project) {
  const session = useSession(project);
  const { type, errors } = session;
  const itemsAt = async (text) => (await type(text)('completion')).items;
  const isImport = ({ sortText }) => /^\uffff|^16/.test(sortText);
  const namesAt = async (text) =>
    (await itemsAt(text)).flatMap((item) => (isImport(item) ? [] : item.label));
  const hoverAt = async (text) => (await type(text)('hover')).contents.value;

  test.each([
    ['a key', `inject({ port: config.port }, () => po‸rt)`, ''],
    ['a list', `inject(config, ['port'], () => por‸t)`, 'Where to listen.'],
    ['inference', `inject.live(config, () => ‸port)`, 'Where to listen.'],
    [
      'a decorator',
      `class A { @inject(config) m() { return { po‸rt }.port + port; } }`,
      'Where to listen.',
    ],
  ])('hover and definition of a name from %s', async (_, text, documentation) => {
    const { editor } = session;
    const { contents, range } = await type(text)('hover');
    expect(
      contents.value
        .replace(/```\w*/g, '')
        .replace(/\s+/g, ' ')
        .trim(),
    ).toMatch(new RegExp(`^(const|\\(property\\)) port: number ?${documentation}$`));
    expect(editor.slice(FILE, range)).toBe('port');
    const [name, line, character] = documentation ? ['lib.ts', 3, 2] : [FILE, 2, 9];
    expect(await type(text)('definition')).toMatchObject([
      { uri: editor.uriOf(name), range: { start: { line, character } } },
    ]);
  });

  test('a target of override shows no namespace, unless it has one', async () => {
    const text = `export class A { @inject(config) m() { return port; } }\nexport const f = inject(config, () => port);\nexport class B {}\nexport namespace B { export type T = 1 }\n`;
    const hovers = [];
    for (const name of ['A', 'f', 'B'])
      hovers.push(await hoverAt(text.replace(` ${name} `, ` ‸${name} `)));
    expect(hovers.map((each) => each.includes('namespace'))).toEqual([false, false, true]);
    expect(hovers[1]).toContain('const f: () => number');
    const item = (await itemsAt(`${text}‸`)).find(({ label }) => label === 'f');
    expect(
      JSON.stringify(await session.editor.request('completionItem/resolve', item)),
    ).not.toContain('namespace');
  });

  test('an expanded hover has the members that were written, and no others', async () => {
    const { editor } = session;
    const text = `export class A { @inject(config) m() { return port; } }\nexport namespace A { export type Own = 1 }\nexport const f = inject(config, () => port);\n`;
    const expanded = async (name) => {
      const ask = type(text.replace(` ${name} `, ` ‸${name} `));
      const { contents, range } = await ask('hover', { verbosityLevel: 2 });
      if (editor.isNative) return contents.value.replace(/```\w*/g, '');
      const at = { line: range.start.line + 1, offset: range.start.character + 1 };
      const asked = { file: editor.uriOf(FILE), ...at, verbosityLevel: 2 };
      return (await editor.askTsserver('quickinfo', asked)).displayString;
    };
    expect((await expanded('f')).trim()).toBe('const f: () => number');
    expect((await expanded('A')).replace(/\s+/g, ' ').trim()).toBe(
      'class A { m(): number; } namespace A { type Own = 1; }',
    );
    expect(await hoverAt(text.replace(' A ', ' ‸A '))).toContain('namespace A');
  });

  test('a search for symbols finds those that were written, however many are generated', async () => {
    const made = Array.from({ length: 300 }, (_, n) => `const f${n} = inject(config, () => port);`);
    type(`${made.join('\n')}\nexport class A { @inject({ value: 1 }) m() {} }\nconst zValue = 1;`);
    await errors();
    const found = await session.editor.request('workspace/symbol', { query: 'value' });
    const own = found.filter(({ location }) => location.uri === session.editor.uriOf(FILE));
    expect(own.map(({ name }) => name)).toEqual(['zValue']);
  });

  test("a call in a scope has one caller, and a scope's method has its callers", async () => {
    const { editor } = session;
    const text = `function one() { return 1; }\nexport class A { @inject({ n: one() }) m() { return n; } }\nexport function user() { return inject({ tool: { go() {} } }, () => tool.go()); }\n`;
    const callersOf = async (name) => {
      const [item] = await type(text.replace(name, `‸${name}`))('prepareCallHierarchy');
      const calls = await editor.request('callHierarchy/incomingCalls', { item });
      return calls.map(({ from, fromRanges }) => [
        from.name,
        ...fromRanges.map((range) => editor.slice(FILE, range)),
      ]);
    };
    expect(await callersOf('one')).toEqual([['m', 'one']]);
    expect(await callersOf('go')).toEqual([['user', 'go']]);
  });

  test('code that is nested too deeply has that one error, and the next text has none', async () => {
    const ask = type(`export const ‸sum = inject(config, () => ${'1 + '.repeat(5000)}port);`);
    expect(await errors()).toEqual([`900001 'inject.macro'`]);
    expect((await session.editor.diagnostics(FILE))[0].message).toMatch(
      /^inject.macro\(too-deep\)/,
    );
    expect(session.editor.slice(FILE, (await ask('hover')).range)).toBe('sum');
    type(`inject(config, () => port);`);
    expect(await errors()).toEqual([]);
  });

  test('the macro shows the overload in use', async () => {
    const { signatures, activeSignature, activeParameter } = await type(
      `inject(config, ‸() => port);`,
    )('signatureHelp');
    const active = signatures[activeSignature];
    expect(active.parameters).toHaveLength(2);
    expect(active.activeParameter ?? activeParameter).toBe(1);
    expect(await hoverAt(`inj‸ect(config, () => port);`)).toMatch(/target: \(\) => number/);
    expect((await type(`inject(config, ‸)`)('signatureHelp')).signatures.length).toBeGreaterThan(0);
  });

  test('an ambient declaration of an injected name is in use', async () => {
    type(
      `declare const port: number;\nconst idle = 1;\nexport default inject(config, () => port);`,
    );
    const hints = await session.editor.diagnostics(FILE);
    const marked = hints.map(({ range }) => session.editor.slice(FILE, range));
    expect(marked).toContain('idle');
    expect(marked).not.toContain('port');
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
    const ask = type(`inject(config, () => {\n  port.toFixed(‸\n});`);
    expect((await ask('signatureHelp')).signatures[0].label).toContain('fractionDigits');
    const found = (await session.editor.diagnostics(FILE)).filter(({ severity }) => severity === 1);
    expect(found).toMatchObject([{ code: 1135, range: { start: { line: 4, character: 0 } } }]);
    const { contents } = await ask('hover', { position: { line: 3, character: 3 } });
    expect(contents.value).toContain('const port: number');
  });

  test.each([
    [`inject(config, () => { po‸ });`, ['port', 'host'], ['po']],
    [`inject(config, () => { parseInt(‸ });`, ['port', 'host'], []],
    [`inject(config, ['port'], () => { ‸ });`, ['port'], ['host']],
    [`inject(config, ['‸'], () => {});`, ['port', 'host'], ['config']],
    [`inject.around(withDb, () => d‸);`, ['db'], ['d']],
    [`inject.around(withDb, inject.around(withUser, () => u‸));`, ['db', 'user'], ['u']],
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

  test('a completion has its details', async () => {
    const items = await itemsAt(
      `class A { @inject({ size: 1 }) m() { return inject(config, () => ‸); } }`,
    );
    const detailOf = async (name) =>
      (
        await session.editor.request(
          'completionItem/resolve',
          items.find(({ label }) => label === name),
        )
      ).detail;
    expect([await detailOf('port'), await detailOf('size')]).toEqual([
      '(property) port: number',
      'const size: number',
    ]);
  });

  test.each([
    `export const f = inject(config, () => hel‸);`,
    `export const f = inject.around(withDb, () => helper‸);`,
    `export class A { @inject(config) m() { return hel‸; } }`,
  ])('a completion brings its import in %j', async (text) => {
    const { editor } = session;
    const item = (await itemsAt(text)).find(({ label }) => label === 'helper');
    const { additionalTextEdits } = await editor.request('completionItem/resolve', item);
    editor.type(
      FILE,
      editor.editedText(FILE, additionalTextEdits).replace(/hel(?=[);])/, 'helper'),
    );
    expect(editor.textOf(FILE)).toContain(`\nimport { helper } from './helpers.js';\n`);
    expect(await errors()).toEqual([]);
  });

  test('the outline, hints and colours go by the source', async () => {
    const { editor } = session;
    const ask = type(`‸export const f = inject(config, () => { const v = port; return v; });‸`);
    const outline = await ask('documentSymbol');
    expect(JSON.stringify(outline)).not.toContain('__injected');
    expect(editor.slice(FILE, outline.find(({ name }) => name === 'f').selectionRange)).toBe('f');
    const hints = await ask('inlayHint');
    const textOf = ({ label }) => label.map?.(({ value }) => value).join('') ?? label;
    expect(hints.filter((hint) => textOf(hint) === ': number')).toMatchObject([
      { position: { line: 2, character: 47 } },
    ]);
    expect(JSON.stringify(hints)).not.toContain('__injected');
    const { data } = await ask('semanticTokens/full');
    const [lines, words] = [editor.textOf(FILE).split('\n'), []];
    for (let [index, line, character] = [0, 0, 0]; index < data.length; index += 5) {
      character = data[index + 1] + (data[index] ? 0 : character);
      line += data[index];
      words.push(lines[line].substr(character, data[index + 2]));
    }
    expect(words.slice(-4)).toEqual(['config', 'v', 'port', 'v']);
  });
}

module.exports = { formsSuite, readingSuite };
