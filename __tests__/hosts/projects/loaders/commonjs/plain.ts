// macro.ts without the macro, line for line.

const withRate = <Result>(run: (scope: { rate: number }) => Result): Result => run({ rate: 2 });

export const label = (amount: number) => amount + 'kg';

export class Scale {
  tare = 1;

  weigh(amount: number): string {
    const rate = withRate((scope) => scope.rate);
    return label(amount * rate - this.tare);
  }
}

export function fail(): void {
  withRate(() => {});
  throw new Error('thrown');
}
