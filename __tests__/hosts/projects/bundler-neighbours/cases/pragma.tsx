'use client';
/** @jsxImportSource tiny-jsx */
export * from './nothing.js';
import inject from 'inject.macro';

const scope = { unit: 'kg' };
report(inject(scope, () => <p>2{unit}</p>)());
