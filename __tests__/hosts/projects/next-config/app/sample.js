import inject from 'inject.macro';

export default inject({ a: 1 }, () => a);
