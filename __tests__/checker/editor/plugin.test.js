// The plugin on TypeScript 6. The host tests have the other versions, and the same code by hand.
const { Project } = require('../../support/project.js');
const { deepSuite } = require('./deep.js');
const { FILE, HEAD, eventually, useSession } = require('./session.js');
const { editorSuite } = require('./suite.js');

let project;
beforeAll(() => {
  project = new Project().link('typescript');
});
afterAll(() => project.remove());

editorSuite(() => project);
deepSuite(() => project);

test('inject-macro lsp says what to use in its place', () => {
  const cli = project.path('node_modules/inject.macro/dist/command/index.js');
  const { status, output } = project.attempt(process.execPath, [cli, 'lsp', '--stdio']);
  expect(output).toMatch(/is for TypeScript 7, and the project has 6.*inject.macro\/ts-plugin/);
  expect(status).not.toBe(0);
});

describe('what only tsserver does', () => {
  const session = useSession(() => project);

  test('errors are sent without being asked for', async () => {
    session.type(`inject(config, () => port.nothing);`);
    await eventually(() => {
      const sent = session.editor.heard.findLast(({ params }) => params?.diagnostics);
      const errors = sent.params.diagnostics.filter(({ severity }) => severity === 1);
      expect(errors.map(({ range }) => session.editor.slice(FILE, range))).toEqual(['nothing']);
    });
  });

  test.each([
    `export const f = inject(config, () => port);\n‸export function idle() {}‸\n`,
    `‸declare const port: number;‸\nexport const f = inject(config, () => port);\n`,
  ])('a statement is moved to a new file from %j, and nothing is imported', async (text) => {
    const { editor } = session;
    const all = await editor.actions(FILE, session.type(text), ['refactor.move']);
    const { command } = all.find(({ title }) => title === 'Move to a new file');
    const edited = await editor.editedBy({ command });
    expect(edited[FILE].trim()).toBe((HEAD + text.replace(/‸.*‸\n/, '')).trim());
  });

  test('a paste leaves the buffer as it is', async () => {
    const ask = session.type(`inject(config, () => { port; });\nconst after = 1; ‸after;`);
    const at = { line: 3, offset: 29 };
    await session.editor.askTsserver('getPasteEdits', {
      file: session.editor.uriOf(FILE),
      pastedText: ['helper()'],
      pasteLocations: [{ start: at, end: at }],
    });
    expect((await ask('hover')).contents.value).toContain('const after: 1');
  });
});
