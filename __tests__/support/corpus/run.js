// node run.js <pipeline> <folder>
// Compiles and runs each case of the folder's cases.json, and writes outcomes.json beside it.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { inspect } = require('node:util');
const { compileWith, describeError, formatOf } = require('../pipelines');

const [pipeline, folder] = process.argv.slice(2);
const outputName = (name) => name.replace(/\.(jsx|tsx?)$/, '.js');

function compileCase({ files, settings }, dir) {
  fs.mkdirSync(dir, { recursive: true });
  const type = formatOf(pipeline) === 'esm' ? 'module' : 'commonjs';
  fs.writeFileSync(path.join(dir, 'package.json'), JSON.stringify({ type }));
  for (const [filename, source] of Object.entries(files)) {
    const { code } = compileWith(pipeline, source, { ...settings, filename });
    fs.writeFileSync(path.join(dir, outputName(filename)), code);
  }
}

/** Fails the case, and not the process, when it never settles or throws where nothing catches. */
function execute(file) {
  return new Promise((resolve, reject) => {
    const events = ['beforeExit', 'uncaughtException'];
    events.forEach((event) => process.removeAllListeners(event));
    process.on('beforeExit', () => reject(new Error('The case never settled.')));
    process.on('uncaughtException', reject);
    const isModule = formatOf(pipeline) === 'esm' && !file.endsWith('.cjs');
    Promise.resolve()
      .then(() => (isModule ? import(pathToFileURL(file)) : require(file)))
      .then((exports) => exports.default?.())
      .then(() => setImmediate(resolve), reject);
  });
}

async function outcomeOf(item) {
  const dir = path.join(folder, item.id);
  try {
    compileCase(item, dir);
  } catch (error) {
    return { error: describeError(error), failure: error.message ?? String(error) };
  }
  if (item.error) return { failure: 'It compiled without an error.' };
  try {
    await execute(path.join(dir, outputName(item.entry)));
    return {};
  } catch (error) {
    return { failure: inspect(error) };
  }
}

/** Cases call components directly, so React Compiler's cache has no React to live in. */
function provideMemoCache() {
  const dir = path.join(folder, 'node_modules/react-compiler-runtime');
  fs.mkdirSync(dir, { recursive: true });
  const cache = "(size) => Array(size).fill(Symbol.for('react.memo_cache_sentinel'))";
  fs.writeFileSync(path.join(dir, 'index.js'), `exports.c = ${cache};`);
}

async function main() {
  provideMemoCache();
  const outcomes = {};
  for (const item of JSON.parse(fs.readFileSync(path.join(folder, 'cases.json'), 'utf8'))) {
    outcomes[item.id] = await outcomeOf(item);
  }
  fs.writeFileSync(path.join(folder, 'outcomes.json'), JSON.stringify(outcomes));
  process.removeAllListeners('beforeExit');
}

main();
