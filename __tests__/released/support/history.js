// Takes a commit's files from git.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');

function requireCommits(repository, commits) {
  const git = (...args) => spawnSync('git', args, { cwd: repository, encoding: 'utf8' });
  const missing = commits.filter(
    (commit) => git('cat-file', '-e', `${commit}^{commit}`).status !== 0,
  );
  if (missing.length === 0) return;

  const { error, status, stdout, stderr } = git('rev-parse', '--is-shallow-repository');
  const fail = (advice) => {
    throw new Error(
      `The released programs come from git's history, and ${missing.join(', ')} cannot be read. ${advice}`,
    );
  };
  if (error) fail(`git did not start (${error.code}): install it.`);
  if (status !== 0)
    fail(`Run this in a full \`git clone\` of the project. git says: ${stderr.trim()}`);
  if (stdout.trim() === 'true') fail('This clone is shallow: run `git fetch --unshallow`.');
  fail(
    'Run `git fetch` in a full clone of the project, or correct __tests__/released/releases.js.',
  );
}

function extract(repository, commit, folder) {
  const input = execFileSync('git', ['archive', commit], { cwd: repository, maxBuffer: Infinity });
  fs.mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-x'], { cwd: folder, input });
}

module.exports = { extract, requireCommits };
