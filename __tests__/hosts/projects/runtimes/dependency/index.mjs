import inject from 'inject.macro';

export const currency = inject({ code: 'CHF' }, () => code);
