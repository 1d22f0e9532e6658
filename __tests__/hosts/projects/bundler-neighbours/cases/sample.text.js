import inject from 'inject.macro';

export default inject({ 'not a name': 1 }, () => 1);
