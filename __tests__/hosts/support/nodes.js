// Other releases of Node.js. CommonJS, so that scripts can use it too.
const path = require('node:path');
const { once } = require('../../support/once.js');
const { Project, userEnvironment } = require('../../support/project.js');

/** The path of a release's `node`, such as that of `24` or `22.18`. */
function nodeOf(version) {
  const folder = once(['node', version], (dir) => {
    const release = `node@npm:node-${process.platform}-${process.arch}@${version}`;
    new Project({}, dir).npmInstall([release]);
  });
  return path.join(folder, 'node_modules/node/bin/node');
}

/** A `PATH` on which Node.js 24 is `node`, for the frameworks that need it. */
function pathWithNode24() {
  return [path.dirname(nodeOf('24')), userEnvironment().PATH].join(path.delimiter);
}

/** As `project.install`, under that `PATH`: npm picks the versions that fit the Node.js it runs on. */
function installUnder(env, project, ...packages) {
  project.npmInstall([project.pack(), ...packages], env);
}

module.exports = { installUnder, nodeOf, pathWithNode24 };
