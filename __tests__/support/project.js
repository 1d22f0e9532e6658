// Throw-away user projects outside the checkout. CommonJS, so that scripts can use it too.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { linkAll, once } = require('./once.js');

const root = path.join(__dirname, '../..');

/**
 * What a program needs to reach the registry. The others go without, since Node 20 reads that file
 * at each start, which takes three times as long as the rest of it.
 */
const CERTIFICATES = {
  NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
};

/** The environment of a user's shell: nothing of this npm script or of Jest leaks in. */
function userEnvironment() {
  const own = /^(npm_(?!config_)|npm_config_local_prefix$|JEST_|NODE_ENV$|INIT_CWD$)/;
  const kept = Object.entries(process.env).filter(
    ([name]) => !own.test(name) && !(name in CERTIFICATES),
  );
  return { ...Object.fromEntries(kept), NO_COLOR: '1', NEXT_TELEMETRY_DISABLED: '1' };
}

class Project {
  constructor(files = {}, dir = fs.mkdtempSync(path.join(os.tmpdir(), 'inject-macro-'))) {
    this.dir = fs.realpathSync(dir);
    this.write({ 'package.json': { private: true }, ...files });
  }

  path(...parts) {
    return path.join(this.dir, ...parts);
  }

  /** Takes `{ 'relative/path': text, bytes or a JSON value }`. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      // Other projects may have the same file. See `share`.
      if (name.startsWith('node_modules/')) fs.rmSync(this.path(name), { force: true });
      fs.writeFileSync(this.path(name), isRaw ? content : JSON.stringify(content, null, 2));
    }
    return this;
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  /** Runs a program, the project's own binaries included, and returns how it ended. */
  attempt(command, args = [], { env, ...options } = {}) {
    const base = userEnvironment();
    const PATH = [this.path('node_modules/.bin'), base.PATH].join(path.delimiter);
    const { status, stdout, stderr, error } = spawnSync(command, args, {
      cwd: this.dir,
      encoding: 'utf8',
      env: { ...base, PATH, ...env },
      maxBuffer: Infinity,
      ...options,
    });
    if (error) throw error;
    return { status, stdout, stderr, output: stdout + stderr };
  }

  /** As `attempt`, but throws on failure and returns what the program printed. */
  run(command, args = [], options = {}) {
    const { status, stdout, output } = this.attempt(command, args, options);
    if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${output}`);
    return stdout;
  }

  /** The path of a tarball of the checkout's current build. */
  pack() {
    const folder = once('tarball', (dir) => {
      // A copy without scripts, so that packing does not rebuild dist/ under running tests.
      const manifest = { ...require('../../package.json'), scripts: {} };
      const copy = new Project({ 'package.json': manifest });
      for (const file of [...manifest.files, 'README.md', 'LICENSE']) {
        fs.cpSync(path.join(root, file), copy.path(file), { recursive: true });
      }
      copy.run('npm', ['pack', '--silent', '--pack-destination', dir]);
      copy.remove();
    });
    return path.join(folder, fs.readdirSync(folder)[0]);
  }

  npmInstall(args, env) {
    const flags = ['--no-audit', '--no-fund', '--prefer-offline'];
    this.run('npm', ['install', ...flags, ...args], { env: { ...CERTIFICATES, ...env } });
    return this;
  }

  /** Installs the packed package and others, such as `next@16.4`, from the registry. */
  install(...packages) {
    return this.npmInstall([this.pack(), ...packages]);
  }

  /** The same for a list that several projects have. It is installed once, and each gets a copy. */
  share(...packages) {
    const folder = once(packages, (dir) => new Project({}, dir).install(...packages));
    linkAll(path.join(folder, 'node_modules'), this.path('node_modules'));
    const { dependencies } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const manifest = JSON.parse(this.read('package.json'));
    return this.write({ 'package.json': { ...manifest, dependencies } });
  }

  /** Links the checkout, and packages that it has installed, with no use of the network. */
  link(...packages) {
    for (const name of ['inject.macro', ...packages]) {
      const target = name === 'inject.macro' ? root : path.join(root, 'node_modules', name);
      fs.mkdirSync(path.dirname(this.path('node_modules', name)), { recursive: true });
      fs.symlinkSync(target, this.path('node_modules', name), 'junction');
    }
    return this;
  }

  remove() {
    fs.rmSync(this.dir, { recursive: true, force: true });
  }
}

module.exports = { CERTIFICATES, Project, root, userEnvironment };
