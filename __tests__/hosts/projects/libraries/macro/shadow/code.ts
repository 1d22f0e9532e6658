import inject from 'inject.macro';

const status = 'outer';

export const code = inject({ status: 200 }, () => status);
