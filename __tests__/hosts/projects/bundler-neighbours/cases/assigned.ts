import inject from 'inject.macro';

export = inject({ a: 1 }, () => a);
