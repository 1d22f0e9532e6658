// The cache of `register` never decides what runs, and shows a source to nobody else.
import fs from 'node:fs';
import { Project } from '../../support/project.js';

const CACHE = 'node_modules/.cache/inject.macro';
const MAIN = `const inject = require('inject.macro');
console.log(inject({ word: 'source' }, () => word)());`;

let project;
beforeEach(() => (project = new Project({ 'main.cjs': MAIN }).link()));
afterEach(() => project.remove());

const run = () => project.run(process.execPath, ['-r', 'inject.macro/register', 'main.cjs']).trim();
const entries = () => fs.readdirSync(project.path(CACHE)).map((name) => project.path(CACHE, name));

/** Fills the cache, and puts other code into its one entry. */
function plant() {
  run();
  const [file] = entries();
  const entry = JSON.parse(fs.readFileSync(file, 'utf8'));
  fs.writeFileSync(file, JSON.stringify({ ...entry, code: "console.log('cache')" }));
  return file;
}

test("an entry is used whatever the files' times are", () => {
  fs.utimesSync(plant(), 0, 0);
  fs.utimesSync(project.path('main.cjs'), 0, 0);
  expect(run()).toBe('cache');
});

test('an entry that is cut short costs only time', () => {
  fs.truncateSync(plant(), 20);
  expect(run()).toBe('source');
});

test('a full cache starts anew', () => {
  project.write({ [`${CACHE}/0.json`]: '' });
  for (let count = 1; count <= 10_000; count++)
    fs.linkSync(project.path(CACHE, '0.json'), project.path(CACHE, `${count}.json`));
  run();
  expect(entries()).toHaveLength(1);
});

describe('on a system with owners', () => {
  const withOwners = process.getuid ? test : test.skip;
  const asRoot = process.getuid?.() === 0 ? test : test.skip;

  withOwners('only its owner can read an entry', () => {
    run();
    expect(entries().map((file) => fs.statSync(file).mode & 0o077)).toEqual([0]);
  });

  withOwners('an entry that others can write is not used', () => {
    fs.chmodSync(plant(), 0o666);
    expect(run()).toBe('source');
  });

  withOwners('a folder that others could write is closed to them, and then used', () => {
    fs.mkdirSync(project.path(CACHE), { recursive: true });
    fs.chmodSync(project.path(CACHE), 0o775);
    plant();
    expect([run(), fs.statSync(project.path(CACHE)).mode & 0o777]).toEqual(['cache', 0o700]);
  });

  asRoot("another user's entry is not used", () => {
    fs.chownSync(plant(), 1, 1);
    expect(run()).toBe('source');
  });

  asRoot("nothing is written under another user's folder", () => {
    fs.mkdirSync(project.path(CACHE), { recursive: true });
    fs.chownSync(project.path(CACHE, '..'), 1, 1);
    expect(run()).toBe('source');
    expect(entries()).toEqual([]);
  });
});
