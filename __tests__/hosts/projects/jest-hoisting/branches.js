import inject from 'inject.macro';

const withRate = (run) => run({ rate: 2 });
const key = 'tag';

export const double = inject.around(withRate, (n) => n * rate);
export const listed = inject.around(withRate, ['rate'], async (n, m) => n * m * rate);
export const keyed = { [key]: inject({ mark: '#' }, () => mark) };

export function declared(n) {
  const { rate } = inject.around(withRate);
  return n < 0 ? 0 : n * rate;
}
