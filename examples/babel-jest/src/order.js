import inject, { assignParameters } from 'inject.macro';
import { provide } from 'inject.macro/runtime';
import { convert } from './prices.js';

/** Gives each call a `note` function, and prints the notes when the call is over. */
const withAudit = provide(({ name, defer }) => {
  const notes = [];
  defer(() => console.log(`${name}: ${notes.join(', ')}`));
  return { note: (text) => notes.push(text) };
});

export class Order {
  #price;

  /* eslint-disable-next-line no-unused-vars -- assignParameters() reads them */
  constructor(item, price, count = 1) {
    assignParameters();
  }

  async total() {
    const { note } = inject.around(withAudit);
    note(`${this.count} x ${this.item}`);
    return convert(this.#price * this.count);
  }
}
