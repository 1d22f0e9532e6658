// A small project with an editor on it, for the tests of one `describe`.
const { STRICTEST } = require('../support/cases.js');
const { PLUGIN, createFolder } = require('../support/folders.js');
const { Editor } = require('./client.js');

const FILE = 'typed.tsx';
const HEAD = `import inject, { parameters } from 'inject.macro';\nimport { config, withDb, withUser } from './lib.js';\n`;
const LIB = `export const config = {
  host: 'localhost',
  /** Where to listen. */
  port: 80,
};
export function withDb<R>(run: (scope: { db: Map<string, number> }) => R): R {
  return run({ db: new Map() });
}
export function withUser<R>(run: (scope: { user: string }) => R): R {
  return run({ user: 'ada' });
}
`;
const HELPERS = 'export function helper(value?: unknown): number { return Number(value); }\n';
const UNUSED = [6133, 6192, 6196, 6198];

function configWith(options, compilerOptions = {}) {
  const plugins = [{ name: PLUGIN, ...options }];
  const loose = { noUnusedLocals: false, noUnusedParameters: false };
  return { compilerOptions: { ...STRICTEST, ...loose, plugins, ...compilerOptions } };
}

/** `project()` returns a project in which inject.macro and TypeScript are installed. */
function useSession(project, files = {}, options = {}) {
  const session = {
    type: (text) => session.editor.type(FILE, HEAD + text),
    /** Each as its code and the text that it is on. */
    errors: async (name = FILE) =>
      (await session.editor.diagnostics(name))
        .filter(({ severity, code }) => severity === 1 && !UNUSED.includes(code))
        .map(({ code, range }) => `${code} ${session.editor.slice(name, range)}`),
  };
  beforeAll(async () => {
    const own = { 'lib.ts': LIB, 'helpers.ts': HELPERS, [FILE]: '' };
    const config = configWith({ globals: ['describe'] }, options.isBare && { plugins: [] });
    session.folder = createFolder(project(), { 'tsconfig.json': config, ...own, ...files });
    session.editor = await Editor.start(project(), session.folder.path(), options);
  });
  afterAll(async () => {
    await session.editor.stop();
    expect(session.editor.log).not.toContain('inject.macro left');
  });
  return session;
}

/** Tries again until the server has seen a change on disk. */
async function eventually(check) {
  const deadline = Date.now() + 60_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}

module.exports = { FILE, HEAD, LIB, configWith, eventually, useSession };
