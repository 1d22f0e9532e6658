import * as byHand from './module/by-hand.js';
import * as covered from './module/covered.js';

console.log(covered.convert(1), byHand.convert(1));
