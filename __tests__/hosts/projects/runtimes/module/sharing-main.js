import { exercise } from './sharing.js';

console.log(JSON.stringify(await exercise()));
