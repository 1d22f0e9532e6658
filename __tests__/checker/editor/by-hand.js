// The same code with the macro and by hand, typed key by key. The two servers must say the same.
const { FILE, useSession } = require('./session.js');

const HEAD = `import inject from 'inject.macro'; // naïve 😀\nimport { config, withDb } from './lib.js';\nvoid [inject, config, withDb];\n`;
const BODY = [
  `const größe = '😀' + host.trim();`,
  `if (port > 1) return größe.at(host);`,
  `return [port.toFixed(2)];`,
];

/** Each is the lines above and below the body, with the macro and by hand. */
const FORMS = {
  inference: [
    ['export const f = inject(config, () => {', '});'],
    ['const { host, port } = config; export const f = Object.freeze(() => {', '});'],
  ],
  'a decorator': [
    [`export class A { @inject(config, ['host', 'port']) m() {`, '} }'],
    ['const { host, port } = config; export class A { m() {', '} }'],
  ],
  'a wrapper': [
    ['export const f = inject.around((run) => run(config), () => {', '});'],
    ['const { host, port } = config; export const f = Object.freeze(() => {', '});'],
  ],
};

function byHandSuite(project) {
  const sessions = [useSession(project), useSession(project, {}, { isBare: true })];
  const FIRST = 4;
  const isInBody = ({ line }) => line >= FIRST && line < FIRST + BODY.length;

  /** What is said at the cursor. Errors count once the line is whole. */
  async function saidBy({ editor }, text, isWhole) {
    const ask = editor.type(FILE, text);
    const [diagnostics, list, help] = await Promise.all([
      editor.diagnostics(FILE),
      ask('completion'),
      ask('signatureHelp'),
    ]);
    const labels = (list?.items ?? []).map(({ label }) => label);
    expect(JSON.stringify([diagnostics, labels, help])).not.toContain('__injected');
    const signature = help?.signatures[help.activeSignature ?? 0].label;
    return {
      names: [
        'host',
        'port',
        'trim',
        'toFixed',
        'at',
        'config',
        ...(text.includes('trim();') ? ['größe'] : []),
      ].filter((name) => labels.includes(name)),
      signature: /^(trim|at|toFixed)\(/.test(signature) && signature,
      errors:
        isWhole &&
        diagnostics
          .filter(({ range, severity }) => severity === 1 && isInBody(range.start))
          .map(({ range, code, message }) => ({ range, code, message })),
    };
  }

  describe.each([
    ['inference', '\n'],
    ['a decorator', '\r\n'],
    ['a wrapper', '\r\n'],
  ])('under %s, with %j', (form, newline) => {
    const textsOf = (body) =>
      FORMS[form].map(([above, below]) =>
        `${HEAD}${above}\n${body}\n${below}\n`.replaceAll('\n', newline),
      );

    test('each key gets the same completions, signature and errors', async () => {
      let [typed, errors] = ['', []];
      for (const key of BODY.join('\n')) {
        typed += key;
        const texts = textsOf(`${typed}‸`);
        const [ours, theirs] = await Promise.all(
          sessions.map((each, side) => saidBy(each, texts[side], key === ';')),
        );
        expect({ typed, ...ours }).toEqual({ typed, ...theirs });
        errors = ours.errors;
      }
      expect(errors.map(({ code }) => code)).toEqual([2345]);
    });

    test('each word has the same hover, and each local name the same rename', async () => {
      const body = BODY.join('\n');
      for (const { index, 0: word } of body.matchAll(/größe|host|trim|toFixed/g)) {
        const texts = textsOf(`${body.slice(0, index)}‸${body.slice(index)}`);
        const answers = sessions.map(async ({ editor }, side) => {
          const ask = editor.type(FILE, texts[side]);
          const edit = word === 'größe' && (await ask('rename', { newName: 'size' }));
          return [
            await ask('hover'),
            edit && editor.edited(edit)[FILE].split('\n').slice(FIRST, -2),
          ];
        });
        const [ours, theirs] = await Promise.all(answers);
        expect(ours).toEqual(theirs);
        expect(ours[0].contents.value).toContain(word);
      }
    });
  });

  test('a file without the macro gets the same answers', async () => {
    const text = `import { config } from './lib.js';\nconst  unused = config.‸port.nothing;\n`;
    const answers = sessions.map(async ({ editor }) => {
      const ask = editor.type(FILE, text);
      const methods = [
        'hover',
        'definition',
        'documentHighlight',
        'documentSymbol',
        'foldingRange',
        'semanticTokens/full',
        'inlayHint',
        'prepareRename',
      ];
      const all = await Promise.all([
        editor.diagnostics(FILE),
        ...methods.map((method) => ask(method)),
      ]);
      return JSON.stringify(all, null, 1).replaceAll(editor.folder, '');
    });
    const [ours, theirs] = await Promise.all(answers);
    expect(JSON.parse(ours)).toEqual(JSON.parse(theirs));
    expect(ours).toContain('nothing');
  });
}

module.exports = { byHandSuite };
