import inject from 'inject.macro';

const settings = { currency: 'EUR', fee: 1 };
const withRate = (run) => run({ rate: 2 });

export const label = inject(settings, (amount) => `${amount + fee} ${currency}`);

export const convert = inject.around(withRate, (amount) => {
  if (amount < 0) {
    const error = new Error('negative');
    throw error;
  }
  return label(amount * rate);
});

export const unused = inject(settings, ['fee'], (amount) => {
  return amount + fee;
});

export function alsoUnused(amount) {
  const { rate } = inject.around(withRate);
  return amount * rate;
}
