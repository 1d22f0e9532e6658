import inject from 'inject.macro';
import { first } from '../core/base.js';

export const port = inject({ base: first() }, () => base);
export const loose = (value: any) => value;
