// Reads the corpus. __tests__/fixtures/README.md describes its layout.
const fs = require('node:fs');
const path = require('node:path');

const FIXTURES = path.join(__dirname, '../../fixtures');

const foldersIn = (dir) =>
  fs
    .readdirSync(dir, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);

/** `//   ^ code: text` points at the line above it, and `// <- code: text` at its first column. */
function expectedError(source, file) {
  const lines = source.split('\n');
  for (const [index, line] of lines.entries()) {
    const [, before, arrow, code, text] = /^(\s*\/\/\s*)(\^|<-) ([a-z-]+): (.+)/.exec(line) ?? [];
    if (!code) continue;
    const column = arrow === '^' ? before.length + 1 : before.indexOf('/') + 1;
    return { code, text, line: index, column };
  }
  throw new Error(`${file} has no comment that marks its error.`);
}

function readFolder(folder) {
  const dir = path.join(FIXTURES, folder);
  const read = (name) => fs.readFileSync(path.join(dir, name), 'utf8');
  const names = fs.readdirSync(dir);
  const { differs = [], ...settings } = names.includes('options.json')
    ? JSON.parse(read('options.json'))
    : {};
  const sources = names.filter(
    (name) => /\.(c?js|jsx|tsx?)$/.test(name) && !/^output\./.test(name),
  );
  const errors = sources.filter((name) => /(^|\.)error\.\w+$/.test(name));
  const modules = sources.filter((name) => !errors.includes(name));
  const entries = modules.filter((name) => /(^|\.)exec\.\w+$/.test(name));
  if (errors.length + entries.length === 0) throw new Error(`${folder} has no exec or error file.`);

  const siblings = modules.filter((name) => !entries.includes(name));
  const create = (entry, others) => ({
    id: `${folder}/${entry}`,
    dir,
    entry,
    files: Object.fromEntries([entry, ...others].map((name) => [name, read(name)])),
    settings,
    differs: differs.filter(({ files = '' }) => new RegExp(files).test(entry)),
  });
  return [
    ...entries.map((entry) => create(entry, siblings)),
    ...errors.map((entry) => ({ ...create(entry, []), error: expectedError(read(entry), entry) })),
  ];
}

/** All cases, or those that the regular expression in `CASE` matches. */
function readCases() {
  return foldersIn(FIXTURES)
    .flatMap((form) => foldersIn(path.join(FIXTURES, form)).map((name) => `${form}/${name}`))
    .flatMap(readFolder)
    .filter(({ id }) => new RegExp(process.env.CASE ?? '').test(id));
}

/** What a case declares about a pipeline in which it behaves differently, if it does. */
function differenceIn(pipeline, { differs }) {
  const difference = differs.find(({ pipelines }) => new RegExp(pipelines).test(pipeline));
  if (difference && !difference.reason) throw new Error('A difference needs a reason.');
  return difference;
}

module.exports = { differenceIn, readCases };
