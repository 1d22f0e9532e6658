// Runs the examples of the manual. `value; // => expected` and `action; // throws Name` assert.
import fs from 'node:fs';
import path from 'node:path';
import messages from '../src/language/messages.json';
import { testCases } from './support/corpus/suite';
import { root } from './support/project';

const read = (page) => fs.readFileSync(path.join(root, 'docs', page), 'utf8');

const IMPORTS = `
  import inject, { assignParameters, parameters } from 'inject.macro';
  import { compose, provide } from 'inject.macro/runtime';
  import { override } from 'inject.macro/testing';`;

const withAssertions = (code) =>
  code
    .replace(/^( *)(.+); \/\/ => (.+)$/gm, '$1assert.deepEqual($2, $3);')
    .replace(/^( *)(.+); \/\/ throws (\w+).*$/gm, '$1assert.throws(() => $2, $3);');

/** A block that starts with `// name.js` is a module for the other blocks of its section. */
function casesOf(page, imports = '') {
  return read(page)
    .split(/^## /m)
    .flatMap((section) => {
      const title = section.split('\n')[0].toLowerCase().replace(/\W+/g, '-');
      const blocks = [...section.matchAll(/^```([jt]s)\n(?:\/\/ ([\w-]+\.js)\n)?([^]*?)^```/gm)];
      const modules = blocks.flatMap(([, , name, code]) => (name ? [[name, code]] : []));
      return blocks
        .filter(([, , name]) => !name)
        .map(([, extension, , code], index) => ({
          id: `${page}/${title}/${index + 1}`,
          entry: `exec.${extension}`,
          files: {
            ...Object.fromEntries(modules),
            [`exec.${extension}`]: `import assert from 'node:assert/strict';${imports}\n${withAssertions(code)}`,
          },
          settings: { options: { overridable: /\boverride[.(]/.test(code) } },
          differs: /^ *@inject/m.test(code)
            ? [{ pipelines: 'swc-last', fails: 'runPluginFirst', reason: 'It has a decorator.' }]
            : [],
        }));
    });
}

const recipes = casesOf('recipes.md');
const cases = [
  ...recipes,
  ...['language.md', 'wrappers.md'].flatMap((page) => casesOf(page, IMPORTS)),
];

testCases(cases, {
  pipelines: ['babel-macros/esm', 'babel-plugin/esm', 'swc-first/esm', 'swc-last/esm'],
});

test('there are twelve recipes, and every example asserts something', () => {
  expect(new Set(recipes.map(({ id }) => id.split('/')[1])).size).toBe(12);
  const silent = cases.filter(({ files, entry }) => !/assert\.\w+\(/.test(files[entry]));
  expect(silent.map(({ id }) => id)).toEqual([]);
});

test('errors.md has a section for each code', () => {
  const headings = [...read('errors.md').matchAll(/^## `(.+)`$/gm)].map(([, code]) => code);
  expect(headings).toEqual(Object.keys(messages));
});
