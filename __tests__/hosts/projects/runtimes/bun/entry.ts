import { currency } from 'dependency';
import { Scale } from '../commonjs/forms.js';
import text from '../module/covered.js' with { type: 'text' };
import { typed } from '../module/typed.ts';

console.log(JSON.stringify([typed(1), new Scale().double(2), currency(), text]));
