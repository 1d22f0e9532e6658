/** @jsx h */
import inject from 'inject.macro';
import commonjs from '../commonjs/forms.js';
import * as forms from '../module/forms.js';
import { typed } from '../module/typed.ts';
import { placeOf, report } from '../report.cjs';

const h = (tag: string, _: unknown, child: string) => `<${tag}>${child}</${tag}>`;
const Unit = inject({ unit: 'kg' }, () => <b>{unit}</b>);

const results = [report(forms), report(commonjs), [typed(1), placeOf(() => typed(-1))], Unit()];
console.log(JSON.stringify(results));
