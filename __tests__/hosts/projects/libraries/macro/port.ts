import inject from 'inject.macro';

const withUnit = <Result>(run: (scope: { unit: string }) => Result): Result => run({ unit: 'kg' });

export const port = inject({ base: 8000 }, () => base);

export function double(value: number) {
  const { unit } = inject.around(withUnit);
  return { value: value * 2, unit };
}

export class Counter {
  @inject({ step: 2 })
  next(from: number) {
    return [from, step];
  }
}
