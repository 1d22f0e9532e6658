// What every editor must get: from the plugin on TypeScript 5.9 and 6, and from our server on 7.
const { editingSuite } = require('./editing.js');
const { projectSuite } = require('./project.js');
const { formsSuite, readingSuite } = require('./reading.js');

/** `project()` returns a project in which inject.macro and TypeScript are installed. */
function editorSuite(project) {
  describe('forms', () => formsSuite(project));
  describe('reading', () => readingSuite(project));
  describe('editing', () => editingSuite(project));
  describe('the project', () => projectSuite(project));
}

module.exports = { editorSuite };
