import inject from 'inject.macro';

const withRate = <Result>(run: (scope: { rate: number }) => Result): Result => run({ rate: 2 });

export const label = inject({ unit: 'kg' }, (amount: number) => amount + unit);

export class Scale {
  tare = 1;

  weigh(amount: number): string {
    const { rate } = inject.around(withRate);
    return label(amount * rate - this.tare);
  }
}

export function fail(): void {
  inject.around(withRate);
  throw new Error('thrown');
}
