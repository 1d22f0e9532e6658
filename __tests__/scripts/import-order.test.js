import { Linter } from 'eslint';
import rule from '../../scripts/import-order.cjs';
import { Project } from '../support/project';

const project = new Project({
  'low/a.ts': '',
  'low/b.ts': `import type { C } from './c.js';`,
  'low/c.ts': `const a = () => load('./a.js');`,
  'high/a.ts': '',
  'high/index.ts': '',
  'high/data.json': {},
  'stray/a.ts': '',
  'high/shared/a.ts': '',
});
afterAll(() => project.remove());

function lint(file, text) {
  const order = ['low', 'high/shared', 'high'];
  const config = {
    files: ['**/*.ts'],
    plugins: { own: { rules: { rule } } },
    rules: { 'own/rule': ['error', { root: project.dir, order }] },
  };
  const reports = new Linter({ cwd: project.dir }).verify(text, config, project.path(file));
  return reports.map(({ line, message }) => `${line}: ${message.split('. ')[0]}`);
}

test.each([
  ['high/a.ts', `import '../low/b.js'; import './shared/a.js';`, []],
  ['low/a.ts', `\nimport '../high/a.js';`, ['2: low comes before high, and may not import it']],
  [
    'high/shared/a.ts',
    `require('../a.js');`,
    ['1: high/shared comes before high, and may not import it'],
  ],
  [
    'low/a.ts',
    `import './b.js';`,
    ['1: This import leads back here: low/b.ts > low/c.ts > low/a.ts'],
  ],
  ['low/a.ts', `// import '../high/a.js';`, []],
  [
    'low/a.ts',
    `import '../stray/a.js';`,
    ['1: Add this folder to the order in eslint.config.mjs.'],
  ],
  ['lower/a.ts', '', ['1: Add this folder to the order in eslint.config.mjs.']],
])('%s with %j', (file, text, expected) => {
  expect(lint(file, text)).toEqual(expected);
});

test.each([
  "'../high'",
  "'../high/a'",
  '`../high/a.js`',
  "'../high/a.js?x'",
  "'../high/data.json'",
])('a path counts when it is written %s', (path) =>
  expect(lint('low/a.ts', `load(${path});`)).toHaveLength(1),
);
