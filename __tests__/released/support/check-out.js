// Jest's global set-up: puts each release in a new temporary folder, so that no run sees another's.
const fs = require('node:fs');
const path = require('node:path');
const { Project, root } = require('../../support/project');
const releases = require('../releases');
const { extract, requireCommits } = require('./history');

module.exports = () => {
  requireCommits(root, releases);
  const project = new Project();
  process.env.RELEASES_FOLDER = project.dir;
  for (const release of releases) extract(root, release, project.path(release));
  // The releases build and compile with the libraries that are installed today.
  fs.symlinkSync(path.join(root, 'node_modules'), project.path('node_modules'), 'junction');
};
