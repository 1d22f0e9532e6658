const inject = require('inject.macro');

const unit: string = 'lb';

exports.typed = inject({ unit: 'g' }, (amount: number): string => {
  if (amount < 0) throw new Error(unit); // thrown
  return amount + unit;
});
