// Runs the examples of the manual.
import fs from 'node:fs';
import path from 'node:path';
import messages from '../../src/language/messages.json';
import { PAGES, readExamples } from '../support/corpus/manual';
import { testCases } from '../support/corpus/suite';
import { root } from '../support/project';

const docs = path.join(root, 'docs');
const cases = readExamples(docs);

testCases(cases, {
  pipelines: ['babel-macros/esm', 'babel-plugin/esm', 'swc-first/esm', 'swc-last/esm'],
});

test('each page has examples', () => {
  expect([...new Set(cases.map(({ id }) => id.split('/')[0]))]).toEqual(Object.keys(PAGES));
});

test('there are ten recipes, and every example asserts something', () => {
  const recipes = cases.filter(({ id }) => id.startsWith('recipes.md/'));
  expect(new Set(recipes.map(({ id }) => id.split('/')[1])).size).toBe(10);
  const silent = cases.filter(({ files, entry }) => !/assert\.\w+\(/.test(files[entry]));
  expect(silent.map(({ id }) => id)).toEqual([]);
});

test('errors.md has a section for each code', () => {
  const page = fs.readFileSync(path.join(docs, 'errors.md'), 'utf8');
  const headings = [...page.matchAll(/^## `(.+)`$/gm)].map(([, code]) => code);
  expect(headings).toEqual(Object.keys(messages));
});
