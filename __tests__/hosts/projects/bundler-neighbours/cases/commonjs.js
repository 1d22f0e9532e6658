import inject from 'inject.macro';

module.exports = inject({ a: 1 }, () => a);
