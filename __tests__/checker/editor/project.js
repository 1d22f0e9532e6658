// The files that are not open, and changes on disk.
const fs = require('node:fs');
const { FILE, configWith, eventually, useSession } = require('./session.js');

const made = (value) =>
  `import inject from 'inject.macro';\n// ✓\nexport const made = inject({ value: ${value} }, () => value);\n`;

function projectSuite(project) {
  const session = useSession(project, {
    'closed.ts': made(1),
    'user.ts': '',
    'reader.ts': `import inject from 'inject.macro';\nimport { config } from './lib.js';\ninject(config, () => host);\n`,
  });
  const hoverOn = async (name) => {
    const ask = session.editor.type(
      'user.ts',
      `import { made } from './${name}.js';\nconst res‸ult = made();`,
    );
    return (await ask('hover'))?.contents.value;
  };
  /** An editor watches for TypeScript 7, and tsserver watches by itself. */
  const write = (name, text, type = 2) => {
    if (text === undefined) fs.rmSync(session.folder.path(name));
    else session.folder.write({ [name]: text });
    const changes = [{ uri: session.editor.uriOf(name), type }];
    if (session.editor.isNative)
      session.editor.notify('workspace/didChangeWatchedFiles', { changes });
  };

  test('an importer sees the true types and places of a file that is not open', async () => {
    const { editor } = session;
    expect(await hoverOn('closed')).toContain('result: number\n');
    const [{ uri, range }] = await editor.type(
      'user.ts',
      editor.textOf('user.ts').replace('made()', '‸made()'),
    )('definition');
    expect([editor.nameOf(uri), editor.slice('closed.ts', range)]).toEqual(['closed.ts', 'made']);
  });

  test('a rename reaches the injected names of a file that is not open', async () => {
    const { editor } = session;
    const ask = editor.type('lib.ts', editor.textOf('lib.ts').replace('host:', '‸host:'));
    const edited = editor.edited(await ask('rename', { newName: 'address' }));
    expect(edited['reader.ts']).toBe(editor.textOf('reader.ts').replace('host', 'address'));
  });

  test('a change on disk is followed, and so are a new file and its removal', async () => {
    write('closed.ts', made(`'text'`));
    await eventually(async () => expect(await hoverOn('closed')).toContain('result: string\n'));
    write('fresh.ts', made(true), 1);
    await eventually(async () => expect(await hoverOn('fresh')).toContain('result: boolean\n'));
    write('fresh.ts', undefined, 3);
    await eventually(async () =>
      expect(await session.errors('user.ts')).toEqual([`2307 './fresh.js'`]),
    );
  });

  test('a buffer counts while it is open, and then the disk again', async () => {
    session.editor.type('closed.ts', made('[1]'));
    expect(await hoverOn('closed')).toContain('result: number[]\n');
    session.editor.close('closed.ts');
    await eventually(async () => expect(await hoverOn('closed')).toContain('result: string\n'));
  });

  test('the options follow tsconfig.json', async () => {
    session.type(`inject(config, () => describe);`);
    expect(await session.errors()).toEqual([expect.stringMatching(/^25\d\d describe/)]);
    write('tsconfig.json', configWith({ globals: 1 }));
    await eventually(async () =>
      expect(await session.errors()).toEqual(['900001 ', '2339 describe']),
    );
    expect((await session.editor.diagnostics(FILE))[0].message).toMatch(
      /^tsconfig.json: inject.macro\(bad-option\)/,
    );
  });
}

module.exports = { projectSuite };
