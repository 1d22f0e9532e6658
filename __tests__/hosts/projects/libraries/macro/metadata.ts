import inject from 'inject.macro';

const withUnit = <Result>(run: (scope: { unit: string }) => Result): Result => run({ unit: 'kg' });
const marked = (..._: unknown[]): void => {};

export class Store {}

@marked
export class Scale {
  constructor(readonly store: Store) {}

  @marked
  @inject.around(withUnit)
  weigh(value: number, store: Store): string {
    return value + unit;
  }
}
