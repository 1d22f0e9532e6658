import test from 'ava';
import * as byHand from './module/by-hand.js';
import * as covered from './module/covered.js';

test('converts as by hand', (t) => t.is(covered.convert(1), byHand.convert(1)));
