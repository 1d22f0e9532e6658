// The packed package with each TypeScript. The unit tests cover the rest for version 6.
const { currentDeclarationsSuite } = require('../support/declarations.js');
const { Project } = require('../support/project.js');
const { checkSuite } = require('./support/check-suite.js');
const { environmentSuite } = require('./support/environment-suite.js');
const { nativeSuite, noEmitSuite } = require('./support/native-suite.js');
const { safetySuite } = require('./support/safety-suite.js');
const { emitSuite, modesSuite } = require('./support/tsc-suite.js');

describe.each(['5.9', '6', '7.0', '7.1'])('TypeScript %s', (version) => {
  let project;
  beforeAll(() => {
    project = new Project().share(`typescript@${version}`);
  });
  afterAll(() => project.remove());

  const canEmit = version !== '7.0';
  if (canEmit) describe('tsc modes', () => modesSuite(() => project));
  describe('safety', () => safetySuite(() => project, canEmit));
  describe('the environment', () => environmentSuite(() => project, version));
  if (version === '6') return;
  if (version === '7.0') describe('with no emit', () => noEmitSuite(() => project));
  if (version === '7.1') describe('our own driver', () => nativeSuite(() => project));
  describe('declarations', () =>
    currentDeclarationsSuite(() => project.path('node_modules/typescript')));
  if (canEmit) describe('tsc emit', () => emitSuite(() => project));
  describe('check', () => void checkSuite(() => project));
});
