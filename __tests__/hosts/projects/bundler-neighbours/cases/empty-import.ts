import {} from 'only-types';
import inject from 'inject.macro';

report(inject({ a: 1 }, () => a)());
