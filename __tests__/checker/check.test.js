const { Project } = require('../support/project.js');
const { checkSuite } = require('./support/check-suite.js');
const { PLUGIN, SMALL } = require('./support/folders.js');
const { emitSuite } = require('./support/tsc-suite.js');

let project;
beforeAll(() => {
  project = new Project().link('typescript');
});
afterAll(() => project.remove());

const folder = checkSuite(() => project);
describe('inject-macro tsc', () => emitSuite(() => project));

test.each([
  [['--watch'], 'does not take --watch'],
  [['-b'], 'follows references without it'],
  [['--generateTrace', 'out'], 'writes no files'],
  [['--globals'], '--globals a,b'],
  [[], 'tsconfig.json: inject.macro(bad-option): The globals option must be an array'],
])('check %j says what to fix', (args, message) => {
  const compilerOptions = { ...SMALL, plugins: [{ name: PLUGIN, globals: 'a' }] };
  const app = folder({ 'tsconfig.json': { compilerOptions }, 'a.ts': '' });
  expect(app.check(...args)).toEqual({ status: 1, output: expect.stringContaining(message) });
});

test('an old TypeScript is refused by name', () => {
  const version = '5.8.3';
  const app = folder({ 'node_modules/typescript/package.json': { name: 'typescript', version } });
  expect(app.check()).toEqual({ status: 1, output: expect.stringContaining(`has ${version}`) });
});

test.each([
  ['6.9.0', { 'lib/typescript.js': 'var version = "6.9.0";\nfunction createProgram() {}' }],
  ['7.9.0', {}],
])('TypeScript %s, with other insides, is told the versions that work', (version, files) => {
  const all = Object.entries({ 'package.json': { name: 'typescript', version }, ...files });
  const app = folder(
    Object.fromEntries(all.map(([name, text]) => [`node_modules/typescript/${name}`, text])),
  );
  const output = expect.stringContaining(`5.9, 6, 7.0 and 7.1, and the project has ${version}`);
  expect(app.check()).toEqual({ status: 1, output });
});
