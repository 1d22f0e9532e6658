import { typed as commonjs } from '../commonjs/typed.cts';
import { placeOf } from '../report.cjs';
import { typed } from './typed.ts';

const results = [typed, commonjs].flatMap((each) => [each(1), placeOf(() => each(-1))]);
console.log(JSON.stringify(results));
