// One form of a workspace on the disk: with the macro, or by hand.
const fs = require('node:fs');
const path = require('node:path');
const { SHORT_LIVED } = require('../support/folders.js');
const { describeOutput } = require('./outputs.js');

/** A command that hangs is a difference too, and must not hold up the other projects. */
const TIMEOUT = 300_000;

/** One character for each byte, since UTF-8 would read all the bytes that it rejects alike. */
const BYTES = 'latin1';

const isBuildInfo = (file) => file.endsWith('buildinfo');

function bytesOf(content) {
  if (Buffer.isBuffer(content)) return content;
  return Buffer.from(typeof content === 'string' ? content : JSON.stringify(content, null, 2));
}

exports.Side = class Side {
  written = new Map();
  deleted = [];

  constructor(project, name, workspace, byHand) {
    Object.assign(this, { project, name, workspace, byHand, root: project.path(name) });
    this.update();
    for (const [link, target] of workspace.links()) {
      for (const folder of [path.dirname(link), target])
        fs.mkdirSync(this.path(folder), { recursive: true });
      fs.symlinkSync(this.path(target), this.path(link), 'junction');
    }
  }

  path(file) {
    return path.join(this.root, file);
  }

  update() {
    const given = Object.entries(this.workspace.files(this.byHand, this.root));
    const files = new Map(given.map(([file, content]) => [path.normalize(file), bytesOf(content)]));
    for (const file of this.written.keys()) if (!files.has(file)) fs.rmSync(this.path(file));
    for (const [file, bytes] of files) {
      if (!this.written.get(file)?.equals(bytes))
        this.project.write({ [`${this.name}/${file}`]: bytes });
    }
    this.written = files;
  }

  /** Each path with its entry, in a fixed order. Links are not followed. */
  entries(folder = '') {
    return fs
      .readdirSync(this.path(folder), { withFileTypes: true })
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const file = path.join(folder, entry.name);
        return [[file, entry], ...(entry.isDirectory() ? this.entries(file) : [])];
      });
  }

  /** The files that a compiler has added. */
  added() {
    return this.entries()
      .filter(([file, entry]) => entry.isFile() && !this.written.has(file))
      .map(([file]) => file);
  }

  outputs() {
    return this.added().filter((file) => !isBuildInfo(file));
  }

  buildInfos() {
    return this.added().filter(isBuildInfo);
  }

  /** Moves a file out of the tree, which keeps its times for `undelete`. */
  delete(file) {
    const place = `${this.root}-deleted-${this.deleted.length}`;
    fs.renameSync(this.path(file), place);
    this.deleted.push([file, place]);
  }

  /**
   * Puts back what no compiler has written again. tsc does not notice a lost output while it trusts
   * its .tsbuildinfo, so a later step would have no one right result.
   */
  undelete() {
    for (const [file, place] of this.deleted.splice(0)) {
      if (fs.existsSync(this.path(file))) fs.rmSync(place);
      else fs.renameSync(place, this.path(file));
    }
  }

  /** What `retake` needs to go back to this moment. */
  snapshot() {
    const save = (file) => [
      file,
      {
        bytes: fs.readFileSync(this.path(file)),
        time: fs.statSync(this.path(file)).mtimeMs / 1000,
      },
    ];
    const paths = new Set(this.entries().map(([file]) => file));
    return { paths, files: new Map(this.added().map(save)) };
  }

  /**
   * As `take`, from a snapshot but without its build info. What a run since then has written must
   * go, or it would pass for this one's work.
   */
  retake({ paths, files }, script, args) {
    const restore = (file) => {
      const { bytes, time } = files.get(file);
      fs.writeFileSync(this.path(file), bytes);
      fs.utimesSync(this.path(file), time, time);
    };
    for (const [file] of this.entries().reverse())
      if (!paths.has(file)) fs.rmSync(this.path(file), { recursive: true });
    for (const file of files.keys()) restore(file);
    const buildInfos = this.buildInfos();
    // Emptied, so that the tree keeps its files.
    for (const file of buildInfos) fs.truncateSync(this.path(file));
    const result = this.take(script, args);
    // A project that this run left alone keeps its state, as it does on the other side.
    for (const file of buildInfos) if (fs.statSync(this.path(file)).size === 0) restore(file);
    return result;
  }

  neutral(text) {
    // On a disk that ignores case, tsc prints some paths in small letters.
    const root = Buffer.from(this.root)
      .toString(BYTES)
      .replace(/[^\w]/g, (mark) => (mark === path.sep ? '[\\\\/]+' : `\\${mark}`));
    return text.replace(RegExp(root, 'gi'), '<root>');
  }

  run(script, args) {
    const command = [SHORT_LIVED, this.project.path('node_modules', script), ...args];
    const options = { cwd: this.path('app'), encoding: BYTES, timeout: TIMEOUT };
    const { status, stdout, stderr } = this.project.attempt(process.execPath, command, options);
    return { status, stdout: this.neutral(stdout), stderr: this.neutral(stderr) };
  }

  /** Runs a command, and returns how it ended and what is there afterwards. */
  take(script, args) {
    const ending = this.run(script, args);
    // On 7.0 we keep no build info, and so make no folder for it.
    const isLeftOut = ([file, entry]) =>
      !this.workspace.canEmit && (entry.isDirectory() || isBuildInfo(file));
    const tree = this.entries()
      .filter((each) => !isLeftOut(each))
      .map(([file, entry]) => [file, this.describe(file, entry)]);
    return { ...ending, ...Object.fromEntries(tree) };
  }

  /** As much of a file as is the same with the macro and by hand. */
  describe(file, entry) {
    if (entry.isDirectory()) return 'a folder';
    if (entry.isSymbolicLink()) return 'a link';
    if (isBuildInfo(file)) return 'build info';
    if (this.written.get(file)?.equals(fs.readFileSync(this.path(file))))
      return 'as it was written';
    const read = (each) =>
      fs.existsSync(this.path(each))
        ? this.neutral(fs.readFileSync(this.path(each), BYTES))
        : undefined;
    return this.workspace.usesMacro(file) ? describeOutput(file, read, this.workspace) : read(file);
  }
};
