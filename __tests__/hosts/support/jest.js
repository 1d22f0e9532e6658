// Runs `projects/jest` with one config. CommonJS, so that scripts can use it too.
const assert = require('node:assert/strict');
const { markedLines } = require('./projects.js');

/** What every config for that project holds. */
const JEST_BASE = JSON.stringify({
  testMatch: ['<rootDir>/src/*.spec.ts'],
  collectCoverageFrom: ['src/{users,untested}.ts'],
  coverageReporters: ['json'],
  cacheDirectory: '<rootDir>/.cache',
});

function checkCoverage(project, file, comments) {
  const { statementMap, s: counts } = JSON.parse(project.read('coverage/coverage-final.json'))[
    project.path(file)
  ];
  for (const comment of comments) {
    const lines = markedLines(project.read(file), comment);
    assert.notEqual(lines.length, 0);
    for (const line of lines) {
      const here = Object.keys(counts).filter((id) => statementMap[id].start.line === line);
      const seen = new Set(here.map((id) => (counts[id] > 0 ? 'covered' : 'missed')));
      assert.deepEqual([...seen], [comment], `The coverage of ${file}:${line} is "${[...seen]}".`);
    }
  }
}

/** Throws unless the tests pass, and the coverage is right for the lines that the sources mark. */
function checkJest(project, config) {
  project.write({ 'jest.config.js': config });
  const report = JSON.parse(project.run('jest', ['--coverage', '--json', '--runInBand']));
  assert.equal(report.numPassedTests, 3);
  checkCoverage(project, 'src/users.ts', ['covered', 'missed']);
  checkCoverage(project, 'src/untested.ts', ['missed']);
}

/** A `jest.config.js` for next/jest, which expands macros through `withInjectJest` or the plugin. */
function nextJestConfig(route) {
  const config = `require('next/jest')({ dir: './' })(${JEST_BASE})`;
  return route === 'plugin'
    ? `module.exports = ${config};`
    : `const { withInjectJest } = require('inject.macro/jest');
      module.exports = withInjectJest(${config}, { overridable: true });`;
}

module.exports = { JEST_BASE, checkJest, nextJestConfig };
