import inject from 'inject.macro';

const withUnit = <Result>(run: (scope: { unit: string }) => Result): Result => run({ unit: 'kg' });

export const port: () => number = inject({ base: 8000 }, () => base);

export const double = (value: number): string => {
  const { unit } = inject.around(withUnit);
  return value * 2 + unit;
};

export class Counter {
  next = (from: number): string => {
    const { unit } = inject.around(withUnit);
    return from + unit;
  };
}
