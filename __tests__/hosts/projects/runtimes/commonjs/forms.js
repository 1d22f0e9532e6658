const { inject, parameters } = require('inject.macro');

// A compiler that ran first would bind the uses below to this variable.
const unit = 'lb';
const withRate = (run) => run({ rate: 2 });

const weigh = inject({ unit: 'kg' }, (amount) => parameters().amount + unit);

class Scale {
  @inject.around(withRate)
  double(amount) {
    return amount * rate + unit;
  }
}

function fail() {
  const { rate } = inject.around(withRate);
  throw new Error(`rate ${rate}`); // thrown
}

module.exports = { Scale, fail, weigh };
