// Takes a workspace's steps with inject-macro, and with stock tsc on the same project by hand.
const fs = require('node:fs');
const { inspect, isDeepStrictEqual } = require('node:util');
const { Side } = require('./side.js');

const OURS = 'inject.macro/dist/command/index.js';
const STOCK = 'typescript/bin/tsc';

/** Prints what each script exports, or why it cannot be loaded. */
const RUNNER = `for (const file of process.argv.slice(1)) {
  try {
    const exported = await import(require('node:url').pathToFileURL(file));
    const made = Object.entries(exported).filter(([name]) => /^(made|util$)/.test(name));
    const results = await Promise.all(made.map(async ([, make]) => make())).catch(String);
    console.log(JSON.stringify([results, exported.result]));
  } catch (error) {
    console.log('fails with', error.code ?? error.name);
  }
}`;

/** Goes down to the values that differ, so that a report has nothing else. */
function differences(ours, stock, place = []) {
  if (isDeepStrictEqual(ours, stock)) return [];
  if ([ours, stock].every((each) => typeof each === 'object' && each && !Array.isArray(each))) {
    const keys = Object.keys({ ...ours, ...stock });
    return keys.flatMap((key) => differences(ours[key], stock[key], [...place, key]));
  }
  const show = (value) => inspect(value, { maxStringLength: 2000 });
  return [`${place.join(' > ')}\n  ours: ${show(ours)}\n  tsc:  ${show(stock)}`];
}

function demandSame(place, ours, stock) {
  const found = differences(ours, stock);
  if (found.length > 0) throw new Error([place, ...found].join('\n'));
}

/** What happens to the outputs between two builds, other than by an edit. */
function disturb({ before, pick = 0 }, ours, stock, args) {
  // With the step's own arguments, it writes no file that the step would not write too.
  if (before === 'stock') ours.run(STOCK, args);
  if (before !== 'deleteOne' && before !== 'deleteAll') return;
  const outputs = stock.outputs();
  const ofMacro = outputs.filter((file) => stock.workspace.usesMacro(file));
  const among = pick % 2 === 0 && ofMacro.length > 0 ? ofMacro : outputs;
  const chosen = among[Math.floor(pick / 2) % among.length];
  for (const file of outputs.filter((each) => before === 'deleteAll' || each === chosen)) {
    for (const side of [ours, stock]) side.delete(file);
  }
}

/** Returns how many of the scripts could be loaded. */
function compareScripts(place, ours, stock) {
  const scripts = stock
    .entries()
    .map(([file]) => file)
    .filter((file) => file.endsWith('.js'))
    .filter((file) => stock.workspace.usesMacro(file) || /\bmain\.js$/.test(file));
  if (scripts.length === 0) return 0;
  const files = [ours, stock].flatMap((side) => scripts.map((file) => side.path(file)));
  const lines = stock.project
    .run(process.execPath, ['-e', `(async () => { ${RUNNER} })()`, ...files])
    .split('\n');
  const results = (start) =>
    Object.fromEntries(scripts.map((file, at) => [`running ${file}`, lines[start + at]]));
  demandSame(place, results(0), results(scripts.length));
  return lines.slice(0, scripts.length).filter((line) => !line.startsWith('fails')).length;
}

/**
 * `project` has inject.macro and TypeScript installed. Throws at the first difference, and otherwise
 * returns each step's exit code, how many scripts it ran, and whether tsc needed a second run.
 */
exports.compare = function compare(project, workspace, name) {
  const ours = new Side(project, `${name}/ours`, workspace, false);
  const stock = new Side(project, `${name}/hand`, workspace, true);
  const taken = [];
  const history = [];
  for (const [index, step] of workspace.steps.entries()) {
    const [ourArgs, args] = workspace.commandOf(step);
    if (index > 0) {
      workspace.edit(step);
      for (const side of [ours, stock]) side.update();
      disturb(step, ours, stock, args);
      history.push(`(edit: ${step.edit}, then: ${step.before ?? 'nothing'})`);
    }
    history.push(ourArgs.join(' '));
    const place = `${name}, step ${index + 1}: ${history.join(' ')}`;

    const actual = ours.take(OURS, ourArgs);
    const snapshot = stock.buildInfos().length > 0 ? stock.snapshot() : undefined;
    let expected = stock.take(STOCK, args);
    // Where tsc's result depends on its .tsbuildinfo, the right one is that of a run without.
    const wasStale = snapshot !== undefined && !isDeepStrictEqual(actual, expected);
    if (wasStale) {
      const fresh = stock.retake(snapshot, STOCK, args);
      // If we agree with neither, the nearer one shows the fault best.
      if (differences(actual, fresh).length <= differences(actual, expected).length)
        expected = fresh;
    }
    demandSame(place, actual, expected);
    const ran = ourArgs[0] === 'check' ? 0 : compareScripts(place, ours, stock);
    for (const side of [ours, stock]) side.undelete();
    taken.push({ status: expected.status, ran, wasStale });
  }
  fs.rmSync(project.path(name), { recursive: true });
  return taken;
};
