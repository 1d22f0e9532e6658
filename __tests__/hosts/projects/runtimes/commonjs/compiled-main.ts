import inject from 'inject.macro';
import { placeOf } from '../report.cjs';
import { typed } from './compiled';

const run = inject({ amount: 1 }, () => typed(amount));
console.log(JSON.stringify([run(), placeOf(() => typed(-1))]));
