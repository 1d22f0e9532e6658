// Takes a workspace's steps with inject-macro, and with stock tsc on the same project by hand.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { SHORT_LIVED } = require('../support/folders.js');

/** Prints what each script exports, or that it cannot be loaded. */
const RUNNER = `for (const file of process.argv.slice(1)) {
  const exported = await import(require('node:url').pathToFileURL(file)).catch(() => undefined);
  const made = Object.entries(exported ?? {}).filter(([name]) => /^(made|util$)/.test(name));
  const results = await Promise.all(made.map(async ([, make]) => make())).catch(String);
  console.log(JSON.stringify(exported ? [results, exported.result] : 'fails'));
}`;

class Side {
  written = {};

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
    const files = this.workspace.files(this.byHand, this.root);
    for (const file of Object.keys(this.written)) if (!(file in files)) fs.rmSync(this.path(file));
    for (const [file, content] of Object.entries(files)) {
      if (JSON.stringify(content) !== JSON.stringify(this.written[file]))
        this.project.write({ [`${this.name}/${file}`]: content });
    }
    this.written = files;
  }

  /** Empties them, so that the tree keeps its files. */
  forget() {
    for (const [file] of this.tree())
      if (file.endsWith('.tsbuildinfo')) fs.truncateSync(this.path(file));
  }

  neutral(text) {
    // On a disk that ignores case, tsc prints some paths in small letters.
    const root = this.root.replace(/[^\w]/g, (mark) =>
      mark === path.sep ? '[\\\\/]+' : `\\${mark}`,
    );
    return text.replace(RegExp(root, 'gi'), '<root>');
  }

  /** Runs a command, and returns how it ended and what is there afterwards. */
  take(script, args) {
    const command = [SHORT_LIVED, this.project.path('node_modules', script), ...args];
    const { status, output } = this.project.attempt(process.execPath, command, {
      cwd: this.path('app'),
    });
    return { status, output: this.neutral(output), ...Object.fromEntries(this.tree()) };
  }

  /** Each file, with as much of its text as is the same with the macro and by hand. */
  tree(folder = '') {
    return fs.readdirSync(this.path(folder), { withFileTypes: true }).flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) return this.tree(file);
      if (entry.isSymbolicLink() || file.endsWith('.tsbuildinfo')) return [[file, '']];
      const text = this.neutral(fs.readFileSync(this.path(file), 'utf8'));
      if (file in this.written) {
        const content = this.written[file];
        const given = typeof content === 'string' ? content : JSON.stringify(content, null, 2);
        if (text === this.neutral(given)) return [[file, 'as it was written']];
      }
      if (!this.workspace.usesMacro(file) || file.endsWith('.d.ts')) return [[file, text]];
      if (file.endsWith('.map')) return [[file, { ...JSON.parse(text), mappings: '' }]];
      const comment = /\/\/# sourceMappingURL=(data:|.*)/.exec(text)?.[0];
      return [
        [
          file,
          { hasMark: text.startsWith('\uFEFF'), comment, isVirtual: text.includes('__injected') },
        ],
      ];
    });
  }
}

/**
 * `project` has inject.macro and TypeScript installed. Throws at the first difference, and otherwise
 * returns each step's exit code, how many scripts it ran, and whether tsc needed a second run.
 */
exports.compare = function compare(project, workspace, name) {
  const ours = new Side(project, `${name}/ours`, workspace, false);
  const stock = new Side(project, `${name}/hand`, workspace, true);
  const taken = [];
  for (const [index, step] of workspace.steps.entries()) {
    if (index > 0) workspace.edit(step);
    for (const side of [ours, stock]) side.update();
    const [ourArgs, args] = workspace.commandOf(step);
    const actual = ours.take('inject.macro/dist/command/index.js', ourArgs);
    const differencesFrom = (other) =>
      Object.keys({ ...actual, ...other }).filter(
        (key) => JSON.stringify(actual[key]) !== JSON.stringify(other[key]),
      );
    let expected = stock.take('typescript/bin/tsc', args);
    // Where tsc's result depends on its .tsbuildinfo, the right one is that of a run without.
    const wasStale = differencesFrom(expected).length > 0;
    if (wasStale) {
      stock.forget();
      expected = stock.take('typescript/bin/tsc', args);
    }
    const differing = differencesFrom(expected);
    const only = (all) => Object.fromEntries(differing.map((key) => [key, all[key]]));
    const place = `${name}, step ${index + 1} (${step.edit}): ${ourArgs.join(' ')}`;
    assert.deepEqual({ place, ...only(actual) }, { place, ...only(expected) });
    taken.push({ status: expected.status, ran: 0, wasStale });

    const scripts = Object.keys(actual).filter(
      (file) => file.endsWith('.js') && (workspace.usesMacro(file) || /\bmain\.js$/.test(file)),
    );
    if (scripts.length === 0 || ourArgs[0] === 'check') continue;
    const files = [ours, stock].flatMap((side) => scripts.map((file) => side.path(file)));
    const lines = project
      .run(process.execPath, ['-e', `(async () => { ${RUNNER} })()`, ...files])
      .split('\n');
    const results = (start) => scripts.map((file, at) => `${place}: ${file} ${lines[start + at]}`);
    assert.deepEqual(results(0), results(scripts.length));
    taken.at(-1).ran = lines.slice(0, scripts.length).filter((line) => line !== '"fails"').length;
  }
  fs.rmSync(project.path(name), { recursive: true });
  return taken;
};
