// What only `inject-macro lsp` has to do, on TypeScript 7.
const { createFolder } = require('../support/folders.js');
const { Editor } = require('./client.js');
const { FILE, HEAD, LIB, configWith, eventually, useSession } = require('./session.js');

const IMPORT = `import inject from 'inject.macro';\n`;
const made = (value) => `${IMPORT}export const made = inject({ value: ${value} }, () => value);\n`;
const READER = `import { made } from './closed.js';\nconst res‸ult = made();`;

function serverSuite(project) {
  const session = useSession(project, {
    'closed.ts': made(1),
    'caller.ts': `${IMPORT}inject({ a: 1 }, () => a);\nimport { helper } from './helpers.js';\nexport const viaMacro = inject({ b: 1 }, () => b), direct = () => helper();\n`,
  });
  const { type } = session;
  const placeOf = ({ uri, range }) => {
    const name = session.editor.nameOf(uri);
    return `${name} ${session.editor.slice(name, range)}`;
  };

  test('each of many requests in flight is answered from the text of its own moment', async () => {
    const values = ['1', `'a'`, 'true', '1n'];
    const asked = Array.from({ length: 40 }, (_, index) => {
      const ask = type(`${' '.repeat(index)}inject({ v: ${values[index % 4]} }, () => ‸v);`);
      return Promise.all([ask('hover'), ask('completion'), session.editor.diagnostics(FILE)]);
    });
    const seen = (await Promise.all(asked)).map(
      ([{ contents }]) => /v: (\w+)/.exec(contents.value)[1],
    );
    expect(seen).toEqual(
      seen.map((_, index) => ['number', 'string', 'boolean', 'bigint'][index % 4]),
    );
  });

  test('a change on disk is followed in an editor that watches nothing, which is told', async () => {
    const { editor, folder } = session;
    const ask = editor.type('user.ts', READER);
    expect((await ask('hover')).contents.value).toContain('result: number');
    editor.heard.length = 0;
    folder.write({ 'closed.ts': made(`''`) });
    await eventually(() =>
      expect(editor.heard.map(({ method }) => method)).toContain('workspace/diagnostic/refresh'),
    );
    expect((await ask('hover')).contents.value).toContain('result: string');
  });

  test('symbols, callers and counts of references are at their places in the source', async () => {
    const { editor } = session;
    const ask = editor.type('helpers.ts', editor.textOf('helpers.ts').replace('helper', '‸helper'));
    const symbols = await editor.request('workspace/symbol', { query: 'viaMacro' });
    expect(symbols.map(({ location }) => placeOf(location))).toEqual([
      expect.stringMatching(/^caller.ts viaMacro/),
    ]);
    expect(await editor.request('workspace/symbol', { query: '__injected' })).toEqual([]);
    const [item] = await ask('prepareCallHierarchy');
    const [{ from, fromRanges }] = await editor.request('callHierarchy/incomingCalls', { item });
    expect(placeOf({ uri: from.uri, range: fromRanges[0] })).toBe('caller.ts helper');
    const lenses = await type(`export class A { @inject(config) m() { return port; } }\nnew A();`)(
      'codeLens',
      { range: undefined },
    );
    const lens = lenses.find(({ range }) => editor.slice(FILE, range).startsWith('A'));
    expect((await editor.request('codeLens/resolve', lens)).command.title).toBe('1 reference');
  });

  test('moving a file fixes an import that follows a macro call', async () => {
    const { editor } = session;
    const files = [{ oldUri: editor.uriOf('helpers.ts'), newUri: editor.uriOf('tools.ts') }];
    expect(editor.edited(await editor.request('workspace/willRenameFiles', { files }))).toEqual({
      'caller.ts': editor.textOf('caller.ts').replace('helpers.js', 'tools.js'),
    });
  });

  test('a rename reaches a project that refers to this one, and is not yet loaded', async () => {
    const part = (references = []) => ({
      ...configWith({}, { composite: true, noEmit: false }),
      references,
    });
    const user = `${IMPORT}import { config } from '../core/lib.js';\ninject(config, () => host);\n`;
    const folder = createFolder(project(), {
      'tsconfig.json': { files: [], references: [{ path: 'core' }, { path: 'app' }] },
      'core/tsconfig.json': part(),
      'core/lib.ts': LIB,
      'app/tsconfig.json': part([{ path: '../core' }]),
      'app/user.ts': user,
    });
    const editor = await Editor.start(project(), folder.path());
    const ask = editor.type('core/lib.ts', LIB.replace('host:', '‸host:'));
    const edited = editor.edited(await ask('rename', { newName: 'address' }));
    await editor.stop();
    expect(edited['app/user.ts']).toBe(user.replace('host', 'address'));
  });

  test('an editor that does not ask for errors is sent them', async () => {
    const folder = createFolder(project(), {
      'tsconfig.json': configWith({}),
      'lib.ts': LIB,
      [FILE]: '',
    });
    const editor = await Editor.start(project(), folder.path(), {
      lacks: { textDocument: {}, workspace: {} },
    });
    const expectErrorsOn = (words) =>
      eventually(() => {
        const { params } = editor.heard.findLast(
          ({ params }) => params?.uri === editor.uriOf(FILE),
        );
        const errors = params.diagnostics.filter(({ severity }) => severity === 1);
        expect(errors.map(({ range }) => editor.slice(FILE, range))).toEqual(words);
      });
    editor.type(FILE, `${HEAD}inject(config, () => port.nothing);`);
    await expectErrorsOn(['nothing']);
    editor.type('lib.ts', LIB.replace('port:', 'door:'));
    await expectErrorsOn(['port']);
    editor.close(FILE);
    await expectErrorsOn([]);
    await editor.stop();
  });

  test("it starts as VS Code's extension starts it, writes nothing, and ends with the editor", async () => {
    const folder = createFolder(project(), { 'lib.ts': LIB, 'a b/ä.js': '' });
    const before = folder.list();
    const command = [project().path('node_modules/inject.macro/lsp/tsgo'), '--lsp'];
    const editor = await Editor.start(project(), folder.path(), { command });
    const ask = editor.type('a b/ä.js', `${HEAD.replace('./', '../')}inject(config, () => ‸port);`);
    expect((await ask('hover')).contents.value).toContain('port: number');
    editor.process.stdin.end();
    await eventually(() => expect(editor.process.exitCode).not.toBeNull());
    editor.connection.dispose();
    expect(folder.list()).toEqual(before);
  });
}

module.exports = { serverSuite };
