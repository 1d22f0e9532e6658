// For the frameworks that need Node.js 24. CommonJS, so that scripts can use it too.
const path = require('node:path');
const { userEnvironment } = require('../../support/project.js');

/** Installs Node.js 24 in a project, and returns a `PATH` on which it is `node`. */
function installNode24(tools) {
  // Without links, because Node.js would take the name `node`.
  tools.install('--no-bin-links', `node24@npm:node-${process.platform}-${process.arch}@24`);
  return [tools.path('node_modules/node24/bin'), userEnvironment().PATH].join(path.delimiter);
}

/** As `project.install`, under that `PATH`: npm picks the versions that fit the Node.js it runs on. */
function installUnder(env, project, ...packages) {
  const flags = ['--no-audit', '--no-fund', '--prefer-offline'];
  project.run('npm', ['install', ...flags, project.pack(), ...packages], { env });
}

module.exports = { installNode24, installUnder };
