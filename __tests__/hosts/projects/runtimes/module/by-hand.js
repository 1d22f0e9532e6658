// covered.js without the macro, line for line.

const settings = { currency: 'EUR', fee: 1 };
const withRate = (run) => run({ rate: 2 });

export const label = (amount) => `${amount + settings.fee} ${settings.currency}`;

export const convert = (amount) => {
  if (amount < 0) {
    const error = new Error('negative');
    throw error;
  }
  return withRate(({ rate }) => label(amount * rate));
};

export const unused = (amount) => {
  return amount + settings.fee;
};

export function alsoUnused(amount) {
  const rate = withRate((scope) => scope.rate);
  return amount * rate;
}
