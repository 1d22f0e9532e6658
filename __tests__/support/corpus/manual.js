// Reads the manual's examples as cases. `value; // => expected` and `action; // throws Name` assert.
const fs = require('node:fs');
const path = require('node:path');

const IMPORTS = `
  import inject, { assignParameters, parameters } from 'inject.macro';
  import { compose, provide } from 'inject.macro/runtime';
  import { context, share } from 'inject.macro/share';
  import { override } from 'inject.macro/testing';`;

/** The pages whose examples run, each with the imports that its examples leave out. */
const PAGES = {
  'recipes.md': '',
  'language.md': IMPORTS,
  'wrappers.md': IMPORTS,
  'types.md': IMPORTS,
};

/** Most blocks about types are for the type checker alone. One that shows a value runs. */
const runs = (page, code) => page !== 'types.md' || code.includes('// =>');

const withAssertions = (code) =>
  code
    .replace(/^( *)(.+); \/\/ => (.+)$/gm, '$1assert.deepEqual($2, $3);')
    .replace(/^( *)(.+); \/\/ throws (\w+).*$/gm, '$1assert.throws(() => $2, $3);');

/** A block that starts with `// name.js` is a module for the other blocks of its section. */
function casesOf(docs, page) {
  return fs
    .readFileSync(path.join(docs, page), 'utf8')
    .split(/^## /m)
    .flatMap((section) => {
      const title = section.split('\n')[0].toLowerCase().replace(/\W+/g, '-');
      const blocks = [...section.matchAll(/^```([jt]s)\n(?:\/\/ ([\w-]+\.js)\n)?([^]*?)^```/gm)];
      const modules = blocks.flatMap(([, , name, code]) => (name ? [[name, code]] : []));
      return blocks
        .filter(([, , name, code]) => !name && runs(page, code))
        .map(([, extension, , code], index) => ({
          id: `${page}/${title}/${index + 1}`,
          entry: `exec.${extension}`,
          files: {
            ...Object.fromEntries(modules),
            [`exec.${extension}`]: `import assert from 'node:assert/strict';${PAGES[page]}\n${withAssertions(code)}`,
          },
          settings: { options: { overridable: /\boverride[.(]/.test(code) } },
          differs: /^ *@inject/m.test(code)
            ? [{ pipelines: 'swc-last', fails: 'runPluginFirst', reason: 'It has a decorator.' }]
            : [],
        }));
    });
}

/** The examples in a folder of docs. */
const readExamples = (docs) => Object.keys(PAGES).flatMap((page) => casesOf(docs, page));

module.exports = { PAGES, readExamples, withAssertions };
