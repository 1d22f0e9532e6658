// Every method of TypeScript 7's server, through ours and beside its own.
const fs = require('node:fs');
const { FEATURES } = require('../../../dist/checker/editor/lsp/requests.js');
const { API_SESSION, PLACELESS } = require('../../../dist/checker/editor/lsp/methods.js');
const { createFolder } = require('../support/folders.js');
const { Editor } = require('./client.js');
const { FILE, LIB, configWith, useSession } = require('./session.js');

/** Those that `lsp/index.ts` handles by name, or its library does. */
const FOLLOWED = [
  ...['didOpen', 'didChange', 'didClose', 'didSave', 'publishDiagnostics'].map(
    (name) => `textDocument/${name}`,
  ),
  ...['workspace/didChangeWatchedFiles', 'workspace/diagnostic/refresh', '$/cancelRequest'],
];
const DECIDED = new Set([...Object.keys(FEATURES), ...PLACELESS, API_SESSION, ...FOLLOWED]);
const GROUPS =
  /(?=((?:\$|custom|textDocument|notebookDocument|workspace(?:Symbol)?|window|client|telemetry|\w{4}Hierarchy|completionItem|code(?:Lens|Action)|inlayHint|documentLink)\/[\w/]{3,50}))/g;
const INVALID_REQUEST = -32600;

/** TypeScript alone accepts this, so its own server gives the right answers for the same text. */
const TEXT = `import inject from 'inject.macro';
import { helper } from './helpers.js';
const size = 1;
export const f = inject({ size }, (): number => size), g = (count: number) => {
    const  twice = helper(count) * 2;
  return <b title="">{twice}<i></b>;
};
export class Box { @inject({ size }) m(): number { return size; } n() { return helper(g(1)); } }
export const box = new Box();
`;

