import module from 'node:module';
import { load } from './own-read.mjs';

if (process.argv[2] === 'register') module.register('./own-read.mjs', import.meta.url);
else module.registerHooks({ load });

const { convert } = await import('../module/covered.js');
const { default: text } = await import('../module/covered.js?raw');
console.log(JSON.stringify([convert(1), text]));
