const { Project } = require('../support/project.js');
const { PLUGIN, SMALL, checkSuite } = require('./support/check-suite.js');

let project;
beforeAll(() => {
  project = new Project().link('typescript');
});
afterAll(() => project.remove());

const folder = checkSuite(() => project);

test.each([
  [['--watch'], 'does not take --watch'],
  [['-b'], 'once for each project'],
  [['--generateTrace', 'out'], 'writes no files'],
  [['--globals'], '--globals a,b'],
  [[], 'tsconfig.json: inject.macro(bad-option): The globals option must be an array'],
])('check %j says what to mend', (args, message) => {
  const compilerOptions = { ...SMALL, plugins: [{ name: PLUGIN, globals: 'a' }] };
  const app = folder({ 'tsconfig.json': { compilerOptions }, 'a.ts': '' });
  expect(app.check(...args)).toEqual({ status: 1, output: expect.stringContaining(message) });
});

test.each(['5.8.3', '7.0.2'])('TypeScript %s is refused by name', (version) => {
  const app = folder({ 'node_modules/typescript/package.json': { name: 'typescript', version } });
  expect(app.check()).toEqual({ status: 1, output: expect.stringContaining(`has ${version}`) });
});
