// The virtual text of every source in the corpus, whole and half typed.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { root } from '../support/project';

const ts = require('typescript');
const { optionsOf, virtualFileOf } = require('../../dist/checker/files.js');

const options = optionsOf(undefined);
const folder = path.join(root, '__tests__/fixtures');
const parse = (name, text) => ts.createSourceFile(name, text, ts.ScriptTarget.Latest);

const sources = fs
  .readdirSync(folder, { recursive: true })
  .filter((name) => /\.c?[jt]sx?$/.test(name))
  .map((name) => ({ name, source: fs.readFileSync(path.join(folder, name), 'utf8') }))
  .map((each) => ({ ...each, file: virtualFileOf(each.source, each.name, options, 'check') }))
  .filter(({ name, source, file }) => file && parse(name, source).parseDiagnostics.length === 0);

/** Whether each word of the source is found, at each of its places in the virtual text. */
function isFaithful({ source, text, mapping }) {
  return [...source.matchAll(/\w+/g)].every(({ index, 0: word }) =>
    mapping.toVirtual(index, 'after').every((start) => {
      const range = mapping.toSource({ start, end: start + 1 });
      return range?.start === index && [word[0], ' '].includes(text[start]);
    }),
  );
}

test('TypeScript parses each virtual text, and its words map both ways', () => {
  expect(sources.length).toBeGreaterThan(100);
  const faulty = sources.filter(
    ({ name, file }) => parse(name, file.text).parseDiagnostics.length > 0 || !isFaithful(file),
  );
  expect(faulty.map(({ name }) => name)).toEqual([]);
});

test('nine in ten files keep their names with the rest of a line missing, and all map truly', () => {
  const typed = sources.filter(({ file }) => file.errors.length === 0 && file.sites.length > 2);
  const cuts = fc.sample(fc.tuple(fc.constantFrom(...typed), fc.nat(1e6)), {
    seed: 1,
    numRuns: 40,
  });
  const kept = cuts.filter(([{ name, source }, number]) => {
    const from = source.indexOf('\n', source.indexOf('inject.macro'));
    const at = from + (number % (source.length - from));
    const cut = source.slice(0, at) + source.slice(at).replace(/.*/, '');
    const file = virtualFileOf(cut, name, options, 'editor');
    expect([cut, !file || isFaithful(file)]).toEqual([cut, true]);
    return file?.sites.length > 0;
  });
  expect(kept.length).toBeGreaterThanOrEqual(36);
});
