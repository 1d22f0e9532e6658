// The user projects in `../projects`. CommonJS, so that scripts can use it too.
const fs = require('node:fs');
const path = require('node:path');

/** Copies a folder of `projects/`, or any other by its full path, into a project. */
function copyInto(project, folder) {
  const from = path.resolve(__dirname, '../projects', folder);
  const filter = (file) => !['node_modules', '.next'].includes(path.basename(file));
  fs.cpSync(from, project.dir, { recursive: true, filter });
  return project;
}

/** Gives a copy of one of `examples/` what its package.json lists. The released one has the same. */
function installExample(project, ...others) {
  const { dependencies, devDependencies } = JSON.parse(project.read('package.json'));
  const listed = Object.entries({ ...dependencies, ...devDependencies });
  return project.share(...listed.map((entry) => entry.join('@')), ...others);
}

function versionOf(project, name) {
  return JSON.parse(project.read(`node_modules/${name}/package.json`)).version;
}

/** The numbers of the lines that end in a comment. */
function markedLines(source, comment) {
  return source
    .split('\n')
    .flatMap((line, index) => (line.endsWith(`// ${comment}`) ? index + 1 : []));
}

module.exports = { copyInto, installExample, markedLines, versionOf };
