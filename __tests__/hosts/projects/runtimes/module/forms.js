import inject, { parameters } from 'inject.macro';

// A compiler that ran first would bind the uses below to this variable.
const unit = 'lb';
const withRate = (run) => run({ rate: 2 });

export const weigh = inject({ unit: 'kg' }, (amount) => parameters().amount + unit);

export class Scale {
  @inject.around(withRate)
  double(amount) {
    return amount * rate + unit;
  }
}

export function fail() {
  const { rate } = inject.around(withRate);
  throw new Error(`rate ${rate}`); // thrown
}
