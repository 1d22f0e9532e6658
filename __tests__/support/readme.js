// The README's blocks of code, and a database for its service.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './project';

export const readme = readFileSync(join(root, 'README.md'), 'utf8');

/** The first block that has a text, in today's README or another. */
export const blockWith = (text, page = readme) =>
  [...page.matchAll(/^```\w+\n([^]*?)^```/gm)].find(([, code]) => code.includes(text))[1];

/** The first example, as the file that its first line names. */
export const firstExample = () => {
  const code = /^```js\n([^]*?)^```/m.exec(readme)[1];
  return { [/^\/\/ (\S+)/.exec(code)[1]]: code };
};

/** The commands of the first screen, and what the README says that they print. */
export function firstSteps() {
  const [[tarball, git], [run, greeting], [expand]] = blockWith('npm install')
    .trim()
    .split('\n')
    .map((line) => line.split(/ +# (?:\w+: )?/));
  return { tarball, git, run, greeting, expand, closure: blockWith('__PURE__') };
}

/** What the example of the other forms leaves out, and then a use of each of them. */
export const otherForms = (page) => `
  const config = { host: 'example.com', port: 443 };
  const state = { x: 1, vx: 2 };
  const pool = { open: () => ({ find: (id) => id * 2, insert: ({ x, y }) => x + y, [Symbol.dispose]() {} }) };
  ${blockWith('class Point', page)}
  findUser(4).then((user) => console.log(url(), step(), user, new Point(5, 6).save()));`;
export const OTHER_FORMS_PRINT = '{ id: 4 }\nhttps://example.com:443 3 8 11\n';

// Records each transaction's statements and its end. The account "nobody" is refused.
export const database = `export const transactions = [];
    const sql = (_text, amount, name) => ({ amount, name });
    const db = {
      async transaction(work) {
        const events = [];
        transactions.push(events);
        const execute = async ({ amount, name }) => {
          if (name === 'nobody') throw new Error('refused');
          events.push(name + ' ' + amount);
        };
        try {
          await work({ execute });
          events.push('commit');
        } catch (error) {
          events.push('rollback');
          throw error;
        }
      },
    };`;
