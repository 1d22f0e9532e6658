// The packed package in an editor, with each TypeScript. The unit tests have the rest for version 6.
const { Project } = require('../../support/project.js');
const { byHandSuite } = require('./by-hand.js');
const { deepSuite } = require('./deep.js');
const { protocolSuite } = require('./protocol.js');
const { serverSuite } = require('./server.js');
const { editorSuite } = require('./suite.js');

describe.each(['5.9', '6', '7.0', '7.1'])('TypeScript %s', (version) => {
  let project;
  beforeAll(() => {
    project = new Project().share(`typescript@${version}`);
  });
  afterAll(() => project.remove());

  if (version !== '6') editorSuite(() => project);
  if (version.startsWith('7')) describe('our server', () => serverSuite(() => project));
  if (version.startsWith('7')) describe('the protocol', () => protocolSuite(() => project));
  if (version === '7.1') deepSuite(() => project);
  if (version !== '5.9') describe('beside the same code by hand', () => byHandSuite(() => project));
});
