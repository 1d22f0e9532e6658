import inject from 'inject.macro';

const settings = { step: 5 };

export const createCounter = inject(settings, () => {
  let total = $state(0);
  return { add: () => (total += step), read: () => total };
});
