const { Project } = require('../support/project.js');
const { editorSuite } = require('./support/editor-suite.js');

let project;
beforeAll(() => {
  project = new Project().link('typescript');
});
afterAll(() => project.remove());

describe('tsserver', () => editorSuite(() => project));
