import inject from 'inject.macro';

const unit: string = 'lb';

export const typed = inject({ unit: 'g' }, (amount: number): string => {
  if (amount < 0) throw new Error(unit); // thrown
  return amount + unit;
});
