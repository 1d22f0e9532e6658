import inject, { parameters } from 'inject.macro';

const withUnit = <Result>(run: (scope: { unit: string }) => Result): Result => run({ unit: 'kg' });
const config = { port: 8000 };
const most = 10;

declare const port: number;
export const listen = inject(config, () => port);

export const limit = inject({ most }, () => most * 2);

export function label() {
  const { unit } = inject.around(withUnit);
  return unit;
}

export function order(item: string) {
  return parameters();
}
