// The packed package with the oldest and the newest TypeScript. The unit tests cover version 6.
const { Project } = require('../support/project.js');
const { checkSuite } = require('../typecheck/support/check-suite.js');
const { editorSuite } = require('../typecheck/support/editor-suite.js');

describe.each(['5.9', '7.1'])('TypeScript %s', (version) => {
  let project;
  beforeAll(() => {
    project = new Project().install(`typescript@${version}`);
  });
  afterAll(() => project.remove());

  describe('check', () => void checkSuite(() => project));
  if (version === '5.9') describe('tsserver', () => editorSuite(() => project));
});