function protocolSuite(project) {
  const sessions = [useSession(project), useSession(project, {}, { isBare: true })];
  const [ours, theirs] = sessions;

  /** Strings in the program have no ends, so its server is asked about every start of each. */
  async function methodsOfServer() {
    const folder = project().path(
      `node_modules/@typescript/typescript-${process.platform}-${process.arch}/lib`,
    );
    const program = fs.readFileSync(`${folder}/tsc`, 'latin1');
    const starts = [...program.matchAll(GROUPS)].flatMap(([, text]) =>
      [...text].map((_, index) => text.slice(0, index + 1)).filter((start) => start.includes('/')),
    );
    const known = [...new Set(starts)].map((method) =>
      theirs.editor.connection.sendRequest(method).then(
        () => method,
        ({ code }) => (code === INVALID_REQUEST ? [] : method),
      ),
    );
    return (await Promise.all(known)).flat();
  }

  /** 7.0 has no such file. */
  function methodsOfExtension() {
    const file = project().path('node_modules/typescript/dist/vscode/protocol.generated.d.ts');
    const text = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
    return [...text.matchAll(/^ +"(\S+\/\S+)": \{/gm)].map(([, method]) => method);
  }

  const at = (word) => TEXT.replace(word.replaceAll('‸', ''), word);
  const options = { tabSize: 2, insertSpaces: true };
  const context = { includeDeclaration: true };

  test.each([
    ['textDocument/_vs_onAutoInsert', '<i>‸', { _vs_ch: '>' }],
    ['textDocument/_vs_references', '‸helper(count)', { context }],
    ['textDocument/linkedEditingRange', '<‸b title', {}],
    ['textDocument/selectionRange', '‸twice}', {}],
    ['textDocument/foldingRange', '‸g =', {}],
    ['textDocument/documentSymbol', '‸g =', {}],
    ['textDocument/formatting', '‸g =', { options }],
    ['textDocument/rangeFormatting', '‸const  twice = helper(count) * 2;‸', { options }],
    ['textDocument/onTypeFormatting', '* 2;‸', { options, ch: ';' }],
    ['textDocument/hover', '‸Box', { verbosityLevel: 1 }],
    ['textDocument/typeDefinition', '‸box =', {}],
    ['textDocument/implementation', '‸Box', {}],
    ['custom/textDocument/sourceDefinition', '‸g(1)', {}],
    ['custom/textDocument/multiDocumentHighlight', '‸twice}', {}],
    ['custom/projectInfo', '‸g =', {}],
    ['workspace/symbol', '‸g =', { query: 'Box' }],
  ])('%s has the answer of TypeScript', async (method, word, more) => {
    const answers = sessions.map(async ({ editor }) => {
      // The tag is left open only where it is to be closed.
      const marked = at(word).replace('<i></b>', '</b>');
      const { textDocument, position, range } = editor.type(FILE, marked).place;
      const params = method.endsWith('AutoInsert')
        ? { _vs_textDocument: textDocument, _vs_position: position }
        : {
            textDocument,
            position,
            range,
            positions: [position],
            filesToSearch: [textDocument.uri],
          };
      const answer = await editor.request(method, { ...params, ...more });
      return JSON.parse(JSON.stringify(answer).replaceAll(editor.folder, ''));
    });
    const [actual, expected] = await Promise.all(answers);
    expect(Object.keys(expected)).not.toEqual([]);
    expect(actual).toEqual(expected);
  });

  test("Visual Studio's references join a name, its list entry and its property", async () => {
    const { editor } = ours;
    const found = await ours.type(`inject(config, ['port'], () => ‸port);`)('_vs_references', {
      context,
    });
    const rows = found.map(({ _vs_location: { uri, range }, _vs_definitionId: id }) => {
      const name = editor.nameOf(uri);
      const under = id === undefined ? 'is defined' : editor.nameOf(found[id]._vs_location.uri);
      return `${name} ${editor.slice(name, range)} ${under}`;
    });
    expect(rows.sort()).toEqual([
      'lib.ts port is defined',
      `${FILE} port lib.ts`,
      `${FILE} port lib.ts`,
    ]);
  });

  test('what we cannot translate is refused, and only where it would need that', async () => {
    const refused = /inject-macro lsp cannot answer/;
    await expect(ours.type(`inject(config, () => ‸port);`)('moniker')).rejects.toThrow(refused);
    await expect(ours.editor.request(API_SESSION, {})).rejects.toThrow(refused);
    await expect(ours.editor.type('lib.ts', `‸${LIB}`)('moniker')).rejects.toMatchObject({
      code: INVALID_REQUEST,
    });
  });

  test('we have decided about every method that TypeScript answers or has sent', async () => {
    const answered = await methodsOfServer();
    expect(answered).toEqual(
      expect.arrayContaining([
        'textDocument/didOpen',
        'custom/setLogVerbosity',
        'codeLens/resolve',
      ]),
    );
    const sent = theirs.editor.heard.map(({ method }) => method);
    const all = new Set([...answered, ...sent, ...methodsOfExtension()]);
    expect([...all].filter((method) => !DECIDED.has(method))).toEqual([]);
  });

  test('a file need not be open, nor its project loaded', async () => {
    const made = `import inject from 'inject.macro';\nimport { config } from './lib.js';\nexport const made = inject(config, () => port), wrong = inject(config, () => host.nothing);\n`;
    const user = `import { made } from './made.js';\nexport const text: string = made();\n`;
    const folder = createFolder(
      project(),
      Object.fromEntries(
        ['a', 'b', 'c'].flatMap((name) => [
          [`${name}/tsconfig.json`, configWith({})],
          [`${name}/lib.ts`, LIB],
          [`${name}/made.ts`, made],
          [`${name}/user.ts`, user],
        ]),
      ),
    );
    const editor = await Editor.start(project(), folder.path());
    const errors = async (name) =>
      (await editor.diagnostics(name)).map(
        ({ code, range }) => `${code} ${editor.slice(name, range)}`,
      );
    try {
      expect(await Promise.all([errors('a/made.ts'), errors('b/user.ts')])).toEqual([
        ['2339 nothing'],
        ['2322 text'],
      ]);
      editor.type('a/user.ts', user);
      const edit = await editor.request('textDocument/rename', {
        textDocument: { uri: editor.uriOf('c/lib.ts') },
        position: { line: 3, character: 2 },
        newName: 'door',
      });
      expect(editor.edited(edit)).toEqual({
        'c/lib.ts': LIB.replace('port:', 'door:'),
        'c/made.ts': made.replace('=> port', '=> door'),
      });
      expect(await errors('b/made.ts')).toEqual(['2339 nothing']);
    } finally {
      await editor.stop();
    }
    expect(editor.log).not.toContain('inject.macro left');
  });
}

module.exports = { protocolSuite };
