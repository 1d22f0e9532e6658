/* global rates, currency -- injected */
import inject from 'inject.macro';

const exchange = { fetch: async (code) => ({ EUR: 0.9, GBP: 0.8 })[code] };

export const convert = inject({ rates: exchange, currency: 'EUR' }, async (dollars) => {
  const rate = await rates.fetch(currency);
  return `${(dollars * rate).toFixed(2)} ${currency}`;
});
