// Work that a run does one time, however many test files and processes ask for it, such as an install.
// Jest's set-up and `.ci/run` name the run's folder. A script that has none makes its own.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

/** The folder of this run, which its child processes inherit. The process that makes it removes it. */
function runFolder() {
  if (!process.env.INJECT_MACRO_RUN) {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'inject-macro-run-')));
    process.once('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
    process.env.INJECT_MACRO_RUN = folder;
  }
  return process.env.INJECT_MACRO_RUN;
}

/** Returns a folder that `fill(folder)` has filled. Those who come while it works wait for it. */
function once(key, fill) {
  const name = createHash('sha256').update(JSON.stringify(key)).digest('hex').slice(0, 12);
  const folder = path.join(runFolder(), name);
  const report = `${folder}.report`;
  if (claim(folder)) {
    let failure = '';
    try {
      fill(folder);
    } catch (error) {
      failure = error.stack;
    }
    fs.writeFileSync(`${report}.new`, failure);
    fs.renameSync(`${report}.new`, report);
  }
  for (const deadline = Date.now() + 600_000; !fs.existsSync(report);) {
    if (Date.now() > deadline) throw new Error(`Another process has not finished ${key}.`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  }
  const failure = fs.readFileSync(report, 'utf8');
  if (failure) throw new Error(failure);
  return folder;
}

function claim(folder) {
  try {
    fs.mkdirSync(folder);
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    return false;
  }
}

/** Copies a folder by hard links, which is quick, and leaves real files at the new path. */
function linkAll(from, to) {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [from, to].map((folder) => path.join(folder, entry.name));
    if (entry.isDirectory()) linkAll(source, target);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    else fs.linkSync(source, target);
  }
}

module.exports = { linkAll, once, runFolder };
