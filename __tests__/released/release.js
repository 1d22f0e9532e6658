// The files of the latest release, from git's history. CommonJS, so that the benchmarks can use it too.
const { execFileSync, spawnSync } = require('node:child_process');
const path = require('node:path');
const { once } = require('../support/once.js');
const { root } = require('../support/project.js');

const RELEASE = '3e878e8';

function extract(folder) {
  const archive = spawnSync('git', ['archive', RELEASE], { cwd: root, maxBuffer: Infinity });
  if (archive.status !== 0) {
    throw new Error(
      `The release ${RELEASE} cannot be read from git. Use a full clone, or run ` +
        `\`git fetch --unshallow\`.\n${archive.error ?? archive.stderr}`,
    );
  }
  execFileSync('tar', ['-x'], { cwd: folder, input: archive.stdout });
}

const releasedFile = (...parts) => path.join(once(RELEASE, extract), ...parts);

module.exports = { RELEASE, releasedFile };
