// The README's blocks of code, and a database for its first example.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './project';

export const readme = readFileSync(join(root, 'README.md'), 'utf8');
const blocks = [...readme.matchAll(/^```\w+\n([^]*?)^```/gm)].map(([, code]) => code);
export const blockWith = (text) => blocks.find((code) => code.includes(text));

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
