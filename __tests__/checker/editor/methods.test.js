// The rule for a method that no TypeScript has yet, so no real server can be made to answer it.
const { passOn } = require('../../../dist/checker/editor/lsp/methods.js');

const files = (key) => (key === '/app/macro.ts' ? {} : undefined);
const [MACRO, PLAIN] = ['file:///app/macro.ts', 'file:///app/plain.ts'];
const position = { line: 1, character: 2 };

test.each([
  ['a file with the macro', { anyName: { uri: MACRO }, position }],
  ['its path', { data: { fileName: '/app/macro.ts' } }],
  ['a position in no file', { position }],
])('a request with %s is not sent', async (_, params) => {
  const send = jest.fn();
  await expect(passOn(files, ['custom/new', params], send)).rejects.toThrow('custom/new');
  expect(send).not.toHaveBeenCalled();
});

test.each([
  ['an edit of a file with the macro', { changes: { [MACRO]: [] } }],
  ['a generated name', { label: 'typeof __injected_value0' }],
])('an answer with %s is withheld', async (_, answer) => {
  const asked = passOn(files, ['custom/new', { uri: PLAIN }], async () => answer);
  await expect(asked).rejects.toThrow('custom/new');
});

test.each([
  ['no place', { level: 1 }, { done: true }],
  ['places in other files', { uri: PLAIN, position }, [{ position }]],
])('one with %s goes through', async (_, params, answer) => {
  expect(await passOn(files, ['custom/new', params], async () => answer)).toBe(answer);
});
