import fs from 'node:fs';
import path from 'node:path';
import { root } from '../support/project';

const pages = ['README.md', ...fs.readdirSync(path.join(root, 'docs')).map((it) => `docs/${it}`)];
const proseOf = (file) => fs.readFileSync(file, 'utf8').replace(/^```[^]*?^```/gm, '');

const anchorsOf = (file) =>
  [...proseOf(file).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('each link in %s leads somewhere', (page) => {
  const from = path.join(root, page);
  const links = [...proseOf(from).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const to = file ? path.resolve(from, '..', file) : from;
    return !fs.existsSync(to) || (anchor && !anchorsOf(to).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
