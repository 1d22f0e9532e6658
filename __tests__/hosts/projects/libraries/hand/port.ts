const withUnit = <Result>(run: (scope: { unit: string }) => Result): Result => run({ unit: 'kg' });
const { base, step } = { base: 8000, step: 2 };

export const port = () => base;

export function double(value: number) {
  return withUnit(({ unit }) => ({ value: value * 2, unit }));
}

export class Counter {
  next(from: number) {
    return [from, step];
  }
}
