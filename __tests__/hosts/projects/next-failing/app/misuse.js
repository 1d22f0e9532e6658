import inject from 'inject.macro';

export default inject({ 'a-b': 1 }, () => 1);
