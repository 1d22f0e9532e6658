import inject, { assignParameters } from 'inject.macro';

const withUnit = <Result>(run: (scope: { unit: string }) => Result): Result => run({ unit: 'kg' });

export const port: () => number = inject({ base: 8000 }, () => base);
export const loose = (value: any): any => value;

export async function weigh(value: number, times: number = 1): Promise<string> {
  const { unit } = inject.around(withUnit);
  return value * times + unit;
}

export class Counter {
  from!: number;

  constructor(from: number) {
    assignParameters();
  }

  @inject({ step: 2 })
  next(from: number): number[] {
    return [from, step];
  }

  @inject.around(withUnit)
  label(value: number): string {
    return value + unit;
  }
}
