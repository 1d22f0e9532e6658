import { override } from 'inject.macro/testing';
import { Order } from './order.js';
import { convert } from './prices.js';

let log;
beforeEach(() => (log = jest.spyOn(console, 'log').mockImplementation(() => {})));
afterEach(() => log.mockRestore());

test('converts the total, and audits the call', async () => {
  expect(await new Order('tea', 5, 2).total()).toBe('9.00 EUR');
  expect(log).toHaveBeenCalledWith('total: 2 x tea');
});

test('uses other rates for as long as the callback runs', async () => {
  const order = new Order('tea', 5);
  const values = { rates: { fetch: async () => 150 }, currency: 'JPY' };

  expect(await override(convert, values, () => order.total())).toBe('750.00 JPY');
  expect(await order.total()).toBe('4.50 EUR');
});
